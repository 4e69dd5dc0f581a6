"""The `status` option: marks on stale blocks, and a page that shows how far each page's translation is."""

import logging
import os
import re
from collections.abc import Iterator
from functools import cached_property
from html import escape
from pathlib import Path
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation

from covary import Text
from mkdocs_covary.bilingual import theming
from mkdocs_covary.bilingual.composition import glossed
from mkdocs_covary.bilingual.site import Site, ViewedPage
from mkdocs_covary.bilingual.stale_marks import stale_notes
from mkdocs_covary.bilingual.urls import relative
from mkdocs_covary.bilingual.views import View, interface_language
from mkdocs_covary.documents.model import Book, Lang
from mkdocs_covary.documents.settings import find_project, read_settings, table_at
from mkdocs_covary.status.model import PageStatus, Shares
from mkdocs_covary.status.run import book_status

log = logging.getLogger("mkdocs.plugins.bilingual")

_GITHUB = re.compile(r"(https://github\.com/[^/]+/[^/]+?)(?:\.git|/tree/([^/]+))?/?")
_TITLE = Text("Translation status", "翻译进度")
_PAGE = Text("Page", "页面")
_BLOCKS = Text("Blocks", "文本块")
_EDIT = Text("Edit", "编辑")
_BASIS = Text("Compared with {bases}.", "比较依据：{bases}。")
_SHARES = {
    "translated": Text("translated", "已翻译"),
    "stale": Text("stale", "已过时"),
    "missing": Text("missing", "未翻译"),
    "unknown": Text("not checked", "未检查"),
}


class StatusPages:
    def __init__(self, book: Book, files: Files, config: MkDocsConfig) -> None:
        """Adds the page and the stylesheet to `files`."""
        self._book, self._status = book, book_status(book)
        for cause, (page, *others) in self._status.problems.items():
            place = f"{page.file}:{page.problem_line}" + f" and {len(others)} more" * bool(others)
            log.warning("status: %s: not checked: %s", place, cause.en)
        name = "translation-status"
        while f"{name}.md" in book.documents or f"{name}/index.md" in book.documents:
            name += "-covary"
        matter = f"---\ntitle: {_TITLE.en} | {_TITLE.zh}\nhide: [toc]\n---\n"
        self._file = File.generated(config, f"{name}.md", content=matter, inclusion=InclusionLevel.NOT_IN_NAV)
        self._file.generated_by = theming.OWN_PAGE
        files.append(self._file)
        source = theming.THEME / "status.css"
        stylesheet = theming.digest_name(source)
        files.append(File.generated(config, stylesheet, content=source.read_bytes()))
        config.extra_css = [stylesheet, *(url for url in config.extra_css if url != stylesheet)]
        self._listed: list[tuple[ViewedPage, PageStatus, str | None]] = []

    def join(self, nav: Navigation) -> None:
        if self._file.page:
            nav.items.append(self._file.page)

    def mark(self, site: Site) -> None:
        """Before the pages are dressed for a view."""
        statuses = {status.path: status for status in self._status.pages}
        order = {id(page): index for index, page in enumerate(site.nav.pages)}
        for one in sorted(site.pages, key=lambda one: order.get(id(one.page), len(order))):
            if (document := one.translation.document) and (status := statuses.get(document.path)):
                one.notes = stale_notes(one.aligned.rows, document, status.changes)
                if any(status.shares):
                    self._listed.append((one, status, self._edit_url(one)))

    def fill(self, one: ViewedPage, view: View) -> None:
        if one.translation.lead is not self._file:
            return
        lang, total = interface_language(view), self._status.shares
        legend = "".join(
            f'<li class="cv-{name}">{_SHARES[name][lang]} <b>{count}</b></li>' for name, count in _counts(total)
        )
        bases = ("；" if lang == "zh" else "; ").join(basis[lang] for basis in self._status.bases)
        one.page.content = (
            f"<h1>{glossed(_TITLE, view)}</h1>"
            f'<div class="cv-progress">{_bar(total, lang)}<ul class="cv-legend">{legend}</ul>'
            + f"<p>{escape(_BASIS.format(bases=bases)[lang])}</p>"
            * bool(bases)
            + f'<table class="cv-pages"><thead><tr><th>{_PAGE[lang]}</th><th colspan="3">{_BLOCKS[lang]}</th></tr>'
            f"</thead><tbody>{''.join(self._rows(one, view))}</tbody></table></div>"
        )

    def _rows(self, here: ViewedPage, view: View) -> Iterator[str]:
        lang = interface_language(view)
        for one, status, url in self._listed:
            link = f'<a href="{escape(relative(one.address, here.address))}">{glossed(one.label, view)}</a>'
            edit = f'<a href="{escape(url)}">{_EDIT[lang]}</a>' if url else ""
            count = f"{status.shares.translated}/{sum(status.shares)}"
            cells = "".join(f"<td>{cell}</td>" for cell in (_bar(status.shares, lang), count, edit))
            yield f'<tr><th scope="row">{link}</th>{cells}</tr>'

    def _edit_url(self, one: ViewedPage) -> str | None:
        """MkDocs' own for the Chinese, or else what `book.toml` gives."""
        if url := one.translation.pages.get("zh", one.page).edit_url:
            return url
        document, (project, template) = one.translation.document, self._mdbook_edits
        if not template or not document or "zh" not in document.sources:
            return None
        path = Path(os.path.relpath(self._book.folder / document.sources["zh"], project))
        return template.replace("{path}", quote(path.as_posix()))

    @cached_property
    def _mdbook_edits(self) -> tuple[Path, str | None]:
        project = find_project(self._book.folder)
        html = table_at(read_settings(project).table, "output", "html")
        home = _GITHUB.fullmatch(str(html.get("git-repository-url")))
        page = home and (f"{home[1]}/edit/{home[2]}/{{path}}" if home[2] else f"{home[1]}/blob/HEAD/{{path}}")
        template = str(html.get("edit-url-template", page))
        return project, template if template.startswith(("https://", "http://")) else None


def _counts(shares: Shares) -> list[tuple[str, int]]:
    return [(name, count) for name, count in shares._asdict().items() if count]


def _bar(shares: Shares, lang: Lang) -> str:
    label = ", ".join(f"{_SHARES[name][lang]} {count}" for name, count in _counts(shares))
    parts = "".join(f'<span class="cv-{name}" style="flex-grow:{count}"></span>' for name, count in _counts(shares))
    return f'<div class="cv-bar" role="img" aria-label="{label}" title="{label}">{parts}</div>'
