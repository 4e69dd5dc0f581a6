"""A claim in the prose as a button, with its derivation ready to open."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from covary.options import RULE_SETS
from mkdocs_covary.audit.claims import Claim, judge
from mkdocs_covary.livecheck.checks import Checks, Result
from mkdocs_covary.livecheck.explanations import ANSWER_WORDS, Explainer
from mkdocs_covary.livecheck.markup import element, join, rich, say
from mkdocs_covary.livecheck.panels import rule_switch

_STATUSES = {"ok": "holds", "error": "false", "unsupported": "undecided"}


@dataclass(frozen=True)
class LiveClaim:
    """`status` is the audit's word for it; `answer` is the engine's under `rules`."""

    claim: Claim
    rules: str | None
    status: str
    answer: Result

    @classmethod
    def of(cls, claim: Claim, rules: str | None, context: Sequence[str], checks: Checks) -> "LiveClaim | None":
        """`None` for what only looks like a claim. `rules` is the page's choice, perhaps for another language."""
        judgement = judge(claim, context)
        if judgement.answer is None:
            return None
        choices = RULE_SETS[claim.language]
        rules = rules if rules in choices else next(iter(choices), None)
        request = {"op": "query", "claim": claim.text, "language": claim.language, "rules": rules, "context": context}
        answer = checks.ask(request)
        decided = judgement.status in ("holds", "false")
        return cls(claim, rules, _STATUSES[answer["verdict"]] if decided else judgement.status, answer)

    def button(self, written: str, lang: str, inside: Markup) -> Markup:
        return element(
            "button.cv-claim",
            Markup(written),
            inside,
            type="button",
            aria_expanded=False,
            data_claim=self.claim.text,
            data_language=self.claim.language,
            data_status=self.status,
            lang=lang,
        )

    def mark_and_panel(self, explainer: Explainer) -> Markup:
        lang, verdict = explainer.lang, self.answer["verdict"]
        words = {"holds": "holds", "false": "doesNotHold", "outdated": "classicOnly", "undecided": "undecided"}
        mark = element(
            "span.cv-badge" if self.status == "outdated" else "span.cv-spoken", say(words[self.status], lang)
        )
        remark = None
        if self.status == "outdated":
            remark = say("outdated", lang, claim=self.claim.text)
        elif self.status == "undecided" and verdict == "error":
            remark = say("dependsOnProse", lang)
        field = element(
            "input", value=self.claim.text, aria_label=say("claim", lang), spellcheck=False, autocapitalize="off"
        )
        bar = element(
            "div.cv-bar",
            element("span.cv-status", say(ANSWER_WORDS[verdict], lang), role="status"),
            element("span.cv-settings", rule_switch(RULE_SETS[self.claim.language], self.rules, lang)),
            element("span.cv-tools"),
        )
        panel = element(
            "div.cv-panel",
            field,
            bar,
            element("div.cv-result", explainer.answer(self.answer)),
            remark and element("div.cv-remark", rich(remark)),
            data_verdict=verdict,
            data_tone=verdict,
            lang=lang,
        )
        return join(" " if self.status == "outdated" else None, mark, element("template", panel))
