"""Seeded damage to the marked programs. For a long run: `python -m tests.engine.rust.fuzzing SECONDS [SEED]`."""

import re

import covary
from covary import bridge
from covary.options import EDITIONS
from covary.rust.syntax.tokens import ANY_KEYWORD
from tests.engine.fuzzing import run_on
from tests.engine.rust.marked import marked_programs
from tests.engine.rust.mutations import PIECE, damaged, random_text

SOURCES = [re.sub(r" *//~.*", "", program.source) for program in marked_programs()]
CLAIMS = ["for<'a> fn(&'a mut Vec<T>) <: fn(&'static mut Vec<T>)", "Box<dyn Fn(&u8) + 'a> <: Box<dyn Fn(&'b u8)>"]


def renamed(source, random):
    """Swaps names for others of their kind. That keeps the grammar, and so reaches the later passes."""
    pieces = PIECE.findall(source)
    names = [at for at, piece in enumerate(pieces) if re.fullmatch(r"'?\w+", piece) and piece not in ANY_KEYWORD]
    for at in random.sample(names, min(len(names), random.randint(1, 2))):
        alike = [pieces[other] for other in names if kind(pieces[other]) == kind(pieces[at])]
        pieces[at] = random.choice(alike)
    return "".join(pieces)


def kind(name):
    return name[0] == "'", name[0].isupper(), name[0].isdigit()


def examine_damaged(random):
    source = random.choice(SOURCES)
    source = random.choices(
        [
            renamed(source, random),
            damaged(source, random),
            source[: random.randint(0, len(source))],
            random_text(random),
        ],
        weights=[5, 4, 1, 1],
    )[0]
    options = {
        "language": random.choices(["rust", "objective-rust"], [9, 1])[0],
        "edition": random.choices(EDITIONS, [1, 1, 6, 2])[0],
        "explain": random.random() < 0.3,
    }
    if random.random() < 0.2:
        options.update(snippet=True, context=[random.choice(SOURCES)])
    claim = damaged(random.choice(CLAIMS), random)
    try:
        report = covary.check(source, **options)
        assert (report.verdict == "ok") == (not report.diagnostics)
        assert all(1 <= found.line <= source.count("\n") + 1 for found in report.diagnostics)
        answer = bridge.handle({"op": "query", "claim": claim, "context": options.get("context", [])})
        assert answer["derivation"] or answer["diagnostics"]
    except Exception as fault:
        fault.add_note(f"{options}\n{claim}\n{source}")
        raise


if __name__ == "__main__":
    run_on(examine_damaged)
