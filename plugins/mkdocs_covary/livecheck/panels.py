"""An example on the page: its frame, and the bar that gives its verdict."""

import hashlib
import json
from collections.abc import Iterator
from functools import lru_cache

from markupsafe import Markup

from mkdocs_covary.livecheck.colouring import COMMENTS, STRING, tokens
from mkdocs_covary.livecheck.examples import Example, rule_sets
from mkdocs_covary.livecheck.explanations import ANSWER_WORDS, Explainer
from mkdocs_covary.livecheck.listing import listing
from mkdocs_covary.livecheck.markup import element, join, say
from mkdocs_covary.livecheck.outcomes import Outcome, engine_settings, expected_of, mismatches
from mkdocs_covary.livecheck.runs import output, run_button

LANGUAGE_NAMES = {"rust": "Rust", "objective-rust": "Objective Rust", "pony": "Pony"}


@lru_cache(maxsize=8192)
def shape(example: Example) -> str:
    """Names the code apart from what a translator may change, so that an edit follows the reader across views."""
    code = "".join(text for kind, text in tokens(example.source, example.language) if kind not in (*COMMENTS, STRING))
    return _digest(example.language + "".join(code.split()))


def frame(example: Example, outcome: Outcome, name: str, side: str, lang: str, below: Markup) -> Markup:
    """`data-spec` is what the editor starts from; `web/src/model.ts` describes it."""
    spec = {
        "source": example.source,
        "base": _digest(example.source),
        "language": example.language,
        "edition": example.edition,
        "rules": example.rules,
        "query": example.is_query,
        "expect": example.expect,
        "codes": example.codes or sorted({found["code"] for found in outcome.diagnostics if found["code"]}),
        "exercise": example.exercise,
        "fragment": outcome.verdict == "skipped" and outcome.report is not None,
        "mustRun": example.exercise and example.run and not example.no_run,
        "shouldPanic": example.should_panic,
        "keep": example.keep,
        "standalone": not example.sees_context,
        "hidelines": example.hidelines,
        "settings": engine_settings(example),
        "givesContext": example.gives_context,
        "highlighted": sorted(example.highlighted),
        "side": side,
    }
    return element(
        "div.cv-example",
        example.title and element("div.cv-title", example.title),
        listing(example, outcome),
        below,
        data_example=name,
        data_verdict=outcome.verdict,
        data_tone=_status(example, outcome, lang)[0],
        data_spec=json.dumps({k: v for k, v in spec.items() if v or k == "source"}, ensure_ascii=False),
        lang=lang,
    )


def verdict_panel(example: Example, outcome: Outcome, explainer: Explainer) -> Markup:
    lang = explainer.lang
    switch = rule_switch(rule_sets(example.language, example.is_query), example.rules, lang)
    dialect = switch and element("span.cv-dialect", LANGUAGE_NAMES[example.language])
    notes = [element("span.cv-dialect", note) for note in _circumstances(example, outcome, lang)]
    bar = element(
        "div.cv-bar",
        element("span.cv-status", _status(example, outcome, lang)[1], role="status"),
        element("span.cv-settings", notes, dialect, switch),
        element("span.cv-tools", element("button.cv-edit", say("edit", lang), type="button")),
        run_button(example, lang),
    )
    result = join(
        outcome.report and explainer.report(outcome.report, example.visible, outcome.verdict == "skipped"),
        (explainer.query(query.claim, answer) for query, answer in outcome.answers),
    )
    return join(bar, element("div.cv-result", result), output(example, outcome, explainer))


def _circumstances(example: Example, outcome: Outcome, lang: str) -> Iterator[str]:
    """What the verdict rests on that neither the code nor the book shows."""
    if example.edition == example.older_edition:
        yield f"Rust {example.edition}"
    if example.project.files and outcome.verdict != "skipped":
        yield say("checkedWith", lang, files=say("separator", lang).join(example.project.files))


def rule_switch(choices: tuple[str, ...], chosen: str | None, lang: str) -> Markup | None:
    # A language lists its default first; readers meet the rule sets in the order they arose.
    names = [*choices[1:], *choices[:1]] if len(choices) > 1 else []
    buttons = [element("button", name, type="button", data_rules=name, aria_pressed=name == chosen) for name in names]
    return element("span.cv-switch", buttons, role="group", aria_label=say("rules", lang)) if buttons else None


def _status(example: Example, outcome: Outcome, lang: str) -> tuple[str, str]:
    """The tone and the words of a verdict. `web/src/editor/status.ts` gives those of an edited example."""
    verdict = outcome.verdict
    if verdict == "skipped":
        return verdict, say("fragment" if outcome.report else "ignored", lang)
    if verdict == "unsupported":
        return verdict, say(verdict, lang)
    if example.exercise:
        tone = "solved" if verdict == "ok" and not outcome.fails_to_run else "unsolved"
        return tone, say(tone, lang)
    if example.is_query:
        return _query_status(example, outcome, lang)
    if verdict == "error" and example.expect == "error" and not any(mismatches(example, outcome)):
        return "intended", say("intended", lang)
    return verdict, say("compiles" if verdict == "ok" else "fails", lang)


def _query_status(example: Example, outcome: Outcome, lang: str) -> tuple[str, str]:
    total = len(outcome.answers)
    count = sum(answer["verdict"] == "ok" for _, answer in outcome.answers)
    if count < total and all(answer["verdict"] == expected_of(example, query) for query, answer in outcome.answers):
        return "intended", say("someIntended" if count else "intended", lang, count=count, total=total)
    key = ANSWER_WORDS[outcome.verdict] if total == 1 else "allHold" if count == total else "someHold"
    return outcome.verdict, say(key, lang, count=count, total=total)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:10]
