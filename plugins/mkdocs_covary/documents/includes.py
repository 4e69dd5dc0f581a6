"""mdBook's `{{#include}}` and its relatives, confined to the book's project."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from covary.messages import Text
from mkdocs_covary.documents.decoding import decode_lines
from mkdocs_covary.documents.model import Line, Problem

MAX_DEPTH = 10
MAX_LINES = 100_000

_DIRECTIVE = re.compile(r"(\\?)\{\{\s*#(include|rustdoc_include|playground|title)\s+([^{}]+)\}\}")
_ANCHOR = re.compile(r"ANCHOR(_END)?:\s*([\w-]+)")
_RANGE = re.compile(r"(\d{0,9})(:?)(\d{0,9})")
_PROJECT_FILES = ("book.toml", "mkdocs.yml", "mkdocs.yaml", "properdocs.yml", "hugo.toml", "config.toml")

_FAILED = Text("Cannot include `{name}`: {cause}.", "无法包含 `{name}`：{cause}。")
_OUTSIDE = Text("it is outside the book's project", "它位于本书的项目之外")
_HIDDEN = Text("it is a hidden file", "它是隐藏文件")
_MISSING = Text("there is no such file", "文件不存在")
_UNREADABLE = Text("it is not readable text", "它不是可读的文本")
_NO_PART = Text("the file has no such anchor or lines", "文件中没有该锚点或这些行")
_ENDLESS = Text("it includes itself, or too much", "它包含了自身，或包含的内容过多")


def find_project(folder: Path) -> Path:
    """The folder, or the one above it (at most two levels) that holds the book's configuration."""
    return next(filter(has_configuration, (folder, *folder.parents[:2])), folder)


def has_configuration(folder: Path) -> bool:
    return any(os.path.isfile(folder / name) for name in _PROJECT_FILES)


class _IncludeError(Exception):
    pass


@dataclass
class Includes:
    """Expands the includes of a book's files. `read` collects the files that were pulled in."""

    folder: Path
    project: Path
    read: set[Path] = field(default_factory=set)
    _budget: int = 0

    def expand(self, lines: list[Line], problems: list[Problem]) -> list[Line]:
        self._budget = MAX_LINES
        return list(self._expand(lines, (), problems))

    def _expand(
        self, lines: list[Line], stack: tuple[tuple[Path, str], ...], problems: list[Problem]
    ) -> Iterator[Line]:
        for line in lines:
            if "{{" not in line.text:
                yield line
                continue
            pending, position = replace(line, text=""), 0
            for match in _DIRECTIVE.finditer(line.text):
                before = line.text[position : match.start()]
                position = match.end()
                pending = replace(pending, text=pending.text + before)
                quoted = line.text.count("`", 0, match.start()) % 2 == 1
                if match[1] or quoted:
                    pending = replace(pending, text=pending.text + match[0].removeprefix("\\"))
                    continue
                try:
                    included = self._include(match[2], match[3].strip(), line, stack, problems)
                except _IncludeError as error:
                    message = _FAILED.format(name=match[3].strip(), cause=error.args[0])
                    problems.append(Problem(line.file, line.number, "bad-include", message))
                    continue
                # Indentation and quote marks go before every line, so that the text stays in its list item or quote.
                margin = pending.text if not pending.text.strip(" \t>") else None
                for index, new in enumerate(included):
                    if index:
                        yield pending
                    if index or margin is not None:
                        pending = replace(new, text=(margin or "") + new.text)
                    else:
                        pending = replace(pending, text=pending.text + new.text)
            yield replace(pending, text=pending.text + line.text[position:])

    def _include(
        self, verb: str, argument: str, at: Line, stack: tuple[tuple[Path, str], ...], problems: list[Problem]
    ) -> list[Line]:
        if verb == "title":
            return []
        target, _, attributes = argument.partition(" ") if verb == "playground" else (argument, "", "")
        name, _, part = target.partition(":")
        self._budget -= 10
        if self._budget < 0:
            raise _IncludeError(_ENDLESS)
        path = self._locate(name.strip(), at.file)
        if (path, part) in stack or len(stack) >= MAX_DEPTH:
            raise _IncludeError(_ENDLESS)
        try:
            lines = decode_lines(path.read_bytes(), Path(os.path.relpath(path, self.folder)).as_posix(), problems)
        except OSError:
            lines = None
        if lines is None:
            raise _IncludeError(_UNREADABLE)
        self.read.add(path)
        self._budget -= len(lines) + sum(len(line.text) for line in lines) // 80
        lines = _select(lines, part.strip(), hide_rest=verb == "rustdoc_include")
        if verb == "playground":
            info = ",".join(["rust", *attributes.split()])
            return [replace(at, text=f"```{info}"), *lines, replace(at, text="```")]
        return list(self._expand(lines, (*stack, (path, part)), problems))

    def _locate(self, name: str, includer: str) -> Path:
        try:
            path = ((self.folder / includer).parent / name.replace("\\", "/")).resolve()
            root = next((root for root in (self.folder, self.project) if path.is_relative_to(root)), None)
            if root is None:
                raise _IncludeError(_OUTSIDE)
            if any(part.startswith(".") and part != ".cargo" for part in path.relative_to(root).parts):
                raise _IncludeError(_HIDDEN)
            if path.is_file():
                return path
        except (OSError, RuntimeError, ValueError):
            pass
        raise _IncludeError(_MISSING)


def _select(lines: list[Line], part: str, hide_rest: bool) -> list[Line]:
    """`part` is empty, `2`, `2:`, `:10`, `2:10` or an anchor's name. The rest is dropped, or hidden as rustdoc does."""
    if numbers := _RANGE.fullmatch(part):
        first = int(numbers[1] or 1)
        last = int(numbers[3] or len(lines)) if numbers[2] or not part else first
        chosen = range(first, last + 1)
    else:
        marks = {(bool(m[1]), m[2]): line.number for line in reversed(lines) if (m := _ANCHOR.search(line.text))}
        chosen = range(marks.get((False, part), len(lines) + 1), marks.get((True, part), len(lines) + 1))
    if part and (not chosen or chosen.start > len(lines)):
        raise _IncludeError(_NO_PART)
    return [
        line if line.number in chosen else replace(line, text=f"# {line.text}")
        for line in lines
        if (hide_rest or line.number in chosen) and not _ANCHOR.search(line.text)
    ]
