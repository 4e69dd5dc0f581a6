"""Claims about Rust types, their derivations, and variance tables."""

import pytest

import covary
from covary.report import InputError
from covary.rust.queries import definition_variances, type_variances
from covary.rust.rules import RULES
from tests.differential.cases import Program

SUBTYPES = [
    ("u8", "u8", "", True),
    ("u8", "u16", "", False),
    ("&'static str", "&'a str", "", True),
    ("&'a str", "&'static str", "", False),
    ("&'a str", "&'b str", "", False),
    ("&'a str", "&'c str", "'a: 'b, 'b: 'c", True),
    ("&'a str", "&'c str", "'a: 'static", True),
    ("&'a mut T", "&'b mut T", "'a: 'b", True),
    ("&'c mut &'a T", "&'c mut &'b T", "'a: 'b", False),
    ("&'c mut &'a T", "&'c mut &'b T", "'a: 'b, 'b: 'a", True),
    ("&'a &'b u8", "&'a &'a u8", "", True),
    ("&'a mut u8", "&'a u8", "", False),
    ("*const &'a u8", "*const &'b u8", "'a: 'b", True),
    ("*mut &'a u8", "*mut &'b u8", "'a: 'b", False),
    ("(&'static u8, [&'static u8; 2])", "(&'a u8, [&'b u8; 2])", "", True),
    ("[u8; 2]", "[u8; 3]", "", False),
    ("Vec<&'a T>", "Vec<&'b T>", "'a: 'b", True),
    ("Cell<&'a T>", "Cell<&'b T>", "'a: 'b", False),
    ("Rc<RefCell<&'static u8>>", "Rc<RefCell<&'a u8>>", "", False),
    ("PhantomData<fn(&'b u8)>", "PhantomData<fn(&'a u8)>", "'a: 'b", True),
    ("Option<T>", "Option<U>", "", False),
    ("fn(&'a u8)", "fn(&'static u8)", "", True),
    ("fn(&'static u8)", "fn(&'a u8)", "", False),
    ("fn(fn(&'static u8))", "fn(fn(&'a u8))", "", True),
    ("fn()", "unsafe fn()", "", False),
    ("for<'x> fn(&'x u8)", "fn(&'static u8)", "", True),
    ("fn(&'static u8)", "for<'x> fn(&'x u8)", "", False),
    ("fn(&'a u8)", "fn(&u8)", "", False),
    ("for<'x> fn(&'x u8) -> &'x u8", "fn(&'a u8) -> &'a u8", "", True),
    ("for<'x> fn(&'x u8) -> &'x u8", "fn(&'a u8) -> &'b u8", "", False),
    ("for<'x, 'y> fn(&'x u8, &'y u8)", "for<'z> fn(&'z u8, &'z u8)", "", True),
    ("for<'z> fn(&'z u8, &'z u8)", "for<'x, 'y> fn(&'x u8, &'y u8)", "", True),
    ("for<'z> fn(&'z u8, &'z u8) -> &'z u8", "for<'x, 'y> fn(&'x u8, &'y u8) -> &'x u8", "", False),
    ("for<'x> fn(&'x u8) -> &'static u8", "for<'x> fn(&'x u8) -> &'x u8", "", True),
    ("for<'x> fn(fn(&'x u8))", "fn(for<'y> fn(&'y u8))", "", True),
    ("fn(for<'y> fn(&'y u8))", "for<'x> fn(fn(&'x u8))", "", False),
    ("Cell<for<'x> fn(&'x u8)>", "Cell<fn(&u8)>", "", True),
    ("Cell<for<'x> fn(&'x u8)>", "Cell<fn(&'static u8)>", "", False),
    ("Box<dyn Debug + 'static>", "Box<dyn Debug + 'a>", "", True),
    ("Box<dyn Debug + 'a>", "Box<dyn Debug>", "", False),
    ("Box<dyn Debug + Send>", "Box<dyn Debug>", "", False),
    ("Box<dyn AsRef<&'static u8>>", "Box<dyn AsRef<&'a u8>>", "", False),
    ("Box<dyn Iterator<Item = &'static u8>>", "Box<dyn Iterator<Item = &'a u8>>", "", False),
    ("&'a dyn for<'x> Fn(&'x u8) -> &'x u8", "&'a dyn Fn(&'static u8) -> &'static u8", "", True),
    ("&'a dyn Fn(&'static u8)", "&'a dyn Fn(&u8)", "", False),
    ("<Vec<&'static u8> as IntoIterator>::Item", "&'a u8", "", True),
]
ANIMALS = ["trait Animal {}\ntrait Cat: Animal {}\ntrait Dog: Animal {}"]


def claim_of(left, right, bounds):
    return f"{left} <: {right}" + (f" where {bounds}" if bounds else "")


def failing_leaf(answer):
    return next(step for step in answer.derivation.walk() if not step.holds and all(p.holds for p in step.premises))


@pytest.mark.parametrize(("left", "right", "bounds", "holds"), SUBTYPES)
def test_subtyping(left, right, bounds, holds):
    answer = covary.query(claim_of(left, right, bounds))
    assert answer.holds is holds, answer
    for step in answer.derivation.walk():
        assert step.rule in RULES
        assert step.note.en != step.note.zh
        assert not step.holds or all(premise.holds for premise in step.premises)


@pytest.mark.parametrize(("left", "right", "bounds", "holds"), SUBTYPES)
def test_subtyping_as_the_compiler_sees_it(left, right, bounds, holds, rustc):
    # Inside an `Option`, a value cannot be coerced, so only subtyping converts it.
    source = (
        "use std::{cell::*, fmt::Debug, marker::PhantomData, rc::Rc};\n"
        f"fn f<'a, 'b, 'c, T, U>(x: Option<{left}>) -> Option<{right}> where {bounds} {{ x }}"
    )
    assert (not rustc.ask(Program("claim", "queries", "rust", source, "2021")).errors) is holds


@pytest.mark.parametrize(
    ("claim", "holds"),
    [
        ("'static: 'a", True),
        ("'static <: 'a", True),
        ("'a :> 'static", True),
        ("'a: 'b", False),
        ("'a <: 'c where 'a <: 'b, 'b: 'c", True),
        ("'a: 'b + 'c where 'a: 'b", False),
        ("Vec<u8>: 'static", True),
        ("&'a T: 'b where 'a: 'b", False),
        ("&'a T: 'b where 'a: 'b, T: 'a", True),
        ("Rc<u8>: Send", False),
        ("Vec<T>: Clone + Send where T: Copy + Send", True),
        ("&'a u8: Any", False),
        ("Box<T> <: Box<U> where T <: U", True),
        ("fn(U) <: fn(T) where T <: U", True),
        ("Cell<T> <: Cell<U> where T <: U", False),
        ("Box<Sub> <: Box<Super> where Sub <: Super", True),
        ("&mut &str <: &mut &str", True),
        ("&str <: &'static str", False),
        ("[&'static T; n] <: [&'a T; n]", True),
        ("for<'a> fn(&'a u8) <: fn(&'a u8)", True),
        ("dyn Trait<T> + 'static <: dyn Trait<T> + 'a  // a comment", True),
    ],
)
def test_other_claims(claim, holds):
    assert covary.query(claim).holds is holds


def test_a_failure_shows_the_invariant_position_and_the_missing_bound():
    answer = covary.query("Cell<&'a T> <: Cell<&'b T> where 'a: 'b")
    assert "invariant in `T`" in answer.derivation.note.en
    assert failing_leaf(answer).judgement == "'b: 'a"


def test_a_derivation_names_the_lifetime_it_chose():
    derivation = covary.query("for<'a> fn(&'a u8) -> &'a u8 <: fn(&'b u8) -> &'b u8").derivation
    assert (derivation.rule.id, derivation.note.en) == ("rust-forall-sub", "choose `'a = 'b`")


@pytest.mark.parametrize(
    ("claim", "exact", "naive", "variance"),
    [
        ("Cat <: Cat", True, True, True),
        ("Cat <: Animal", False, True, True),
        ("Animal <: Cat", False, False, False),
        ("Cat <: Dog", False, False, False),
        ("&Cat <: &Animal", False, True, True),
        ("&mut Cat <: &mut Animal", False, True, False),
        ("fn(Animal) <: fn(Cat)", False, False, True),
        ("fn(Cat) <: fn(Animal)", False, True, False),
    ],
)
def test_objective_rust(claim, exact, naive, variance):
    found = [
        covary.query(claim, "objective-rust", rules=rules, context=ANIMALS).holds
        for rules in ("exact", "naive", "variance")
    ]
    assert found == [exact, naive, variance]


def test_claims_see_the_latest_readable_definition():
    claim = "Slot<&'static u8> <: Slot<&'a u8>"
    covariant, invariant = "struct Slot<T>(T);\nlet x = Slot(1);", "# use std::cell::Cell;\nstruct Slot<T>(Cell<T>);"
    assert covary.query(claim, context=[invariant, covariant]).holds is True
    assert covary.query(claim, context=[covariant, invariant]).holds is False
    assert covary.query(claim, context=[covariant, "struct Slot<T>(*mut T; {"]).holds is True


@pytest.mark.parametrize("context", [[], ["struct Slot<T>(Unknown<T>);"]])
def test_unknown_names_leave_a_claim_undecided(context):
    answer = covary.query("Slot<&'static u8> <: Slot<&'a u8>", context=context)
    assert answer.holds is None
    assert answer.diagnostics[0].kind == "unsupported"


@pytest.mark.parametrize(
    "claim",
    ["", "u8", "u8 <:", "<: u8", "u8 <: u8 <: u8", "'a <: u8", "Vec<u8 <: u8", "Vec <: Vec", "u8 <: u8 where 3"],
)
def test_unreadable_claims(claim):
    with pytest.raises(InputError):
        covary.query(claim)


def test_every_prefix_of_a_claim_is_answered_or_refused():
    claim = "for<'a> fn(&'a [T; n], Cell<&'b u8>) <: Box<dyn Fn(u8) -> T + 'b> where 'b: 'c, T: Copy"
    outcomes = set()
    for end in range(len(claim) + 1):
        try:
            outcomes.add(covary.query(claim[:end]).verdict)
        except InputError:
            outcomes.add("unreadable")
    assert outcomes == {"error", "unsupported", "unreadable"}


def test_variance_of_recursive_types():
    source = """
        struct Even<T>(Option<Box<Odd<T>>>, fn(T));
        struct Odd<T>(Even<T>);
        struct Grow<T>(T, Option<Box<Grow<fn(T)>>>);
        enum Idle<'a, T, const N: usize> { Again(Box<Idle<'a, T, N>>), Marked(PhantomData<&'a ()>) }
    """
    assert covary.variance(source) == {
        "Even": {"T": "contravariant"},
        "Odd": {"T": "contravariant"},
        "Grow": {"T": "invariant"},
        "Idle": {"'a": "covariant", "T": "bivariant", "N": "invariant"},
    }


def test_variance_lists_the_fields_that_decide_it():
    (found,) = definition_variances("struct Both<T> { read: fn() -> T, other: u8, write: fn(T) }")
    assert [(use.field, use.type, use.variance) for use in found.parameters[0].uses] == [
        ("read", "fn() -> T", "covariant"),
        ("write", "fn(T)", "contravariant"),
    ]


@pytest.mark.parametrize("source", ["struct S<T>(Unknown<T>);", "struct S<T>(T", "struct S(&u8);"])
def test_variance_refuses_what_it_cannot_read(source):
    with pytest.raises(InputError):
        covary.variance(source)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("&'a mut T", {"'a": "covariant", "T": "invariant"}),
        ("[T; n]", {"T": "covariant"}),
        ("fn(T) -> U", {"T": "contravariant", "U": "covariant"}),
        ("dyn Trait<T> + 'a", {"T": "invariant", "'a": "covariant"}),
        ("std::cell::UnsafeCell<T>", {"T": "invariant"}),
        ("HashMap<K, V>", {"K": "covariant", "V": "covariant"}),
    ],
)
def test_variance_of_a_type_expression(text, expected):
    assert list(type_variances(text).items()) == list(expected.items())


@pytest.mark.parametrize("mark", ["# ", "#\t", "  # "])
def test_a_claim_sees_the_hidden_lines_of_earlier_examples(mark):
    context = [f"{mark}#![allow(unused)]\n{mark}struct Slot<T>(T);"]
    assert covary.query("Slot<&'static u8> <: Slot<&'a u8>", context=context).holds is True
