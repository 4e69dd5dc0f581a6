"""A folder of files to a book."""

import errno
import os
import posixpath
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from covary.messages import Text
from mkdocs_covary.documents.decoding import decode_lines
from mkdocs_covary.documents.document import Source, language_of_source, read_document
from mkdocs_covary.documents.front_matter import split_front_matter, split_title
from mkdocs_covary.documents.includes import Includes, find_project, has_configuration
from mkdocs_covary.documents.links import LinkResolver
from mkdocs_covary.documents.model import LANGS, Book, Document, Lang, Problem, other
from mkdocs_covary.documents.names import is_chapter, is_document, is_text, page_name, title_from_path
from mkdocs_covary.documents.navigation import Navigator
from mkdocs_covary.documents.settings import read_settings
from mkdocs_covary.documents.shortcodes import expand_shortcodes
from mkdocs_covary.documents.syntax import Dialect

Progress = Callable[[int, int], None]

# Marks a folder as a site that we built: a later build may empty it, and it is no part of the book around it.
SITE_MARK = ".covary-site"

_SOURCE_FOLDERS = ("src", "content", "docs")
_UNREADABLE = Text("Cannot read this file: {cause}.", "无法读取此文件：{cause}。")
_DUPLICATE = Text(
    "`{first}` is already this page in the same language, so this file became `{path}`.",
    "`{first}` 已经是该页面的同一语言版本，因此本文件成为 `{path}`。",
)


def read_book(path: Path, *, progress: Progress | None = None) -> Book:
    """Read a folder, or one file with its other-language twin. `progress` is told how many pages of how many are done.

    Only a `path` that does not exist raises (`OSError`). Whatever else is wrong is in `Book.problems`.
    """
    path = Path(os.path.abspath(path))
    if not path.exists():
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), str(path))
    if path.is_dir():
        return BookReader().read(path, list_files(path), progress=progress)
    return _read_file(path)


def list_files(folder: Path, skipped: list[str] | None = None) -> list[str]:
    """Every file but hidden ones and the output of tools. `skipped` collects the folders of such output."""
    files = []
    visited = set()
    for parent, folders, names in os.walk(folder, followlinks=True):
        real, prefix = os.path.realpath(parent), Path(parent).relative_to(folder)
        if real in visited or (prefix.name and _is_output(prefix.name, {*names, *folders})):
            folders.clear()
            if skipped is not None:
                skipped.append(prefix.as_posix())
            continue
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        files += [(prefix / name).as_posix() for name in names if not name.startswith(".")]
    return sorted(files)


def _is_output(name: str, contents: set[str]) -> bool:
    marks = ({SITE_MARK}, {"pyvenv.cfg"}, {"CACHEDIR.TAG"}, {"sitemap.xml.gz", "assets"})
    return name == "node_modules" or any(mark <= contents for mark in marks)


def read_title(folder: Path, files: Iterable[str]) -> Text:
    """The book's title, without reading its chapters. A book that states none is called after its folder."""
    named = [file for file in files if is_document(file) and page_name(file).path in ("SUMMARY.md", "index.md")]
    name = next((one.name for one in (folder, folder.parent) if one.name not in _SOURCE_FOLDERS), folder.name)
    fallback = title_from_path(name) or "Book"
    return BookReader().read(folder, named).title or Text(fallback, fallback)


@dataclass
class BookReader:
    """Reads a book again and again, parsing only the pages whose text has changed.

    `project` is what includes may read if the book has no configuration near it. `included` is what they read.
    """

    dialect: Dialect = field(default_factory=Dialect)
    project: Path | None = None
    included: frozenset[Path] = frozenset()
    _known: dict[str, tuple[Mapping[Lang, Source], Document]] = field(default_factory=dict)

    def read(
        self,
        folder: Path,
        files: Iterable[str],
        *,
        progress: Progress | None = None,
        contents: Mapping[str, bytes] | None = None,
    ) -> Book:
        """`contents` holds those of `files` that are not in the folder, such as a plugin's."""
        folder = folder.resolve()
        files = sorted(files)
        problems: list[Problem] = []
        project = find_project(folder)
        includes = Includes(folder, project if has_configuration(project) else self.project or folder)
        documents, assets = _documents_and_assets(files)
        loaded = [source for file in documents if (source := _load(file, includes, problems, contents))]
        self.included = frozenset(includes.read)
        # A text file that a page includes is a program's output, not a page.
        pages = _group(
            [one for one in loaded if not (is_text(one.file) and folder / one.file in includes.read)], problems
        )
        known, self._known = self._known, {}
        for done, (path, sources) in enumerate(sorted(pages.items()), 1):
            unchanged = path in known and known[path][0] == sources
            self._known[path] = known[path] if unchanged else (sources, read_document(path, sources, self.dialect))
            if progress:
                progress(done, len(pages))
        read = {path: document for path, (_, document) in self._known.items()}
        return _assemble(folder, project, read, assets, problems)


def _documents_and_assets(files: list[str]) -> tuple[list[str], list[str]]:
    """The text files around the chapters of an mdBook repository are its listings' data, and no pages."""
    summaries = {page_name(file).path for file in files if "SUMMARY" in file}
    is_repository = "src/SUMMARY.md" in summaries and "SUMMARY.md" not in summaries
    documents: list[str] = []
    assets: list[str] = []
    for file in files:
        is_data = is_repository and is_text(file) and not is_chapter(file)
        (documents if is_document(file) and not is_data else assets).append(file)
    return documents, assets


def _assemble(
    folder: Path, project: Path, read: Mapping[str, Document], assets: list[str], problems: list[Problem]
) -> Book:
    summaries = {posixpath.dirname(path): one for path, one in read.items() if _is_summary(one)}
    is_repository = list(summaries) == ["src"]
    if is_repository:
        # A whole mdBook repository: its chapters are the book, and not one section beside its README.
        summaries = {"": summaries["src"]}
    documents = {path: document for path, document in read.items() if document not in summaries.values()}
    problems += (problem for document in read.values() for problem in document.problems)
    resolver = LinkResolver(documents, assets, is_repository)
    links = resolver.resolve_all(problems)
    settings = read_settings(project)
    navigator = Navigator(documents, summaries, settings.menu, resolver, problems)
    navigation = navigator.entries()
    stated = split_title(settings.title)
    title = navigator.book_title()
    if stated:
        title = Text(*(stated.get(lang) or (title[lang] if title else stated[other(lang)]) for lang in LANGS))
    ordered = sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line))
    book = Book(folder, documents, navigation, title, links, tuple(assets), tuple(ordered), is_repository)
    if "" in summaries or (project / "book.toml").is_file():
        return replace(book, generator="mdbook")
    is_hugo = settings.menu or any("_index." in file for one in documents.values() for file in one.files)
    return replace(book, generator="hugo") if is_hugo else book


def _is_summary(document: Document) -> bool:
    """`summary.md` in lower case is a chapter that sums up."""
    return posixpath.basename(document.path) == "SUMMARY.md" and any(block.links for block in document.blocks())


def _load(
    file: str, includes: Includes, problems: list[Problem], contents: Mapping[str, bytes] | None = None
) -> Source | None:
    path = includes.folder / file
    own: list[Problem] = []
    try:
        if path.exists() and not path.is_file():
            return None
        lines = decode_lines(contents[file] if contents and file in contents else path.read_bytes(), file, own)
    except OSError as error:
        own.append(Problem(file, 1, "unreadable-file", _UNREADABLE.format(cause=error.strerror)))
        lines = None
    if lines is None:
        problems += own
        return None
    meta: dict[str, object] = {}
    if not is_text(file):
        meta, lines = split_front_matter(lines, own)
        lines = includes.expand(expand_shortcodes(lines), own)
    return Source(file, page_name(file).lang, meta, lines, tuple(own))


def _group(sources: list[Source], problems: list[Problem]) -> dict[str, dict[Lang, Source]]:
    """Files that name the same page are its two languages. One too many gets a page of its own."""
    candidates: dict[str, list[Source]] = defaultdict(list)
    for source in sources:
        candidates[page_name(source.file).path].append(source)
    pages: dict[str, dict[Lang, Source]] = {}
    for path, rivals in candidates.items():
        page = pages[path] = {}
        for source in sorted(
            rivals, key=lambda one: (is_text(one.file), one.lang is None, "readme" in one.file.lower())
        ):
            lang = language_of_source(source)
            first = next(iter(page.values()), None)
            if first is None or (lang not in page and is_text(first.file) == is_text(source.file)):
                page[lang] = source
                continue
            spare = next(
                name for name in _spare_names(path, source.file) if name not in candidates and name not in pages
            )
            pages[spare] = {lang: source}
            if is_text(first.file) == is_text(source.file) and "readme" not in source.file.lower():
                message = _DUPLICATE.format(first=page.get(lang, first).file, path=spare)
                problems.append(Problem(source.file, 1, "duplicate-page", message))
    return pages


def _spare_names(path: str, file: str) -> Iterator[str]:
    stem = posixpath.join(posixpath.dirname(path), posixpath.basename(file).replace(".", "-").removesuffix("-md"))
    yield f"{stem}.md"
    yield from (f"{stem}-{number}.md" for number in range(2, 1000))


def _read_file(path: Path) -> Book:
    """Read the file's page, and the pages it links to for their anchors."""
    folder = path.parent
    wanted = page_name(path.name).path
    neighbours = sorted(entry.name for entry in folder.iterdir() if entry.is_file())
    own = [name for name in neighbours if is_document(name) and page_name(name).path == wanted]
    if path.name not in own:
        own = [path.name]
    problems: list[Problem] = []
    includes = Includes(folder.resolve(), find_project(folder.resolve()))
    pages = _group([source for name in own if (source := _load(name, includes, problems))], problems)
    documents = {
        page: read_document(page, sources, Dialect())
        for page, sources in pages.items()
        if any(source.file == path.name for source in sources.values())
    }
    targets = {link.target for document in documents.values() for block in document.blocks() for link in block.links}
    nearby = {*neighbours, *(name for target in targets for name in _linked_files(folder, target))} - set(own)
    stems = {page_name(target.partition("#")[0]).path for target in targets}
    linked = [name for name in sorted(nearby) if is_document(name) and page_name(name).path in stems]
    others = _group([source for name in linked if (source := _load(name, includes, []))], [])
    assets = sorted(name for name in nearby if not is_document(name))
    resolver = LinkResolver(
        {page: read_document(page, one, Dialect()) for page, one in others.items()} | documents, assets
    )
    files = {file for document in documents.values() for file in document.files}
    found: list[Problem] = []
    links = resolver.resolve_all(found)
    # A `relref` starts from the root of a book, which one file does not tell us.
    rooted = {(link.file, link.line) for link, to in links.items() if link.relref and to.kind == "missing"}
    problems += (one for one in found if one.file in files and (one.file, one.line) not in rooted)
    book = _assemble(folder, folder, documents, assets, [])
    problems += (problem for document in documents.values() for problem in document.problems)
    ordered = sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line))
    return replace(book, links=links, problems=tuple(ordered))


def _linked_files(folder: Path, target: str) -> list[str]:
    """The files of the subfolder that a link points into."""
    parent = posixpath.normpath(posixpath.dirname(target.partition("#")[0]) or ".")
    if parent.startswith((".", "/")) or ":" in parent:
        return []
    try:
        return [f"{parent}/{entry.name}" for entry in (folder / parent).iterdir() if entry.is_file()]
    except (OSError, ValueError):
        return []
