"""An example's verdict, and whether it is the one its author expects."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from mkdocs_covary.livecheck.checks import Checks, Result
from mkdocs_covary.livecheck.examples import Example, Query

_NIGHTLY = {"E0554", "E0658"}
# A type that later lines would settle, or two versions of an item side by side.
_OF_A_SKETCH = {"E0282", "E0283", "E0284", "E0428"}


@dataclass(frozen=True)
class Outcome:
    """A program has a `report`, unless it was not checked; a query fence has `answers`."""

    verdict: str
    report: Result | None = None
    answers: list[tuple[Query, Result]] = field(default_factory=list)
    run: Result | None = None
    fails_to_run: bool = False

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
    shared = {"language": example.language, "rules": example.rules, "context": context if example.sees_context else []}
    if example.is_query:
        answers = [(query, checks.ask({"op": "query", "claim": query.claim, **shared})) for query in example.queries]
        verdicts = {answer["verdict"] for _, answer in answers}
        return Outcome(next((v for v in ("error", "unsupported", "ok") if v in verdicts), "skipped"), answers=answers)
    program = {"source": example.code, "edition": example.edition, "snippet": True, **engine_settings(example)}
    report = checks.ask({"op": "check", **program, **shared, "explain": True, "interactive": False})
    return Outcome("skipped" if _is_fragment(example, report) else report["verdict"], report)


def engine_settings(example: Example) -> dict[str, object]:
    """How a Rust program is built, as arguments of `covary.check`. The editor passes on the same."""
    if example.family != "rust" or example.is_query:
        return {}
    return {"mode": example.mode, "lints": example.lints, "modules": dict(example.project.modules)}


def _is_fragment(example: Example, report: Result) -> bool:
    errors = report["diagnostics"]
    if example.codes and {error["code"] for error in errors}.issuperset(example.codes):
        return False
    if report["needs_more"]:
        return not example.exercise
    if not example.lenient:
        return report["fragment"] and example.expect in (None, "any", "exercise")
    if example.expect == "error":
        # An excerpt may well compile, when its fault lies in what is left out.
        lacking = report["fragment"] or (report["verdict"] == "ok" and example.project.is_excerpt)
        return lacking and not (report["verdict"] == "error" and (example.is_whole or example.exercise))
    if report["fragment"] or report["verdict"] != "error":
        return bool(report["fragment"])
    unparsed = example.family == "rust" and any(not error["code"] and not error["derivation"] for error in errors)
    sketch = unparsed or all(error["code"] in _OF_A_SKETCH for error in errors)
    return example.project.is_excerpt or (sketch and not example.is_whole)


def surprises(example: Example, outcome: Outcome) -> Iterator[Surprise]:
    if outcome.verdict != "skipped" and not example.lenient and example.expect not in ("any", "exercise"):
        yield from mismatches(example, outcome)


def mismatches(example: Example, outcome: Outcome) -> Iterator[Surprise]:
    """Where the outcome is not the one that the example's marks, or the lack of them, describe."""
    if example.is_query and not example.exercise:
        for query, answer in outcome.answers:
            yield from _query_surprises(example, query, answer)
        return
    if example.exercise and outcome.fails_to_run:
        return
    expected = _expected(example)
    first = outcome.diagnostics[0] if outcome.diagnostics else None
    line, detail = (first["line"], f": {_describe(first)}") if first else (0, "")
    found = [diagnostic["code"] for diagnostic in outcome.diagnostics]
    if "#![feature(" in example.source and not example.insists and _NIGHTLY & set(found) - set(example.codes):
        # A book that asks for features is tested on nightly, which may well do as the fence says.
        yield Surprise(line, f"written for a nightly compiler{detail}", certain=False)
    elif outcome.verdict == "ok" and example.exercise:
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
    return "error" if query.meant_to_fail else _expected(example)


def _expected(example: Example) -> str:
    return example.expect if example.expect in ("error", "unsupported") else "ok"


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
