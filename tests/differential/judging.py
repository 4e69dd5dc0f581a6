"""Setting the engine's report beside the compiler's errors, and summing up many of these."""

import re
import statistics
import time
import traceback
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import covary
from covary import guard
from tests.differential.cases import Case

OUTCOMES = ("crash", "wrong", "other-reason", "unsupported", "agree")


@dataclass(frozen=True)
class Judgement:
    """`group` is the same for outcomes that probably have one cause. `detail` is what the engine said."""

    case: Case
    outcome: str
    group: str = ""
    detail: str = ""
    seconds: float = 0


def judge(case: Case) -> Judgement:
    """An error agrees when one diagnostic has the code and line of one of the compiler's."""
    program = case.program
    guard.raise_internal_faults = True
    start = time.process_time()
    try:
        report = covary.check(program.source, program.language, program.edition or "2021")
    except Exception as fault:
        frame = traceback.extract_tb(fault.__traceback__)[-1]
        place = "/".join(Path(frame.filename).parts[-2:])
        return Judgement(case, "crash", f"{type(fault).__name__} in {place}:{frame.name}", traceback.format_exc(-4))
    seconds = time.process_time() - start
    detail = "\n".join(f"{d.line}: {d.code or d.kind} {d.message.en}" for d in report.diagnostics)
    ours = report.diagnostics and reason(report.diagnostics[0].code, report.diagnostics[0].message.en)
    theirs = case.errors and reason(case.errors[0].code, case.errors[0].message)
    found = {(d.code if program.language == "rust" else None, d.line) for d in report.diagnostics}
    if report.verdict == "unsupported":
        return Judgement(case, "unsupported", report.diagnostics[0].message.en.partition(": ")[2], detail, seconds)
    if report.verdict != case.verdict:
        return Judgement(case, "wrong", f"missed {theirs}" if theirs else f"invented {ours}", detail, seconds)
    if case.errors and not found & {(error.code, error.line) for error in case.errors}:
        return Judgement(case, "other-reason", f"{theirs} given as {ours}", detail, seconds)
    return Judgement(case, "agree", seconds=seconds)


def reason(code: str | None, message: str) -> str:
    return code or re.sub(r"`[^`]*`", "`_`", message).partition("\n")[0][:70]


def wrong_percent(judgements: Sequence[Judgement]) -> float:
    return 100 * statistics.mean(found.outcome in ("wrong", "crash") for found in judgements)


def headline(judgements: Sequence[Judgement]) -> str:
    counts = Counter(found.outcome for found in judgements)
    caught = [found.outcome == "agree" for found in judgements if found.case.errors]
    return (
        f"{len(judgements)} cases: {100 * counts['agree'] / len(judgements):.1f}% agree, "
        f"{sum(caught)} of {len(caught)} errors caught, {wrong_percent(judgements):.2f}% wrong or crashed "
        f"({', '.join(f'{counts[outcome]} {outcome}' for outcome in OUTCOMES[:-1])}), "
        f"median {1000 * statistics.median(found.seconds for found in judgements):.1f} ms"
    )


def groups(judgements: Sequence[Judgement]) -> Iterator[list[Judgement]]:
    """The disagreements, worst outcome and largest group first, each group's shortest program first."""
    grouped = defaultdict(list)
    for found in sorted(judgements, key=lambda found: len(found.case.program.source)):
        if found.outcome != "agree":
            grouped[found.outcome, found.group].append(found)
    yield from sorted(grouped.values(), key=lambda group: (OUTCOMES.index(group[0].outcome), -len(group)))


def describe(found: Judgement) -> str:
    program = found.case.program
    lines = (f"{number:3} {line}" for number, line in enumerate(program.source.rstrip().split("\n"), 1) if line.strip())
    errors = (f"{error.line}: {error.code or 'error'} {error.message}" for error in found.case.errors[:3])
    return "\n".join(
        (
            f"--- {found.outcome}: {program.id} {program.edition or ''}",
            *lines,
            "compiler: " + ("\n          ".join(errors) or "ok"),
            "engine:   " + ("\n          ".join(found.detail.split("\n")[:16]) or "ok"),
        )
    )
