"""Finds where each link of a book leads."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import chain

from covary.messages import Text
from mkdocs_covary.documents.anchors import loosen
from mkdocs_covary.documents.model import Destination, Document, Link, Pair, Problem
from mkdocs_covary.documents.names import is_document, is_under, page_name, page_of_address, without_language_folder

_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|//")

_MISSING = Text("The link to `{target}` leads to no page or file.", "链接 `{target}` 指向的页面或文件不存在。")
_MEANT = Text(
    "The link to `{target}` leads to no page; it was taken to mean `{meant}`.",
    "链接 `{target}` 指向的页面不存在，已按 `{meant}` 处理。",
)
_NO_ANCHOR = Text("`{page}` has no heading or anchor `#{anchor}`.", "`{page}` 中没有标题或锚点 `#{anchor}`。")


class LinkResolver:
    def __init__(
        self,
        documents: Mapping[str, Document],
        assets: Collection[str],
        is_repository: bool = False,
        foreign: Collection[str] = (),
    ) -> None:
        """In an mdBook repository, a chapter's link out of the sources is meant for a book beside this one."""
        self._is_repository = is_repository
        self._foreign = {name for file in foreign for name in (file, posixpath.dirname(file))}
        self._documents = documents
        self._assets = set(assets)
        self._by_file = {
            document.places.get(file, file): path for path, document in documents.items() for file in document.files
        }
        self._by_address = {name.lower(): path for path, document in documents.items() for name in document.addresses}
        self._by_folded_path = {path.lower(): path for path in documents} | {path: path for path in documents}
        self._twin_assets = {without_language_folder(file).path: file for file in reversed(list(assets))}
        self._by_name: dict[str, list[str]] = defaultdict(list)
        for path in documents:
            self._by_name[posixpath.basename(path.removesuffix("/index.md")).removesuffix(".md")].append(path)
        self._anchors: dict[str, dict[str, str]] = {}

    def resolve_all(self, problems: list[Problem]) -> dict[Link, Destination]:
        destinations: dict[Link, Destination] = {}
        for document in self._documents.values():
            for pair in document.pairs:
                destinations.update(self._resolve_pair(document, pair, problems))
        return destinations

    def resolve(self, link: Link, document: Document | None = None) -> Destination:
        """The anchor is the page's own spelling of it, or as written if the page has no such place."""
        if _ABSOLUTE.match(link.target):
            return Destination("external", link.target)
        target, _, anchor = link.target.replace("＃", "#").partition("#")
        target = target.partition("?")[0].replace("\\", "/")
        # An included file's links are read from the page that includes it, as in mdBook.
        origin = link.file if document is None or link.file in document.files else document.files[0]
        origin, root = (document.places.get(origin, origin), document.root) if document else (origin, "")
        joined = posixpath.normpath(posixpath.join(posixpath.dirname(origin), target)).lstrip("/") or "."
        if target:
            readings = list(self._readings(link, target, origin, joined, root))
            found = next(filter(None, chain(map(self._find, readings), map(self._find_address, readings))), None)
        else:
            found = Destination("page", document.path) if document else None
        if found is None and joined in self._foreign:
            return Destination("foreign", joined, anchor)
        if found is None:
            leaves = joined.startswith("..") or target.startswith("/") or self._leaves_language_folder(origin, joined)
            seen = posixpath.join(posixpath.dirname(without_language_folder(origin).path), target)
            if self._is_repository and target[:1] != "/" and not is_under(f"{posixpath.normpath(seen)}/", root):
                inside = posixpath.dirname(without_language_folder(origin).path).removeprefix(root).lstrip("/")
                leaves, seen = True, posixpath.join(inside, target)
            path = posixpath.normpath(seen) + ("/" if target.endswith("/") else "")
            return Destination("outside" if leaves and not link.relref else "missing", path, anchor)
        if found.kind == "page":
            anchor = self._find_anchor(found.path, anchor) or anchor
        return Destination(found.kind, found.path, anchor)

    def _resolve_pair(
        self, document: Document, pair: Pair, problems: list[Problem]
    ) -> Iterator[tuple[Link, Destination]]:
        sides = [
            {link: self.resolve(link, document) for block in blocks for link in block.links}
            for blocks in (pair.en, pair.zh)
        ]
        for side, opposite in (sides, sides[::-1]):
            # What the other language links to and this one does not is what a broken link here must have meant.
            spare = [found for found in opposite.values() if self._is_sound(found) and found not in side.values()]
            broken = [link for link, found in side.items() if not self._is_sound(found)]
            for link, found in side.items():
                if link in broken:
                    found = self._mend(link, found, document, spare if len(broken) == 1 else [], problems)
                yield link, found

    def _mend(
        self, link: Link, found: Destination, document: Document, spare: list[Destination], problems: list[Problem]
    ) -> Destination:
        if found.kind == "page":
            meant = next((one for one in spare if one.kind == "page" and one.path == found.path and one.anchor), None)
            message = _NO_ANCHOR.format(page=found.path, anchor=found.anchor)
            problems.append(Problem(link.file, link.line, "broken-anchor", message, meant is not None))
            return meant or Destination("page", found.path)
        meant = self.resolve(Link(link.target.replace(" ", ""), "", link.file, link.line), document)
        if meant.kind not in ("page", "asset"):
            meant = spare[0] if len(spare) == 1 and spare[0].kind == ("asset" if link.image else "page") else found
        message = (_MISSING if meant is found else _MEANT).format(target=link.target, meant=meant.path)
        problems.append(Problem(link.file, link.line, "broken-link", message, meant is not found))
        return meant

    def _is_sound(self, found: Destination) -> bool:
        if found.kind == "page":
            return not found.anchor or self._find_anchor(found.path, found.anchor) is not None
        return found.kind != "missing"

    def _readings(self, link: Link, target: str, origin: str, joined: str, root: str) -> Iterator[str]:
        if root and target.startswith("/"):
            yield posixpath.normpath(f"{root}/{joined}")
        yield joined
        if link.relref:
            yield posixpath.normpath(f"{root}/{target}").lstrip("/")
            # The folder may be a whole Hugo project.
            yield posixpath.normpath(f"content/{target}")
            named = self._by_name.get(posixpath.basename(page_name(target.rstrip("/")).path).removesuffix(".md"), [])
            if len(named) == 1 and "/" not in target.strip("/"):
                yield named[0]
        elif not is_document(target) and not target.endswith(".html"):
            # Written for the finished site, where the page is a folder of its own.
            yield posixpath.normpath(posixpath.join(page_name(origin).path.removesuffix(".md"), target))

    def _find(self, file: str) -> Destination | None:
        if file.startswith(".."):
            return None
        if file in self._by_file:
            return Destination("page", self._by_file[file])
        if file in self._assets:
            return Destination("asset", file)
        if is_document(file) or file.endswith((".html", ".htm")):
            stem = posixpath.splitext(file)[0]
            names = [f"{stem}.md", f"{stem}/index.md", f"{stem.removesuffix('/index')}.md"]
        else:
            names = [f"{file}.md", posixpath.normpath(f"{file}/index.md")]
        for name in names:
            path = page_name(name).path
            if found := self._by_folded_path.get(path) or self._by_folded_path.get(path.lower()):
                return Destination("page", found)
        twin = self._twin_assets.get(without_language_folder(file).path)
        return Destination("asset", twin) if twin else None

    def _find_address(self, file: str) -> Destination | None:
        path = self._by_address.get(page_of_address(without_language_folder(file).path.removesuffix(".md")).lower())
        return Destination("page", path) if path and not file.startswith("..") else None

    def _find_anchor(self, path: str, anchor: str) -> str | None:
        if path not in self._anchors:
            document = self._documents[path]
            names = [name for pair in document.pairs for name in pair.anchors]
            # A translated heading often keeps its English: `#behaviours` finds "Behaviours 行为".
            english = {loosen(name).encode("ascii", "ignore").decode(): name for name in reversed(names)}
            loose = {loosen(name): name for name in reversed(names)}
            self._anchors[path] = english | loose | {name: name for name in names}
            self._anchors[path].pop("", None)
        known = self._anchors[path]
        return (known.get(anchor) or known.get(loosen(anchor))) if anchor else None

    @staticmethod
    def _leaves_language_folder(origin: str, joined: str) -> bool:
        return without_language_folder(origin).lang is not None and without_language_folder(joined).lang is None
