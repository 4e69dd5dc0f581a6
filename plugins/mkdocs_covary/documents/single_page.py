"""One file, read without the rest of its book."""

import posixpath
from pathlib import Path

from mkdocs_covary.documents.document import Draft, read_document
from mkdocs_covary.documents.links import LinkResolver
from mkdocs_covary.documents.loading import Loader
from mkdocs_covary.documents.model import Book, Entry, Problem, in_order
from mkdocs_covary.documents.names import is_document, page_name
from mkdocs_covary.documents.navigation import complete_title
from mkdocs_covary.documents.pairing import pair_sources
from mkdocs_covary.documents.project import boundary_of


def read_page(path: Path) -> Book:
    """Read the file's page, and the pages it links to for their anchors."""
    folder = path.parent.resolve()
    boundary = boundary_of(folder)
    wanted = page_name(path.name).path
    neighbours = sorted(entry.name for entry in folder.iterdir() if entry.is_file())
    own = [name for name in neighbours if is_document(name) and page_name(name).path == wanted]
    if path.name not in own:
        own = [path.name]
    loader = Loader(folder, boundary, trusted=frozenset([path.name]))
    problems = loader.problems
    pages = pair_sources([source for name in own if (source := loader.source(name))], problems)
    documents = {
        page: read_document(Draft(page, sources))
        for page, sources in pages.items()
        if any(source.file == path.name for source in sources.values())
    }
    targets = {link.target for document in documents.values() for block in document.blocks() for link in block.links}
    nearby = {*neighbours, *(name for target in targets for name in _linked_files(folder, target))} - set(own)
    stems = {page_name(target.partition("#")[0]).path for target in targets}
    linked = [name for name in sorted(nearby) if is_document(name) and page_name(name).path in stems]
    others = pair_sources([source for name in linked if (source := Loader(folder, boundary).source(name))], [])
    assets = sorted(name for name in nearby if not is_document(name))
    resolver = LinkResolver({page: read_document(Draft(page, one)) for page, one in others.items()} | documents, assets)
    files = {file for document in documents.values() for file in document.files}
    found: list[Problem] = []
    links = resolver.resolve_all(found)
    # A `relref` starts from the root of a book, which one file does not tell us.
    rooted = {(link.file, link.line) for link, to in links.items() if link.relref and to.kind == "missing"}
    problems += (one for one in found if one.file in files and (one.file, one.line) not in rooted)
    problems += (problem for document in documents.values() for problem in document.problems)
    entries = tuple(Entry(complete_title(one.titles, page), page) for page, one in documents.items())
    return Book(folder, documents, entries, None, links, tuple(assets), in_order(problems))


def _linked_files(folder: Path, target: str) -> list[str]:
    """The files of the subfolder that a link points into."""
    parent = posixpath.normpath(posixpath.dirname(target.partition("#")[0]) or ".")
    if parent.startswith((".", "/")) or ":" in parent:
        return []
    try:
        return [f"{parent}/{entry.name}" for entry in (folder / parent).iterdir() if entry.is_file()]
    except (OSError, ValueError):
        return []
