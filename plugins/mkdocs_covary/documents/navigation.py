"""The order and titles of a book's pages: from `SUMMARY.md`, from Hugo's weights, or else from its folders."""

import math
import posixpath
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from covary.messages import Text
from mkdocs_covary.documents.front_matter import split_title
from mkdocs_covary.documents.links import LinkResolver
from mkdocs_covary.documents.model import LANGS, Block, Document, Entry, Lang, Link, Problem, other
from mkdocs_covary.documents.names import page_name, title_from_path
from mkdocs_covary.documents.project import Project

HOME = Text("Home", "首页")

_NOT_A_TITLE = {"summary", "table of contents", "contents", "目录", "概要", "摘要"}
# Pages and folders with no weight go by name, except for those whose place in a book is customary.
_OPENS_BOOK = re.compile(r"(foreword|preface|intro(duction)?|overview|getting.started|quick.?start)(\.md)?")
_CLOSES_BOOK = re.compile(r"(where.next|next.steps|conclusion|faq|glossary)(\.md)?|(?P<last>appendi.*|change.?log.*)")
# Pages that only an original's `nav` orders come after those that have a weight.
_AFTER_WEIGHTS = 10**15
_MISSING = Text("The contents list `{target}`, which does not exist.", "目录中列出的 `{target}` 不存在。")


def complete_title(titles: Mapping[Lang, str], path: str) -> Text:
    """English has the file's name to fall back on, and Chinese has the English."""
    named = title_from_path(path)
    en = titles.get("en") or (named or HOME.en if named.isascii() else titles.get("zh", named))
    return Text(en, titles.get("zh") or (HOME.zh if en == HOME.en else en))


def pages_of(entries: Iterable[Entry]) -> Iterator[str]:
    for entry in entries:
        if entry.path:
            yield entry.path
        yield from pages_of(entry.children)


@dataclass(slots=True)
class _Item:
    """One line of a summary. A part's title is at depth 0."""

    depth: int
    key: tuple[str, object]
    titles: dict[Lang, str]
    children: list["_Item"] = field(default_factory=list)


class Navigator:
    def __init__(
        self,
        documents: Mapping[str, Document],
        summaries: Mapping[str, Document],
        project: Project,
        resolver: LinkResolver,
        problems: list[Problem],
    ) -> None:
        """`summaries` is keyed by path."""
        self._documents = documents
        self._root = project.root
        self._order = {
            page_name(posixpath.join(part.root, name)).path: number
            for part in project.parts[::-1]
            for number, name in enumerate(part.settings.order, _AFTER_WEIGHTS)
        }
        # mdBook makes parts only of the top headings.
        self._is_mdbook = any(part.settings.tool == "mdbook" for part in project.parts)
        self._summaries = {posixpath.dirname(path): summary for path, summary in summaries.items()}
        self._settings = {name: entry for part in project.parts[::-1] for name, entry in part.settings.menu.items()}
        # Each of several books is a section, called by its title.
        for part in project.parts if len(project.roots) > 1 else ():
            if "/" in part.root and part.settings.tool and part.root in self._summaries:
                self._summaries[posixpath.dirname(part.root)] = self._summaries.pop(part.root)
                self._settings[posixpath.basename(posixpath.dirname(part.root))] = {"name": {**part.settings.titles}}
        self._contents = self._summaries.get(self._root)
        self._resolver = resolver
        self._problems = problems
        self._placed: set[str] = set()
        self._pages: dict[str, list[str]] = defaultdict(list)
        self._folders: dict[str, dict[str, None]] = defaultdict(dict)
        for path in documents:
            folder = posixpath.dirname(path)
            self._pages[folder].append(path)
            while folder:
                self._folders[posixpath.dirname(folder)][folder] = None
                folder = posixpath.dirname(folder)

    def entries(self) -> tuple[Entry, ...]:
        entries = self._folder_entries(self._root)
        # What a site keeps beside the book.
        if self._root:
            self._placed.update(pages_of(entries))
            self._summaries.pop(self._root, None)
            entries += self._folder_entries("")
        while len(entries) == 1 and entries[0].children and not entries[0].path:
            entries = entries[0].children
        return entries

    def book_title(self, or_home: bool) -> Text | None:
        titles: dict[Lang, str] = {}
        if summary := self._contents:
            titles = {lang: title for lang, title in summary.titles.items() if title.lower() not in _NOT_A_TITLE}
        elif (
            or_home
            and (home := self._documents.get(posixpath.join(self._root, "index.md")))
            and home.front_matter().get("title")
        ):
            titles = dict(home.titles)
        return Text(*(titles.get(lang) or titles[other(lang)] for lang in LANGS)) if titles else None

    def _folder_entries(self, folder: str, without: str | None = None) -> tuple[Entry, ...]:
        listed = self._summary_entries(self._summaries[folder]) if folder in self._summaries else ()
        ranked = [self._section(child) for child in self._folders[folder]]
        for path in self._pages[folder]:
            if path not in self._placed and path != without:
                rank = -math.inf if posixpath.basename(path) == "index.md" else self._rank(path)
                ranked.append((rank, path, Entry(self._title(path), path)))
        ranked.sort(key=lambda item: (item[0], _custom(item[1]), _natural(item[1])))
        rest = tuple(entry for _, _, entry in ranked if entry.path or entry.children)
        first = rest[:1] if rest and rest[0].path == posixpath.join(self._root, "index.md") else ()
        return first + listed + rest[len(first) :]

    def _rank(self, path: str) -> float:
        return min(_weight(self._documents[path]), self._order.get(path, math.inf))

    def _title(self, path: str) -> Text:
        return complete_title(self._documents[path].titles, path.removeprefix(f"{self._root}/"))

    def _section(self, folder: str) -> tuple[float, str, Entry]:
        path = f"{folder}/index.md"
        index = self._documents.get(path) if folder not in self._summaries and path not in self._placed else None
        children = self._folder_entries(folder, path if index else None)
        menu = self._settings.get(posixpath.basename(folder), {})
        members = [index] if index else []
        members += (self._documents[page] for page in self._pages[folder])
        stated = max((split_title(one.front_matter().get("section")) for one in members), key=len, default={})
        titles = {**split_title(menu.get("name")), **stated} or (index.titles if index else {})
        # An index in the menu of its own section is weighed against its pages, not against other sections.
        weight = _number(menu.get("weight"), _weight(index) if index and not _menu(index).get("parent") else math.inf)
        weight = min([weight, *(self._order.get(one.path, math.inf) for one in members)])
        return weight, folder, Entry(complete_title(titles, path), path if index else None, children)

    def _summary_entries(self, summary: Document) -> tuple[Entry, ...]:
        sides = {lang: [*self._items(summary, lang)] for lang in LANGS}
        leading, following = sorted(sides.values(), key=len, reverse=True)
        by_key = {item.key: item for item in reversed(leading)}
        added: dict[int, list[_Item]] = defaultdict(list)
        previous = None
        for item in following:
            if twin := by_key.get(item.key):
                twin.titles = item.titles | twin.titles
                previous = twin
            else:
                added[id(previous)].append(item)
        root = _Item(-1, ("root", 0), {})
        stack = [root]
        for item in (*added[id(None)], *(one for known in leading for one in (known, *added[id(known)]))):
            while stack[-1].depth >= item.depth:
                stack.pop()
            stack[-1].children.append(item)
            # A chapter before or after the numbered ones is no part, and nothing nests under it.
            if item.depth or item.key[0] == "part":
                stack.append(item)
        return self._convert(root.children)

    def _convert(self, items: Sequence[_Item]) -> tuple[Entry, ...]:
        entries = []
        for item in items:
            kind, target = item.key[0], str(item.key[1])
            path = target if kind == "page" and target not in self._placed else None
            titles = {**self._documents[path].titles, **item.titles} if path else item.titles
            title = Text(*(titles.get(lang) or titles.get(other(lang), target) for lang in LANGS))
            self._placed.update([path] if path else [])
            children = self._convert(item.children)
            if path or children or kind == "external":
                entries.append(Entry(title, path, children, target if kind == "external" and not children else None))
        return tuple(entries)

    def _items(self, summary: Document, lang: Lang) -> Iterator[_Item]:
        """What has no link is known by its place, which is its twin's too."""
        blocks = [(position, block) for position, pair in enumerate(summary.pairs) for block in pair[lang]]
        for position, block in blocks:
            if block.kind == "heading" and not block.links:
                if position and block.prose and (block.level == 1 or not self._is_mdbook):
                    yield _Item(0, ("part", (position, 0)), {lang: block.prose[0].plain})
                continue
            unlinked = 0
            for depth, title, link in _lines(block):
                if link is None or not link.target.partition("#")[0]:
                    unlinked += 1
                    yield _Item(depth, ("part", (position, unlinked)), {lang: title})
                    continue
                found = self._resolver.resolve(link, summary)
                if found.kind == "missing":
                    message = _MISSING.format(target=link.target)
                    self._problems.append(Problem(link.file, link.line, "broken-link", message))
                yield _Item(depth, (found.kind, found.path), {lang: title} if title else {})


def _lines(block: Block) -> Iterator[tuple[int, str, Link | None]]:
    """Chapters outside any list come before or after the parts, so they are at a part's depth."""
    depth = 0
    for token in block.tokens:
        if token.type.startswith("list_item"):
            depth += token.nesting
        elif prose := token.meta.get("prose"):
            links = [link for link in prose.links if not link.image]
            yield from ((depth, " ".join(link.text.replace("`", "").split()), link) for link in links)
            if depth and not links:
                yield depth, prose.plain, None


def _menu(document: Document) -> Mapping[str, object]:
    meta = document.front_matter()
    menus = meta.get("menu") or meta.get("menus")
    return next((menu for menu in menus.values() if isinstance(menu, dict)), {}) if isinstance(menus, dict) else {}


def _weight(document: Document) -> float:
    return _number(_menu(document).get("weight"), _number(document.front_matter().get("weight"), math.inf))


def _number(value: object, default: float) -> float:
    if isinstance(value, int | float | str) and re.fullmatch(r"-?\d{1,15}(\.\d+)?", str(value)):
        return float(value)
    return default


def _custom(path: str) -> int:
    name = posixpath.basename(path).lower()
    if closing := _CLOSES_BOOK.fullmatch(name):
        return 2 if closing["last"] else 1
    return -1 if _OPENS_BOOK.fullmatch(name) else 0


def _natural(name: str) -> list[str]:
    """Puts `ch2` before `ch10`."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", name.lower())]
