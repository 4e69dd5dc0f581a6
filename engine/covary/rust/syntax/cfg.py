"""Evaluates `cfg` predicates for an unoptimised build on x86-64 Linux that is not a test."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax.entries import is_entry_list
from covary.rust.syntax.tokens import split_at_commas, string_value, unwrapped
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.cursor import Session
    from covary.rust.syntax.tokens import Token

_NAMES = ("unix", "debug_assertions")
_VALUES = {
    "panic": ("unwind",),
    "target_abi": ("",),
    "target_arch": ("x86_64",),
    "target_endian": ("little",),
    "target_env": ("gnu",),
    "target_family": ("unix",),
    "target_feature": ("fxsr", "sse", "sse2"),
    "target_has_atomic": ("8", "16", "32", "64", "ptr"),
    "target_os": ("linux",),
    "target_pointer_width": ("64",),
    "target_vendor": ("unknown",),
}
_UNSTABLE = (
    *("overflow_checks", "ub_checks", "contract_checks", "sanitize", "relocation_model", "fmt_debug"),
    *("target_thread_local", "target_has_atomic_load_store", "target_has_atomic_equal_alignment"),
)


def holds_alone(session: Session, tokens: list[Token], span: Span) -> bool:
    """For the arguments of `cfg(..)`, which are one predicate."""
    parts = split_at_commas(tokens)
    if len(parts) != 1:
        session.invalid(span, say.CFG_TAKES_ONE)
        return True
    return holds(session, parts[0], span)


def holds(session: Session, tokens: list[Token], span: Span) -> bool:
    tokens = unwrapped(tokens)
    head = tokens[0] if tokens else None
    if head and len(tokens) == 1 and head.kind in ("true", "false"):
        return head.kind == "true"
    if head and head.kind == "ident":
        is_call = len(tokens) > 1 and tokens[1].kind == "("
        if head.text in _UNSTABLE or (is_call and head.text in ("version", "target")):
            session.invalid(head.span, say.UNSTABLE_CFG, head=head.text)
            return False
        if len(tokens) == 1:
            return head.text in _NAMES
        if tokens[1].kind == "=" and (value := string_value(tokens[2:])) is not None:
            return value in _VALUES.get(head.text, ())
        if is_call and tokens[1].value == len(tokens) - 2:
            return _combined(session, head, split_at_commas(tokens[2:-1]))
    session.invalid(
        head.span if head else span, say.BAD_CFG_PREDICATE if is_entry_list(tokens) else say.UNREADABLE_CFG_PREDICATE
    )
    return False


def _combined(session: Session, operator: Token, parts: list[list[Token]]) -> bool:
    results = [holds(session, part, operator.span) for part in parts]
    if operator.text == "all":
        return all(results)
    if operator.text == "any":
        return any(results)
    if operator.text == "not" and len(results) == 1:
        return not results[0]
    if operator.text == "not":
        fault = say.NOT_TAKES_ONE.at(operator.span)
    else:
        fault = say.UNKNOWN_CFG_OPERATOR.at(operator.span, operator=operator.text)
    if not session.muted:
        session.diagnostics.append(fault)
    return False
