"""What a project's own configuration says: mdBook's, GitBook's, Hugo's or MkDocs'. Nothing in it is ever run."""

import json
import os
import posixpath
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import yaml

from covary.messages import Text
from mkdocs_covary.documents.boundary import Boundary, Refused
from mkdocs_covary.documents.decoding import decode_lines
from mkdocs_covary.documents.front_matter import load_yaml, locate, split_title
from mkdocs_covary.documents.maths import Notation
from mkdocs_covary.documents.model import Generator, Lang, Problem
from mkdocs_covary.documents.names import without_language_folder

Table = Mapping[str, Any]

MKDOCS_FILES = ("mkdocs.yml", "mkdocs.yaml", "properdocs.yml")
_DATA = (".toml", ".yaml", ".yml", ".json")
_HUGO_FILES = tuple(
    f"{folder}{stem}{suffix}" for folder in ("", "config/_default/") for stem in ("hugo", "config") for suffix in _DATA
)
_GITBOOK_FILES = ("book.json", ".gitbook.yaml")
_PROJECT_FILES = ("book.toml", *MKDOCS_FILES, *(name for name in _HUGO_FILES if "hugo" in name), "config.toml")

# Preprocessors and plugins whose work is done here.
_BUILT_IN = ("links", "index", "gettext", "katex", "mathjax", "trpl-listing", "covary")

_INVALID = Text("This configuration cannot be read: {cause}.", "无法读取此配置：{cause}。")
_NOT_A_TABLE = Text("it must hold keys with their values", "它必须由键和值组成")


@dataclass(frozen=True, slots=True)
class Tagged:
    """A YAML value with a tag that only its own tool may act on, such as `!ENV` or `!!python/name:`."""

    tag: str
    value: object


@dataclass(frozen=True, slots=True)
class Settings:
    """`sources` are the folders of the pages, from `project`, each with its language if that is stated.

    `menu` holds the entries of Hugo's menus by identifier, and `order` the pages of MkDocs' `nav`. `table` is the whole
    file, for Hugo in lower case. `plugins` are those of mdBook or GitBook that nothing stands in for.
    """

    project: Path
    file: str = ""
    tool: Generator | Literal["mkdocs"] | None = None
    sources: Mapping[str, Lang | None] = field(default_factory=dict)
    titles: Mapping[Lang, str] = field(default_factory=dict)
    summary: str = "SUMMARY.md"
    home: str | None = None
    menu: Mapping[str, Table] = field(default_factory=dict)
    plugins: tuple[str, ...] = ()
    order: tuple[str, ...] = ()
    static: tuple[str, ...] = ()
    catalogues: str = "po"
    edition: object = None
    hidelines: Table = field(default_factory=dict)
    redirects: Mapping[str, str] = field(default_factory=dict)
    formulas: Notation | None = None
    definitions: bool = False
    table: Table = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()


def find_project(folder: Path) -> Path:
    """The folder, or the one above it (at most two levels) that holds the book's configuration."""
    return next(filter(has_configuration, (folder, *folder.parents[:2])), folder)


def has_configuration(folder: Path) -> bool:
    if any(os.path.isfile(folder / name) for name in (*_PROJECT_FILES, *_GITBOOK_FILES)):
        return True
    return os.path.isdir(folder / "content") and any(os.path.isfile(folder / name) for name in _HUGO_FILES)


def read_settings(project: Path, *, skip_mkdocs: bool = False) -> Settings:
    """A file that cannot be read still says whose project it is. Its problem's `file` is relative to the project."""
    readers = {
        "book.toml": _mdbook,
        **({} if skip_mkdocs else dict.fromkeys(MKDOCS_FILES, _mkdocs)),
        **dict.fromkeys(_GITBOOK_FILES, _gitbook),
        **dict.fromkeys(_HUGO_FILES, _hugo),
    }
    for name, reader in readers.items():
        if os.path.isfile(project / name):
            problems: list[Problem] = []
            stated = reader(project, read_table(project, name, problems), problems)
            # Many tools call their file `config`, so it is Hugo's only beside Hugo's content.
            if reader is not _hugo or any(os.path.isdir(project / folder) for folder in stated["sources"]):
                return Settings(project, name, **stated, problems=tuple(problems))
    return Settings(project)


def read_mkdocs(project: Path) -> Settings | None:
    """The project's `mkdocs.yml`, even where it is also another tool's."""
    for name in MKDOCS_FILES:
        if os.path.isfile(project / name):
            problems: list[Problem] = []
            stated = _mkdocs(project, read_table(project, name, problems), problems)
            return Settings(project, name, **stated, problems=tuple(problems))
    return None


def read_table(project: Path, name: str, problems: list[Problem]) -> Table:
    try:
        boundary = Boundary((project,))
        data = boundary.read(project / name if name in _GITBOOK_FILES else boundary.admit(project / name))
        text = "\n".join(line.text for line in decode_lines(data, name, problems) or ()) + "\n"
        suffix = posixpath.splitext(name)[1]
        table = {".toml": tomllib.loads, ".json": json.loads}.get(suffix, _load_tagged)(text)
        if isinstance(table, dict | None):
            return table or {}
        line, cause = 0, _NOT_A_TABLE
    except Refused as refusal:
        line, cause = 0, refusal.cause
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        line, cause = locate(error)
    problems.append(Problem(name, line + 1, "bad-configuration", _INVALID.format(cause=cause)))
    return {}


def table_at(table: object, *keys: str) -> Table:
    for key in keys:
        table = table.get(key) if isinstance(table, Mapping) else None
    return table if isinstance(table, Mapping) else {}


def strings(value: object) -> list[str]:
    return [one for one in (value if isinstance(value, list) else [value]) if isinstance(one, str)]


def listed(value: object) -> Iterator[tuple[str, Table]]:
    """MkDocs' plugins or extensions: a list of names, each perhaps with options, or a mapping."""
    for entry in value if isinstance(value, list) else [value or {}]:
        for name, options in entry.items() if isinstance(entry, Mapping) else [(entry, {})]:
            yield str(name), table_at(options)


def lowered(table: Table) -> dict[str, Any]:
    """Hugo reads keys in any case."""
    return {str(key).lower(): lowered(value) if isinstance(value, Mapping) else value for key, value in table.items()}


class _TaggedLoader(yaml.SafeLoader):
    def construct_tagged(self, node: yaml.Node) -> Tagged:
        if isinstance(node, yaml.MappingNode):
            return Tagged(node.tag, self.construct_mapping(node, deep=True))
        if isinstance(node, yaml.SequenceNode):
            return Tagged(node.tag, self.construct_sequence(node, deep=True))
        return Tagged(node.tag, node.value)


_TaggedLoader.add_multi_constructor("", lambda loader, tag, node: loader.construct_tagged(node))


def _load_tagged(text: str) -> object:
    return load_yaml(text, _TaggedLoader)


def _folder(value: object, default: str) -> str:
    return posixpath.normpath(value.replace("\\", "/")) if isinstance(value, str) and "\0" not in value else default


def _redirects(table: Table) -> dict[str, str]:
    return {str(old): new for old, new in table.items() if isinstance(new, str)}


def _mdbook(project: Path, table: Table, problems: list[Problem]) -> Table:
    book, html, preprocessors = (
        table_at(table, "book"),
        table_at(table, "output", "html"),
        table_at(table, "preprocessor"),
    )
    formulas = Notation("mathjax") if html.get("mathjax-support") else None
    if "katex" in preprocessors:
        formulas = Notation("tex", _macros(project, table_at(preprocessors, "katex").get("macros"), problems))
    return {
        "tool": "mdbook",
        "plugins": tuple(name for name in preprocessors if name not in _BUILT_IN),
        "sources": {_folder(book.get("src"), "src"): None},
        "titles": split_title(book.get("title")),
        "catalogues": _folder(table_at(preprocessors, "gettext").get("po-dir"), "po"),
        "edition": table_at(table, "rust").get("edition"),
        "hidelines": table_at(html, "code", "hidelines"),
        "redirects": _redirects(table_at(html, "redirect")),
        "formulas": formulas,
        "definitions": html.get("definition-lists") is not False,
        "table": table,
    }


def _macros(project: Path, name: object, problems: list[Problem]) -> tuple[tuple[str, str], ...]:
    """mdbook-katex keeps one a line, as `\\name:expansion`. Without the file, each use is reported."""
    try:
        boundary = Boundary((project,))
        data = boundary.read(boundary.admit(project / _folder(name, "")))
    except Refused:
        return ()
    entries = (line.text.partition(":") for line in decode_lines(data, str(name), problems) or ())
    return tuple((macro.strip(), expansion) for macro, colon, expansion in entries if colon and macro[:1] == "\\")


def _gitbook(project: Path, table: Table, problems: list[Problem]) -> Table:
    structure = table_at(table, "structure")
    has_maths = any(word in name for name in strings(table.get("plugins")) for word in ("katex", "mathjax"))
    return {
        "tool": "gitbook",
        "plugins": tuple(name for name in strings(table.get("plugins")) if name[:1] != "-" and name not in _BUILT_IN),
        "sources": {_folder(table.get("root"), "."): None},
        "titles": split_title(table.get("title")),
        "summary": _folder(structure.get("summary"), "SUMMARY.md"),
        "home": _folder(structure.get("readme"), "README.md"),
        "redirects": _redirects(table_at(table, "redirects")),
        "formulas": Notation("tex") if has_maths else None,
        "table": table,
    }


def _mkdocs(project: Path, table: Table, problems: list[Problem]) -> Table:
    inherited = [table]
    while len(inherited) < 10 and isinstance(parent := inherited[-1].get("INHERIT"), str):
        inherited.append(read_table(project, _folder(parent, ""), problems))
    for base in inherited[1:]:
        table = merged(base, table)
    sources = {_folder(table.get("docs_dir"), "docs"): None}
    menu: dict[str, Table] = {}
    order = tuple(_pages_in(table.get("nav"), menu))
    titles = split_title(table.get("site_name"))
    return {"tool": "mkdocs", "sources": sources, "titles": titles, "menu": menu, "order": order, "table": table}


def _pages_in(nav: object, menu: dict[str, Table]) -> Iterator[str]:
    """A section that keeps to one folder names it."""
    for entry in nav if isinstance(nav, list) else ():
        for title, target in entry.items() if isinstance(entry, dict) else [(None, entry)]:
            pages = [target] if isinstance(target, str) else [*_pages_in(target, menu)]
            if isinstance(target, list) and len(folders := {posixpath.dirname(page) for page in pages}) == 1:
                menu[posixpath.basename(folders.pop())] = {"name": title}
            yield from pages


def merged(base: Table, over: Table) -> Table:
    both = {key for key in base.keys() & over.keys() if isinstance(base[key], dict) and isinstance(over[key], dict)}
    return {**base, **over, **{key: merged(base[key], over[key]) for key in both}}


def _hugo(project: Path, table: Table, problems: list[Problem]) -> Table:
    table = lowered(table)
    for key, suffix in ((key, suffix) for key in ("languages", "menus", "params", "markup") for suffix in _DATA):
        if os.path.isfile(project / (name := f"config/_default/{key}{suffix}")):
            table.setdefault(key, lowered(read_table(project, name, problems)))
    sources: dict[str, Lang | None] = {}
    titles = split_title(table.get("title"))
    for code in table_at(table, "languages"):
        language = table_at(table, "languages", code)
        if lang := without_language_folder(f"{code}/_").lang:
            stated = split_title(language.get("title"))
            titles |= {lang: stated.get(lang) or next(iter(stated.values()))} if stated else {}
            if "contentdir" in language:
                sources[_folder(language["contentdir"], "content")] = lang
    if len(sources) < 2:
        sources.setdefault(_folder(table.get("contentdir"), "content"), None)
    menus = [menu for menu in (table_at(table, "menu") or table_at(table, "menus")).values() if isinstance(menu, list)]
    entries = [lowered(entry) for menu in menus for entry in menu if isinstance(entry, dict)]
    passthrough = table_at(table, "markup", "goldmark", "extensions", "passthrough").get("enable")
    return {
        "tool": "hugo",
        "sources": sources,
        "titles": titles,
        "menu": {str(entry.get("identifier")): entry for entry in entries},
        "static": tuple(_folder(name, "") for name in strings(table.get("staticdir", "static"))),
        "formulas": Notation("tex") if passthrough or table_at(table, "params").get("math") is True else None,
        "definitions": True,
        "table": table,
    }
