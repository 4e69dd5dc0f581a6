"""A book's status in each of the command's formats."""

import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import click

from covary import Text
from mkdocs_covary.cli import ci
from mkdocs_covary.cli.common import print_json
from mkdocs_covary.status.model import STATES, BookStatus, Change, PageStatus
from mkdocs_covary.status.words import Run, abridged

_TITLE = Text("Translation status", "翻译状态")
_BASIS = Text("Compared with {basis}: {pages}.", "比较依据：{basis}，共 {pages}。")
_PAGES = Text("{count} page(s)", "{count} 个页面")
_OTHERS = Text("{place} and {count} more", "{place} 等 {all} 个页面")
_UNCHECKED = Text("not checked: {cause}", "未检查：{cause}")
_BLOCKS = Text(" ({count} blocks)", "（共 {count} 个块）")
_CURRENT = Text("Up to date: {blocks} blocks on {pages}.", "译文已是最新：{pages}，{blocks} 个块。")
_BEHIND = Text("Behind on {behind} of {pages}: {states}.", "{pages}中有 {behind} 个落后于原文：{states}。")
_UNDECIDED = Text("{count} of {pages} could not be checked.", "{pages}中有 {count} 个无法检查。")
_UNKNOWN = Text(
    "{count} translated blocks have no earlier English to compare.", "有 {count} 个已译的块没有可供比较的旧版原文。"
)
_INCLUDES = Text(
    "{count} included files have changed as well. `--since` lists them, and `covary audit` compares their code.",
    "另有 {count} 个被包含的文件有改动。`--since` 可列出这些改动，`covary audit` 可比较其中的代码。",
)
_OMITTED = Text(
    "{count} unchanged blocks seem to be left out of finished pages. `covary audit` shows where.",
    "已译完的页面中似乎略去了 {count} 个没有改动的块，`covary audit` 可指出位置。",
)
_OWN = Text("No original was found for {pages}, such as {file}.", "有 {pages}没有找到原文，例如 {file}。")
_PAGE_HEADINGS = Text("Page|Current|Stale|Missing|Since", "页面|最新|过时|缺译|起点")
_CHANGE_HEADINGS = Text("Where|State|The original", "位置|状态|原文")

_BRACKETS = {"same": "{}", "old": "[-{}-]", "new": "{{+{}+}}"}
_COLOURED = {**_BRACKETS, "old": click.style("[-{}-]", fg="red"), "new": click.style("{{+{}+}}", fg="green")}
_HTML = {"same": "{}", "old": "<del>{}</del>", "new": "<ins>{}</ins>"}
_EXCERPT = 80


@dataclass(frozen=True)
class StatusReport:
    status: BookStatus
    folder: Path
    lang: str

    def print(self, form: str) -> None:
        if form == "markdown":
            click.echo("\n".join(self._markdown()))
            return
        if form == "json":
            print_json([self._as_data(change) for change in self.status.changes])
        elif form == "github":
            self._annotate()
            ci.add_to_job_summary(self._markdown(), self.lang)
        else:
            for page in self.status.pages:
                self._print_page(page)
        for problem in self._problems():
            click.echo(f"covary: {problem}", err=True)
        for line in self._totals():
            click.echo(line, err=form == "json")

    def _path(self, file: str) -> str:
        return os.path.normpath(self.folder / file)

    def _place(self, change: Change) -> str:
        return f"{self._path(change.file)}:{change.line}"

    def _as_data(self, change: Change) -> dict[str, object]:
        place = {"file": self._path(change.file), "line": change.line}
        return {**place, "state": change.state, "was": change.was, "now": change.now}

    def _entries(self, changes: Sequence[Change]) -> Iterator[tuple[Change, list[Run]]]:
        """Untranslated blocks in a row make one entry, since a page may have hundreds."""
        for is_gap, run in groupby(changes, lambda change: change.state == "untranslated"):
            first, *rest = group = list(run)
            if not is_gap:
                yield from ((change, abridged(change.difference())) for change in group)
                continue
            text = " ".join((first.now or "").split())
            count = _BLOCKS.format(count=len(group))[self.lang] if rest else ""
            yield first, [Run("same", text[:_EXCERPT] + "…" * (len(text) > _EXCERPT) + count)]

    def _print_page(self, page: PageStatus) -> None:
        if page.changes and page.basis:
            heading = f"{self._path(page.file)} ← {page.basis[self.lang]} {page.revision}"
            click.echo(click.style(heading.rstrip(), bold=True))
        for change, runs in self._entries(page.changes):
            click.echo(f"{self._place(change)}: {STATES[change.state][self.lang]}: {_marked(runs, _COLOURED)}")
        if page.changes:
            click.echo()

    def _annotate(self) -> None:
        for cause, (page, *_) in self.status.problems.items():
            ci.annotate("error", self._path(page.file), page.problem_line, _TITLE[self.lang], cause[self.lang])
        for page in self.status.pages:
            for change, runs in self._entries(page.changes):
                level: ci.Level = "notice" if change.state == "untranslated" else "warning"
                title = STATES[change.state][self.lang]
                ci.annotate(level, self._path(change.file), change.line, title, _marked(runs, _BRACKETS))

    def _problems(self) -> Iterator[str]:
        for cause, (page, *others) in self.status.problems.items():
            place = f"{self._path(page.file)}:{page.problem_line}"
            if others:
                place = _OTHERS.format(place=place, count=len(others), all=len(others) + 1)[self.lang]
            yield f"{place}: {_UNCHECKED.format(cause=cause)[self.lang]}"

    def _totals(self) -> Iterator[str]:
        status, lang = self.status, self.lang
        for basis, count in status.bases.most_common():
            yield _BASIS.format(basis=basis, pages=_PAGES.format(count=count))[lang]
        pages = _PAGES.format(count=len(status.pages))
        if unknown := sum(page.shares.unknown for page in status.pages if not page.problem):
            yield _UNKNOWN.format(count=unknown)[lang]
        if own := [page for page in status.pages if page.is_own]:
            yield _OWN.format(pages=_PAGES.format(count=len(own)), file=self._path(own[0].file))[lang]
        if omitted := status.shares.missing - sum(change.is_missing for change in status.changes):
            yield _OMITTED.format(count=omitted)[lang]
        if status.changed_includes:
            yield _INCLUDES.format(count=status.changed_includes)[lang]
        if states := Counter(change.state for change in status.changes):
            counts = [f"{states[state]} {name[lang]}" for state, name in STATES.items() if states[state]]
            behind = sum(bool(page.changes) for page in status.pages)
            yield _BEHIND.format(behind=behind, pages=pages, states=("，" if lang == "zh" else ", ").join(counts))[lang]
        if status.problems:
            yield _UNDECIDED.format(count=sum(map(len, status.problems.values())), pages=pages)[lang]
        elif not states:
            yield _CURRENT.format(blocks=status.shares.translated, pages=pages)[lang]

    def _markdown(self) -> list[str]:
        behind = [page for page in self.status.pages if page.changes]
        pages = ((ci.escaped(self._path(page.file)), *page.shares[:3], page.revision) for page in behind)
        changes = (
            (
                ci.escaped(self._place(change)),
                STATES[change.state][self.lang],
                _marked([Run(kind, ci.escaped(text)) for kind, text in runs], _HTML),
            )
            for page in behind
            for change, runs in self._entries(page.changes)
        )
        return [
            f"## {_TITLE[self.lang]}\n",
            *(f"{ci.escaped(line)}\n" for line in (*self._totals(), *self._problems())),
            *ci.table(_PAGE_HEADINGS[self.lang].split("|"), pages),
            *ci.table(_CHANGE_HEADINGS[self.lang].split("|"), changes),
        ]


def _marked(runs: Sequence[Run], marks: Mapping[str, str]) -> str:
    return "".join(marks[kind].format(text.rstrip()) + " " * text.endswith(" ") for kind, text in runs).strip()
