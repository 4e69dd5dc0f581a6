import json
from itertools import product

import pytest

import covary
from covary.pony import capabilities as caps
from covary.pony.capabilities import CAPABILITIES, FORMS, access, alias, is_subtype, viewpoint
from covary.pony.rules import RULES

both_rule_sets = pytest.mark.parametrize("rules", ["classic", "current"])


@both_rule_sets
def test_every_pair_matches_ponyc(shared, rules):
    table = json.loads((shared / "cases/pony-capabilities.json").read_text())[rules]["supertypes"]
    found = {a: [b for b in FORMS if covary.query(f"{a} <: {b}", "pony", rules=rules).holds] for a in FORMS}
    assert found == table


@both_rule_sets
def test_subtyping_is_a_preorder(rules):
    assert all(is_subtype(form, form, rules) for form in FORMS)
    for a, b, c in product(FORMS, repeat=3):
        if is_subtype(a, b, rules) and is_subtype(b, c, rules):
            assert is_subtype(a, c, rules), (a, b, c)


@both_rule_sets
def test_an_alias_is_a_supertype_and_a_consumed_reference_a_subtype(rules):
    for form in FORMS:
        assert is_subtype(form, alias(form), rules)
        assert is_subtype(caps.consume(form), form, rules)


@both_rule_sets
def test_a_viewpoint_grants_no_more_than_origin_and_field(rules):
    for origin, field in product(CAPABILITIES[:-1], CAPABILITIES):
        assert access(viewpoint(origin, field, rules)) <= min(access(origin), access(field))


def test_tables():
    assert [alias(cap) for cap in CAPABILITIES] == ["tag", "box", "ref", "val", "box", "tag"]
    assert [caps.recover(cap) for cap in CAPABILITIES] == ["iso", "iso^", "iso^", "val", "val", "tag"]
    assert list(filter(caps.sendable, CAPABILITIES)) == ["iso", "val", "tag"]
    assert [" ".join(viewpoint(origin, field) or "-" for field in CAPABILITIES) for origin in CAPABILITIES] == [
        "iso tag tag val tag tag",
        "iso box box val box tag",
        "iso trn ref val box tag",
        "val val val val val tag",
        "tag box box val box tag",
        "- - - - - -",
    ]
    assert viewpoint("trn", "trn", "classic") == "trn"
    writable = [" ".join(v for v in CAPABILITIES if caps.safe_to_write(origin, v)) for origin in CAPABILITIES]
    assert writable == ["iso val tag", "iso trn val tag", "iso trn ref val box tag", "", "", ""]


@both_rule_sets
def test_a_derivation_follows_from_its_premises(rules):
    for a, b in product((*FORMS, *caps.SETS), repeat=2):
        answer = covary.query(f"{a}<:{b}", "pony", rules=rules)
        assert answer.holds == is_subtype(a, b, rules)
        for step in answer.derivation.walk():
            assert RULES[step.rule.id] is step.rule
            assert step.note.en != step.note.zh
            if step.premises:
                assert step.holds == all(premise.holds for premise in step.premises)
