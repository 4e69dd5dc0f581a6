"""The other addresses of a book's pages: those its own tool gives them, and those they have moved from."""

import os
import posixpath
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from urllib.parse import unquote

from covary.messages import Text
from mkdocs_covary.documents import hugo
from mkdocs_covary.documents.model import Problem
from mkdocs_covary.documents.names import holds_translations, page_name, page_of_address
from mkdocs_covary.documents.pairing import Pages
from mkdocs_covary.documents.project import Part, Project

_NOWHERE = Text(
    "The redirect from `{old}` leads to `{new}`, which is no page of this book.",
    "从 `{old}` 出发的重定向指向 `{new}`，但它不是本书的页面。",
)


def stated_redirects(project: Project, pages: Pages, problems: list[Problem]) -> dict[str, str]:
    redirects: dict[str, str] = {}
    for part in project.parts:
        redirects = dict(_configured(part, project.folder, pages, problems)) | redirects
    for path, sources in pages.items() if project.generator == "hugo" else ():
        for source in sources.values():
            part = project.part_of(source.file) or project.parts[0]
            redirects = dict.fromkeys(hugo.addresses(source, part.settings.table, part.root), path) | redirects
    return vacant(redirects, pages)


def moved_pages(project: Project, pages: Pages) -> dict[str, str]:
    """A translation that now pairs with its original was once a page of its own."""
    moved = {}
    for path, sources in pages.items():
        for source in sources.values():
            # A mark after the name keeps `translations` from being taken off with the language's folder.
            held = "/".join(f"{name}\0" if holds_translations(name) else name for name in source.file.split("/"))
            alone = page_name(held).path.replace("\0", "")
            if source.file not in project.originals and page_name(source.file).path.lower() == path.lower():
                moved[alone] = path
    return vacant(moved, pages)


def vacant(redirects: dict[str, str], pages: Collection[str]) -> dict[str, str]:
    """Those that would not be written over a page."""
    taken = {_url(path) for path in pages}
    return {old: new for old, new in redirects.items() if _url(old) not in taken}


def _url(path: str) -> str:
    return path.removesuffix(".md").removesuffix("/index")


def _configured(part: Part, folder: Path, pages: Pages, problems: list[Problem]) -> Iterator[tuple[str, str]]:
    """A redirect from one fragment alone is left to the page's anchors."""

    def path_of(address: str) -> str:
        return page_name(posixpath.join(part.root, page_of_address(unquote(address).removesuffix(".md")))).path

    stated = {path_of(old): (old, new) for old, new in part.settings.redirects.items() if "#" not in old}
    for start, (name, written) in stated.items():
        path, target = start, None
        for _ in stated:
            old, new = stated[path]
            address, mark, fragment = new.partition("#")
            base = posixpath.dirname(old) if part.settings.tool == "mdbook" else ""
            path = path_of(posixpath.join(base, address + "index" * address.endswith("/")))
            if re.match(r"https?://|//", new):
                target = new
            elif path in pages:
                target = path + mark + fragment
            if target or path not in stated:
                break
        if target:
            yield start, target
        else:
            file = Path(os.path.relpath(part.settings.project / part.settings.file, folder)).as_posix()
            problems.append(Problem(file, 1, "broken-link", _NOWHERE.format(old=name, new=written)))
