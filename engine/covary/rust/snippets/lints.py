"""Whether a lint could reject a program that is otherwise sound. The engine runs none, so it errs towards "could"."""

from __future__ import annotations

import math
import re

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import Diagnostic
from covary.rust.snippets.outline import attributes
from covary.rust.syntax.tokens import Token, source_text, split_at_commas, tree_end

_MAY_REJECT = Text("the lint `{name}`, which may reject this program", "lint `{name}`，它可能拒绝这个程序")
_MAY_FAIL_LATE = Text("a constant that may panic when code is generated", "可能在生成代码时 panic 的常量")
# No lint, but like one it is reported after the passes that the engine has.
_LATE_CONSTANT = r"\bconst (?:\{|\w+ :)[^;]*\b(?:panic|assert|unreachable) !"
# Some of the searches take quadratic time.
_LONGEST_SEARCHED = 10_000
_MAY_REJECT_LONG = Text("lints, which may reject a program this long", "lint，它们可能拒绝这么长的程序")
_LITERAL = r"\b\d\w*"
# For each lint that rustc denies by default, what code must hold to set it off, with one space between tokens.
_SIGNS = {
    "unconditional_panic": r"^(?=.*(?:[=(&,:;{] \[|\bb\"))(?=.*[\w)\]] \[ (?![^\]]*\.\.))"
    r"|^(?=.* [/%]=? )(?=.* 0(?:_?[iu]\w+)? )",
    "static_mut_refs": r"\bstatic mut\b",
    "bindings_with_variant_name": r"^(?=.*\benum\b).*(?:[{},|]|\blet) [A-Z]\w* (?:=>|\||=) ",
    "mutable_transmutes": r"\btransmute\b",
    "invalid_reference_casting": r"\bas \* const\b.*\* mut\b|\bcast_mut\b",
    "deref_nullptr": r"\bnull(?:_mut)?\b|\b0 as \*",
    "dangerous_implicit_autorefs": r"\bunsafe\b.*\( \* \w+ \) [.\[]",
    "never_type_fallback_flowing_into_unsafe": r"\bzeroed\b",
    "invalid_atomic_ordering": r"\b(?:Acquire|Release|AcqRel|fence|compiler_fence)\b",
    "invalid_from_utf8_unchecked": r"\bfrom_utf8_unchecked",
    "let_underscore_lock": r"\blet _ = [^;]*\. (?:lock|read|write) \(",
    "undropped_manually_drops": r"\bManuallyDrop\b.*\bdrop \(",
    "enum_intrinsics_non_enums": r"\bdiscriminant\b",
    "no_mangle_const_items": r"\bno_mangle\b.*\bconst\b",
    "useless_deprecated": r"\[ deprecated\b",
    "conflicting_repr_hints": r"\brepr \( [^)]*,|\brepr\b[^{;]*\brepr\b",
    "patterns_in_fns_without_body": r"\bfn \w+ [^{;]*[(,] mut [^{;]*;",
    "invalid_type_param_default": r"\b(?:fn \w+|impl) < [^>(]*=",
    "unknown_crate_types": r"\bcrate_type\b",
    "long_running_const_eval": r"\b(?:const|static)\b.*\b(?:loop|while)\b",
}


def lint_doubt(tokens: list[Token], lints: str) -> Diagnostic | None:
    """`lints` is one of `covary.options.LINTS`."""
    if lints == "none" or not tokens:
        return None
    for attribute in attributes(tokens):
        for index, token in enumerate(attribute[:-1]):
            if token.text in ("deny", "forbid") and attribute[index + 1].kind == "(":
                for name in map(
                    source_text, split_at_commas(attribute[index + 2 : tree_end(attribute, index + 1) - 1])
                ):
                    if _may_fire(name, tokens):
                        return Unsupported(_MAY_REJECT.format(name=name), token.span).diagnostic
    if lints == "all":
        code = " ".join(re.sub(r'(?s)".*"', '""', token.text) for token in tokens if token.kind != "doc") + " "
        if len(code) > _LONGEST_SEARCHED:
            return Unsupported(_MAY_REJECT_LONG, tokens[0].span).diagnostic
        allowed = " ".join(re.findall(r"\[ (?:allow|warn|expect) \(([^)]*)", code)).split()
        for lint in [_overflow(code), *(lint for lint, sign in _SIGNS.items() if re.search(sign, code))]:
            if lint and lint not in allowed:
                return Unsupported(_MAY_REJECT.format(name=lint), tokens[0].span).diagnostic
        if re.search(_LATE_CONSTANT, code):
            return Unsupported(_MAY_FAIL_LATE, tokens[0].span).diagnostic
    return None


def _may_fire(name: str, tokens: list[Token]) -> bool:
    if name in ("unsafe_code", "unsafe_op_in_unsafe_fn"):
        return any(token.text in ("unsafe", "no_mangle", "export_name", "link_section") for token in tokens)
    # Another tool's lint, or `reason = ".."`.
    return name.isidentifier()


def _overflow(code: str) -> str | None:
    """Whether the program's numbers, alone or put together, could pass the narrowest type that it names."""
    limit = 2 ** (min([32, *map(int, re.findall(r"[iu](8|16)\b", code))]) - 1)
    numbers = [_value(literal) for literal in re.findall(_LITERAL, code)]
    if any(number >= limit for number in numbers):
        return "overflowing_literals"
    operators = set(re.findall(r"[\w)\]] ([-+*]|<<|>>(?= \d))=? ", code))
    extreme = re.search(r"\b(?:MAX|MIN|max_value|min_value)\b|! \d", code)
    below_zero = "-" in operators and re.search(r"u(?:\d+|size)\b", code)
    large = (math.prod(number + 1 for number in numbers) if "*" in operators else sum(numbers)) >= limit
    if numbers and (operators & {"<<", ">>"} or below_zero or (operators and (extreme or large))):
        return "arithmetic_overflow"
    return None


def _value(literal: str) -> float:
    digits = re.sub(r"_|[iu](?:\d+|size)$", "", literal)
    try:
        return (
            float(min(int(digits, 0), 2**64)) if digits[:2] in ("0x", "0o", "0b") else float(digits.partition("f")[0])
        )
    except ValueError:
        return 0
