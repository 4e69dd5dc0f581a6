"""One page's placeholders and claims, turned into checked examples in reading order."""

import json
import logging
import re
from collections import Counter
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from markupsafe import Markup
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from covary.options import RULE_SETS
from mkdocs_covary.audit.claims import page_language, read_claim
from mkdocs_covary.fences import Fence, replace_placeholders
from mkdocs_covary.highlight import FenceInfo
from mkdocs_covary.livecheck import pictures
from mkdocs_covary.livecheck.build import Build
from mkdocs_covary.livecheck.claims import LiveClaim
from mkdocs_covary.livecheck.config import LivecheckConfig
from mkdocs_covary.livecheck.examples import FENCE_NAMES, Example, read_example
from mkdocs_covary.livecheck.explanations import Explainer
from mkdocs_covary.livecheck.lattice import lattice
from mkdocs_covary.livecheck.markup import element, join
from mkdocs_covary.livecheck.outcomes import decide, surprises
from mkdocs_covary.livecheck.panels import frame, shape, verdict_panel
from mkdocs_covary.livecheck.playground import STARTERS, playground
from mkdocs_covary.livecheck.prose import Mention, replace_mentions
from mkdocs_covary.livecheck.settings import PageSettings, SettingError, advice, line_of

_FAMILIES = ("rust", "pony")
_PICTURES = ("lattice", "matrix", "viewpoint", "variance")
_PLACED = ("covary-picture", "covary-rules", "covary-playground")


def is_ours(info: str) -> bool:
    language = FenceInfo.parse(info).language
    return language in FENCE_NAMES or language.startswith("covary-")


def page_settings(page: Page, options: LivecheckConfig, config: MkDocsConfig, build: Build) -> PageSettings:
    bilingual = page.meta.get("bilingual")
    sources = list(bilingual["sources"]) if bilingual else [page.file.src_uri]
    settings = PageSettings(claims=options.claims, marks={"edition": options.edition} if options.edition else {})
    for pattern, written in options.pages.items():
        if any(fnmatchcase(source, pattern) for source in sources):
            settings.update(written)
    try:
        if "livecheck" in page.meta:
            settings.update(page.meta["livecheck"])
    except SettingError as error:
        paths = {source: Path(config.docs_dir, source) for source in sources}
        texts = {source: path.read_text("utf-8", "replace") for source, path in paths.items() if path.is_file()}
        source = next((source for source, text in texts.items() if "livecheck" in text), page.file.src_uri)
        build.tell(source, line_of(texts.get(source, ""), "livecheck", error.key), f"front matter: {error}")
    return settings


class LivePage:
    """The side-by-side view holds two sides, each with its own examples; every other page holds one."""

    def __init__(self, page: Page, settings: PageSettings, view: str, options: LivecheckConfig, build: Build) -> None:
        bilingual = page.meta.get("bilingual") or {}
        self._page = page
        self._settings = settings
        self._options = options
        self._build = build
        self._view = view
        self._name: str = bilingual.get("page") or _name_in_any_language(page)
        self._lang = "zh" if self._view == "both" else self._view
        self._language = "rust"
        self._examples: list[tuple[str, Example]] = []
        self._numbers: Counter[str] = Counter()
        self._shapes: Counter[tuple[str, str]] = Counter()
        self._anchors: set[str] = set()
        self._is_live = False

    def render(self, html: str) -> str:
        text = replace_placeholders(html, lambda fence: f"```{fence.info}\n{fence.code}")
        self._language = page_language(text.replace("&amp;", "&"))
        if self._language == "objective-rust":
            self._settings.marks.setdefault("dialect", self._language)
        if self._language != "pony":
            self._language = self._settings.marks.get("dialect", self._language)
        html = replace_placeholders(html, self._fence)
        if self._settings.claims:
            html = replace_mentions(html, self._claim)
        if self._anchors and self._page.present_anchor_ids is not None:
            self._page.present_anchor_ids |= self._anchors
        return html + str(self._build.slot(self._view, self._page_data)) if self._is_live else html

    def _page_data(self, rule_pages: dict[str, str]) -> str:
        return element("div", hidden="", data_covary_page=self._name, data_rule_pages=json.dumps(rule_pages))

    def _fence(self, fence: Fence) -> str | None:
        if not is_ours(fence.info):
            return None
        info = FenceInfo.parse(fence.info)
        side = (fence.lang or "both") if self._view == "both" else self._lang
        source = self._build.highlighter.source(fence)
        if info.language not in FENCE_NAMES:
            return self._placed(fence, info, source, side)
        for counted in ("en", "zh") if side == "both" else (side,):
            self._numbers[counted] += 1
        marks = self._page_marks(fence) | self._settings.examples.get(self._numbers[self._lang_of(side)], {})
        example = read_example(info, source, marks, lambda cause: self._build.tell(fence.file, fence.line, cause))
        html = self._example(fence, example, side, shape(example))
        identifier = next((selector[1:] for selector in info.selectors if selector.startswith("#")), None)
        if identifier and identifier not in self._anchors:
            self._anchors.add(identifier)
            return element("div", html, id=identifier)
        return html

    def _page_marks(self, fence: Fence) -> dict[str, Any]:
        return {"edition": self._build.editions.of(fence.file), **self._settings.marks}

    def _example(self, fence: Fence, example: Example, side: str, name: str) -> Markup:
        lang = self._lang_of(side)
        outcome = decide(example, self._context(example.family, lang, len(self._examples)), self._build.checks)
        for surprise in surprises(example, outcome):
            level = logging.WARNING if surprise.certain or self._options.warn_unsupported else logging.INFO
            self._build.tell(fence.file, fence.line + surprise.line, surprise.message, level)
        self._build.count(fence.file, fence.line, outcome.verdict)
        self._examples.append((side, example))
        self._is_live = True
        for counted in ("en", "zh") if side == "both" else (side,):
            self._shapes[counted, name] += 1
        below = self._build.slot(self._view, lambda pages: verdict_panel(example, outcome, Explainer(lang, pages)))
        return frame(example, outcome, f"{name}-{self._shapes[lang, name]}", side, lang, below)

    def _claim(self, mention: Mention) -> str | None:
        claim = read_claim(mention.text, self._language)
        if claim is None:
            return None
        lang = (self._view == "both" and mention.side) or self._lang
        context = self._context("pony" if claim.language == "pony" else "rust", lang, mention.examples)
        live = LiveClaim.of(claim, self._settings.marks.get("rules"), context, self._build.checks)
        if live is None:
            return None
        self._is_live = True
        inside = self._build.slot(self._view, lambda pages: live.mark_and_panel(Explainer(lang, pages)))
        return live.button(mention.html, lang, inside)

    def _context(self, family: str, lang: str, count: int) -> list[str]:
        return [
            example.source
            for side, example in self._examples[:count]
            if side in (lang, "both") and example.family == family and example.gives_context
        ]

    def _lang_of(self, side: str) -> str:
        return self._lang if side == "both" else side

    def _placed(self, fence: Fence, info: FenceInfo, body: str, side: str) -> str:
        """A picture, the list of rules or the playground. One that cannot be read shows as the text it is."""

        def choose(what: str, written: str, choices: tuple[str, ...]) -> str:
            if written.lower() not in choices:
                raise SettingError(what, f"unknown {what} `{written}`{advice(written, choices)}")
            return written.lower()

        word = next(iter(info.words), None)
        try:
            kind = choose("fence", info.language, _PLACED)
            if kind == "covary-rules":
                return self._rules([choose("language", word, _FAMILIES)] if word else list(_FAMILIES), side)
            if kind == "covary-playground":
                return self._playground(fence, choose("language", word or "rust", tuple(STARTERS)), body, side)
            rules = choose("rule set", info.values.get("rules", "current"), RULE_SETS["pony"])
            return self._picture(fence, choose("picture", word or "", _PICTURES), rules, body, self._lang_of(side))
        except SettingError as error:
            self._build.tell(fence.file, fence.line, str(error))
            return element("pre", element("code", f"{fence.info}\n{body}"))

    def _picture(self, fence: Fence, name: str, rules: str, body: str, lang: str) -> Markup:
        def complain(line: int, cause: str) -> None:
            self._build.tell(fence.file, fence.line + line, cause)

        if name == "variance":
            written = [(number, line.strip()) for number, line in enumerate(body.split("\n"), 1) if line.strip()]
            html = pictures.variance_table(written or [(0, text) for text in pictures.STANDARD_TYPES], lang, complain)
        elif name == "viewpoint":
            html = pictures.viewpoint_table(rules, lang)
        else:
            html = lattice(lang) if name == "lattice" else pictures.deny_matrix(lang)
        return self._build.slot(self._view, lambda _: html)

    def _rules(self, families: list[str], side: str) -> Markup:
        lists = []
        for family in families:
            rules = pictures.named_rules(family)
            anchors = {rule.id for rule in rules}
            lists.append(
                pictures.rule_list(rules, ["en", "zh"] if side == "both" else [side], not anchors & self._anchors)
            )
            self._anchors |= anchors
            self._build.offer_rules(self._view, family, self._page)
        return join(lists)

    def _playground(self, fence: Fence, chosen: str, body: str, side: str) -> Markup:
        panes = {}
        edition = self._page_marks(fence)["edition"]
        for language, starter in STARTERS.items():
            source = body if language == chosen and body.strip() else starter
            rules = next(iter(RULE_SETS[language]), None)
            example = Example(source, language, edition=edition, rules=rules, expect="any", standalone=True)
            panes[language] = self._example(fence, example, side, f"playground-{language}")
        return playground(panes, chosen, self._lang_of(side))


def _name_in_any_language(page: Page) -> str:
    """mkdocs-static-i18n gives each language of a page the same normalised path."""
    path = getattr(page.file, "norm_src_uri", None) or page.file.src_uri
    locale = getattr(page.file, "locale", None)
    return re.sub(rf"^{re.escape(locale)}/", "", path) if locale else path
