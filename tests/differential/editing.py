"""Making new programs from accepted ones, by one seeded edit each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from tests.differential.cases import Case, Program
from tests.differential.oracle import Oracle

ATTEMPTS_PER_EDIT = 200


def edited_cases(oracle: Oracle, programs: Sequence[Program], count: int, seed: int) -> Iterator[Case]:
    """`count` distinct edits of those `programs` that compile. Each kind of edit is drawn equally often."""
    random = Random(seed)
    edits = sorted(oracle.language.edits.items())
    seen = {program.source for program in programs}
    made = 0
    for _ in range(count * ATTEMPTS_PER_EDIT):
        if made == count:
            return
        program = random.choice(programs)
        name, edit = random.choice(edits)
        source = edit(program.source, random)
        if source is None or source in seen:
            continue
        seen.add(source)
        original = oracle.ask(program)
        if original and not original.errors:
            case = oracle.ask(replace(program, id=f"{program.id}~{seed}.{made}", family=name, source=source))
            if case:
                made += 1
                yield case
