"""An example's verdict, and whether it is the one its author expects."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from mkdocs_covary.livecheck.checks import Checks, Result
from mkdocs_covary.livecheck.examples import Example, Query


@dataclass(frozen=True)
class Outcome:
    """A program has a `report`, unless it was not checked; a query fence has `answers`."""

    verdict: str
    report: Result | None = None
    answers: list[tuple[Query, Result]] = field(default_factory=list)

    @property
    def diagnostics(self) -> list[Result]:
        return self.report["diagnostics"] if self.report else []


@dataclass(frozen=True)
class Surprise:
    """`line` counts from the opening fence. A `certain` one is the author's to mend; the rest are our limits."""

    line: int
    message: str
    certain: bool = True


def decide(example: Example, context: Sequence[str], checks: Checks) -> Outcome:
    if example.expect == "skip" or not example.source.strip():
        return Outcome("skipped")
    shared = {"language": example.language, "rules": example.rules, "context": [] if example.standalone else context}
    if example.is_query:
        answers = [(query, checks.ask({"op": "query", "claim": query.claim, **shared})) for query in example.queries]
        verdicts = {answer["verdict"] for _, answer in answers}
        return Outcome(next((v for v in ("error", "unsupported", "ok") if v in verdicts), "skipped"), answers=answers)
    program = {"source": example.source, "edition": example.edition, "snippet": True}
    report = checks.ask({"op": "check", **program, **shared, "explain": True, "interactive": False})
    stated = example.expect not in (None, "any")
    return Outcome("skipped" if report["fragment"] and not stated else report["verdict"], report)


def surprises(example: Example, outcome: Outcome) -> Iterator[Surprise]:
    if outcome.verdict == "skipped" or example.expect == "any":
        return
    if example.is_query and not example.exercise:
        for query, answer in outcome.answers:
            yield from _query_surprises(example, query, answer)
        return
    expected = example.expect or "ok"
    first = outcome.diagnostics[0] if outcome.diagnostics else None
    line, detail = (first["line"], f": {_describe(first)}") if first else (0, "")
    found = [diagnostic["code"] for diagnostic in outcome.diagnostics]
    if outcome.verdict == "ok" and example.exercise:
        yield Surprise(0, "the exercise is solved as it stands")
    elif outcome.verdict != expected:
        advice = (
            "" if example.expect or outcome.verdict != "error" else " (if that is intended, mark it `compile_fail`)"
        )
        certain = outcome.verdict != "unsupported" or example.insists
        yield Surprise(line, f"expected {expected}, got {outcome.verdict}{detail}{advice}", certain)
    elif expected == "error" and (missing := [code for code in example.codes if code not in found]):
        yield Surprise(line, f"expected {', '.join(missing)}, got another error{detail}")


def expected_of(example: Example, query: Query) -> str:
    return "error" if query.meant_to_fail else example.expect or "ok"


def _query_surprises(example: Example, query: Query, answer: Result) -> Iterator[Surprise]:
    verdict = answer["verdict"]
    if verdict == expected_of(example, query):
        return
    if verdict == "unsupported":
        first = answer["diagnostics"][0]
        unreadable = first["kind"] == "error"
        problem = "cannot be read" if unreadable else "is undecided"
        yield Surprise(query.line, f"`{query.claim}` {problem}: {_describe(first)}", unreadable or example.insists)
    elif verdict == "ok":
        yield Surprise(query.line, f"`{query.claim}` holds, but is marked otherwise")
    else:
        yield Surprise(query.line, f"`{query.claim}` does not hold (if that is intended, add `// fails`)")


def _describe(diagnostic: Result) -> str:
    return " ".join(filter(None, [diagnostic["code"], diagnostic["message"]["en"]]))
