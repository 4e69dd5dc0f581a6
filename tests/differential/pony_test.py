import os
from random import Random

import pytest

from tests.differential import pony, pony_signatures
from tests.differential.cases import Program
from tests.differential.editing import edited_cases
from tests.differential.judging import describe, judge
from tests.differential.oracle import Oracle
from tests.differential.pony_edits import EDITS
from tests.engine.pony.marked import PROGRAMS

# ponyc takes 0.4 s for each program, so only a share of the marks is confirmed unless all are asked for.
STRIDE = 1 if os.environ.get("COVARY_ALL_PONY_MARKS") else 6
EDITS_IN_CI = 30


@pytest.fixture(scope="module")
def ponyc():
    if pony.version() != f"ponyc {pony.RELEASE}":
        pytest.skip(f"ponyc {pony.RELEASE} is absent")
    return Oracle(pony.LANGUAGE)


def as_program(marked):
    return Program(marked.name, "marked", "pony", marked.source)


def test_ponyc_reports_the_marked_lines(ponyc):
    for marked in PROGRAMS[::STRIDE]:
        if not marked.lines("unsupported"):
            lines = {error.line for error in ponyc.ask(as_program(marked)).errors}
            assert marked.lines("error") <= lines and bool(lines) == bool(marked.lines("error")), marked.name


def test_seeded_edits_get_no_wrong_verdict(ponyc):
    programs = [as_program(marked) for marked in PROGRAMS if "//~" not in marked.source]
    judgements = [judge(case) for case in edited_cases(ponyc, programs, EDITS_IN_CI, seed=0)]
    assert [describe(found) for found in judgements if found.outcome in ("wrong", "crash")] == []
    assert sum(found.outcome == "agree" for found in judgements) == EDITS_IN_CI


def test_the_signature_table_is_what_the_library_declares(ponyc):
    if not (pony.checkout() / "VERSION").exists():
        pytest.skip("ponyc was not built from a checkout")
    assert pony_signatures.table(pony.checkout()) == pony_signatures.TABLE.read_text("utf-8")


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_changes_code_and_no_comment(name):
    comment = "// let a: String iso = consume b.c()?\n"
    sources = [comment + marked.source for marked in PROGRAMS]
    edited = {EDITS[name](source, Random(0)) for source in sources} - {None, *sources}
    assert edited
    assert all(source.startswith(comment) for source in edited)
