from random import Random

import pytest

import covary

CONTEXT = [
    'trait Pet\n  fun name(): String => ""\nclass Cat is Pet\nclass Rock\n  fun name(): String => ""',
    "interface Named\n  fun name(): String",
]


def query(claim, **options):
    return covary.query(claim, "pony", context=CONTEXT, **options)


@pytest.mark.parametrize(
    ("claim", "holds"),
    [
        ("iso^<:val", True),
        ("  trn ! <:\tbox ", True),
        ("iso->ref <: tag", True),
        ("iso -> ref <: box", False),
        ("box->val->ref <: val", True),
        ("tag->val <: tag", False),
        ("#share <: tag", True),
        ("#read <: val", False),
        ("String iso^ <: String val", True),
        ("String iso <: String val", False),
        ("U8 <: (U8 | None)", True),
        ("U8 | None <: Stringable", True),
        ("(U8, String) <: (Number, Any val)", True),
        ("Array[String ref] <: Array[String box]", False),
        ("Array[U8] <: ReadSeq[U8]", True),
        ("{(Any val): String} <: {(String): Stringable}", True),
        ("val->String ref <: String val", True),
        ("Cat <: Pet", True),
        ("Rock <: Pet", False),
        ("Rock <: Named", True),
    ],
)
def test_claims(claim, holds):
    answer = query(claim)
    assert (answer.holds, answer.derivation.holds) == (holds, holds)


@pytest.mark.parametrize("claim", ["iso <: trn", "String iso <: String val", "trn->trn <: trn"])
def test_the_rule_sets_differ(claim):
    assert query(claim, rules="classic").holds and not query(claim).holds


@pytest.mark.parametrize(
    "claim",
    [
        "",
        "iso",
        "iso <:",
        "iso <: val <: box",
        "iso <: value",
        "iso <: String",
        "Dog <: Pet",
        "Array <: Any",
        "iso！<: tag",
    ],
)
def test_an_unreadable_claim_is_an_input_error(claim):
    with pytest.raises(covary.InputError):
        query(claim)


def test_a_type_seen_through_trn_is_undecided_under_the_classic_rules():
    assert query("trn->Cat trn <: Cat trn", rules="classic").holds is None


def random_type(random, depth=2):
    kind = random.randrange(6) if depth else 0
    if kind < 3:
        name = random.choice(["Cat", "Pet", "Rock", "Named", "Any", "Array[Cat]", "Array[Pet]"])
        return f"{name} {random.choice(['iso^', 'iso', 'trn', 'ref', 'val', 'box', 'tag'])}"
    return f"({random_type(random, depth - 1)}{' |&,'[kind - 2]} {random_type(random, depth - 1)})"


def test_subtyping_of_types_is_reflexive_and_has_unions_above_and_intersections_below():
    random = Random(0)
    for _ in range(150):
        a, b = random_type(random), random_type(random)
        # ponyc compares an intersection with a union one member at a time, which can miss a proof.
        if "&" not in a:
            assert all(query(claim).holds for claim in (f"{a} <: {a}", f"{a} <: ({a} | {b})", f"({a} & {b}) <: {a}"))


def test_subtyping_of_types_is_transitive():
    random = Random(1)
    types = [random_type(random, 1) for _ in range(30)]
    below = {(a, b) for a in types for b in types if query(f"{a} <: {b}").holds}
    assert len(below) > 2 * len(types)
    assert all((a, c) in below for a, b in below for c in types if (b, c) in below)
