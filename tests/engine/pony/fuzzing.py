"""Seeded damage to the marked programs. For a long run: `python -m tests.engine.pony.fuzzing SECONDS [SEED]`."""

import re

import covary
from tests.engine.fuzzing import run_on
from tests.engine.pony.marked import PROGRAMS

PIECE = re.compile(r"\w+|\s+|=>|->|.")
SOURCES = [re.sub(r" *//~.*", "", program.source) for program in PROGRAMS]
WORDS = sorted({piece for source in SOURCES for piece in PIECE.findall(source)})


def kind(piece):
    return piece[0].isupper(), piece[0].isalpha(), piece in ("iso", "trn", "ref", "val", "box", "tag")


def damaged(random, sources=SOURCES):
    """Most changes keep the grammar, so that they reach the later layers."""
    pieces = PIECE.findall(random.choice(sources))
    for _ in range(random.randint(1, 3)):
        at = random.choice([i for i, piece in enumerate(pieces) if not piece.isspace()] or [0])
        choice = random.randrange(8)
        if choice < 4:
            pieces[at] = random.choice(
                [word for word in (pieces if choice else WORDS) if kind(word) == kind(pieces[at])] or WORDS
            )
        elif choice == 4:
            pieces[at] = " "
        elif choice == 5:
            pieces.insert(at, f" {random.choice(WORDS)} ")
        else:
            line = random.choice(random.choice(sources if choice == 6 else ["".join(pieces)]).split("\n"))
            pieces.insert(random.choice([i for i, piece in enumerate(pieces) if "\n" in piece] or [0]), f"\n{line}\n")
    return "".join(pieces)


def examine(source, **options):
    report = covary.check(source, "pony", **options)
    lines = source.split("\n")
    assert (report.verdict == "ok") == (not report.diagnostics)
    for span in (item.span for item in (*report.diagnostics, *report.hovers)):
        assert (1, 1) <= span[:2] <= span[2:] <= (span.end_line, len(lines[span.end_line - 1]) + 1)


def examine_damaged(random):
    source = damaged(random)
    options = {"explain": random.random() < 0.3}
    if random.random() < 0.3:
        options.update(snippet=True, context=[damaged(random)])
        source = (
            "\n".join(
                line[random.choice((0, 2, 4)) :] if line[:4].isspace() else line.lstrip()
                for line in source.split("\n")[1:]
            )
            if random.random() < 0.5
            else source
        )
    try:
        examine(source, **options)
    except Exception as fault:
        fault.add_note(f"{options}\n{source}")
        raise


if __name__ == "__main__":
    run_on(examine_damaged)
