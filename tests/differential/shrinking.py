"""Cutting a program down while the engine and the compiler go on disagreeing about it in the same way."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from tests.differential.judging import Judgement, judge
from tests.differential.oracle import Oracle

MOST_ATTEMPTS = 400


def shrink(found: Judgement, oracle: Oracle) -> Judgement:
    def rejudge(source: str) -> Judgement | None:
        program = replace(found.case.program, source=source)
        # The engine is far cheaper to ask, and if it has changed its answer there is no need to ask the compiler.
        guess = judge(replace(found.case, program=program))
        if found.outcome != "other-reason" and (guess.outcome, guess.group) != (found.outcome, found.group):
            return None
        case = oracle.ask(program)
        again = case and judge(case)
        return again if again and (again.outcome, again.group) == (found.outcome, found.group) else None

    return rejudge(smallest(found.case.program.source, lambda source: rejudge(source) is not None)) or found


def smallest(source: str, still_fails: Callable[[str], bool]) -> str:
    lines = [line for line in source.split("\n") if line.strip()]
    attempts, progress = 0, True
    while progress:
        progress = False
        for start in reversed(range(len(lines))):
            for shorter in removals(lines, start):
                attempts += 1
                if attempts > MOST_ATTEMPTS:
                    return "\n".join(lines) + "\n"
                if still_fails("\n".join(shorter) + "\n"):
                    lines, progress = shorter, True
                    break
    return "\n".join(lines) + "\n"


def removals(lines: list[str], start: int) -> Iterator[list[str]]:
    """Without the line at `start` and the block it opens, by brackets or indentation; then without just its frame."""
    end, depth = start, 0
    for end in range(start, len(lines)):
        depth += sum(map(lines[end].count, "{([")) - sum(map(lines[end].count, "})]"))
        if depth <= 0:
            break
    if depth < 0:
        return
    if end == start:
        yield lines[:start] + lines[start + 1 :]
        while end + 1 < len(lines) and indentation(lines[end + 1]) > indentation(lines[start]):
            end += 1
        if start < end < len(lines) - 1 and lines[end + 1].strip() == "end":
            end += 1
    if end > start:
        yield lines[:start] + lines[end + 1 :]
        yield lines[:start] + lines[start + 1 : end] + lines[end + 1 :]


def indentation(line: str) -> int:
    return len(line) - len(line.lstrip())
