import pytest

import covary
from tests.engine.extremes import CYCLIC, PAST_A_LIMIT, numbered


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_input_past_a_limit_is_unsupported_and_names_it(name):
    language, source = PAST_A_LIMIT[name]
    report = covary.check(source, language)
    assert report.verdict == "unsupported"
    assert "limit on" in report.diagnostics[0].message.en


@pytest.mark.parametrize("name", CYCLIC)
def test_cycles_end_and_are_not_accepted(name):
    language, source = CYCLIC[name]
    assert covary.check(source, language).verdict in ("error", "unsupported")


def test_an_expanding_recursive_type_has_a_variance():
    source = "struct W<T>(T, Option<Box<W<fn(T)>>>);"
    assert covary.check(source).verdict == "ok"
    assert covary.variance(source) == {"W": {"T": "invariant"}}


def test_a_long_function_with_many_loans_in_force_is_within_the_limits():
    body = numbered("let mut a{n} = 1;\na{n} = 2;\nall.push(&a{n});\nif stop {{ return }}\n", 1000)
    assert covary.check(f"fn f(stop: bool) {{ let mut all = vec![]; {body} drop(all) }}").verdict == "ok"
