import gc
from random import Random

import pytest

import covary
from covary.pony import library
from covary.pony.types import inheritance
from covary.pony.types.model import Entity
from tests.engine.pony.fuzzing import SOURCES, examine, examine_damaged


def test_every_prefix_gives_a_report():
    for source in Random(0).sample(SOURCES, 20):
        for length in range(len(source)):
            examine(source[:length], snippet=length % 2 == 0)


def test_damaged_programs_give_reports():
    random = Random(0)
    for _ in range(1500):
        examine_damaged(random)


def body(text):
    return f"class C\n  fun f(a: U8, c: Bool) =>\n    {text}"


def lines(template, count):
    return "\n".join(template.format(n=n, next=n + 1) for n in range(count))


PAST_A_LIMIT = {
    "parentheses": body("(" * 500 + "a" + ")" * 500),
    "blocks": body("if c then " * 500 + "a" + " end" * 500),
    "prefixes": body("not " * 5000 + "c"),
    "operators": body("a" + " + a" * 5000),
    "calls": body("a" + ".u8()" * 5000),
    "assignments": body("var x = a; " + "x = " * 5000 + "a"),
    "elseifs": body("if c then a " + "elseif c then a " * 5000 + "end"),
    "lambdas": body("{() => " * 500 + "None" + "}" * 500),
    "type arguments": "type T is " + "Array[" * 500 + "U8" + "]" * 500,
    "doubling aliases": "type T40 is U8\n" + lines("type T{n} is (T{next}, T{next})", 40),
    "doubling tuples": body("let t0 = a\n" + lines("let t{next} = (t{n}, t{n})", 40)),
    "doubling results": "class W[A]\n  fun g(): W[(A, A)] => W[(A, A)]\n  fun f() => W[U8]" + ".g()" * 40,
    "shared bodies": body("match a | 1 | 2 | 3 => " * 25 + "None" + " end" * 25),
    "build flags": body("ifdef " + " and ".join(f'"f{n}"' for n in range(40)) + " then None end"),
}


@pytest.mark.parametrize("source", PAST_A_LIMIT.values(), ids=PAST_A_LIMIT)
def test_input_past_a_limit_names_it(source):
    report = covary.check(source, "pony")
    assert report.verdict == "unsupported"
    assert "limit on" in report.diagnostics[0].message.en


@pytest.mark.parametrize(
    "source",
    [
        body("let v0 = a\n" + lines("let v{next} = if c then v{n} + 1 else v{n} end", 1000)),
        lines("class C{n}\n  fun f(): C{next} => C{next}", 500) + "\nclass C500",
        "trait T0\n  fun f() => None\n"
        + lines("trait L{n} is T{n}\ntrait R{n} is T{n}\ntrait T{next} is (L{n} & R{n})", 30)
        + "\nclass C is T30\n  fun g(): T0 => C",
    ],
    ids=["long method", "many classes", "ladder of traits"],
)
def test_big_programs_are_within_the_limits(source):
    assert covary.check(source, "pony").verdict == "ok"


def test_nothing_of_a_program_outlives_its_check():
    source = 'use "collections"\nclass Mine is Equatable[Mine]\n  fun f() => List[Mine].map[Mine]({(m) => Mine })'
    assert covary.check(source, "pony", explain=True).verdict == "ok"
    gc.collect()
    assert not [found for found in gc.get_objects() if isinstance(found, Entity) and found.name == "Mine"]


def test_a_report_does_not_depend_on_earlier_checks():
    forwards = [covary.check(source, "pony") for source in SOURCES]
    assert [covary.check(source, "pony") for source in reversed(SOURCES)] == forwards[::-1]


def test_every_library_signature_can_be_read():
    members = 0
    for name in library.package_names():
        package = library.package(name)
        for entity in map(package.find, package.names):
            assert all(parameter.cap for parameter in entity.parameters)
            assert entity.after_is or entity.kind != "type"
            for member in map(inheritance.member, [entity] * len(entity.declared), entity.declared):
                assert all(parameter.cap for parameter in getattr(member, "type_parameters", ()))
                members += 1
    assert members > 3000
