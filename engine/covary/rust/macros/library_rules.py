"""The less common standard macros, written as rules. `$crate` is `std` with the functions of `support` added."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from covary.rust.macros.rules import Rule, compile_rules
from covary.rust.syntax import expressions
from covary.rust.syntax.cursor import Cursor, Session
from covary.rust.syntax.lexer import tokenize
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.syntax import ast
    from covary.rust.syntax.tokens import Token

_RULES = {
    "addr_of": "($place:expr) => { &raw const $place }",
    "addr_of_mut": "($place:expr) => { &raw mut $place }",
    "matches": """
        ($value:expr, $shape:pat $(if $test:expr)? $(,)?) => {
            match $value { $shape $(if $test)? => true, _ => false }
        }
    """,
    "dbg": """
        () => { $crate::eprintln!("[main.rs:{}:{}]", $crate::line!(), $crate::column!()) };
        ($value:expr $(,)?) => {
            match $value {
                shown => {
                    let (line, column) = ($crate::line!(), $crate::column!());
                    $crate::eprintln!("[main.rs:{}:{}] {} = {:#?}", line, column, $crate::stringify!($value), shown);
                    shown
                }
            }
        };
        ($($value:expr),+ $(,)?) => { ($($crate::dbg!($value),)+) };
    """,
    "pin": "($value:expr $(,)?) => { $crate::pin_in_place(&mut { $value }) }",
    "ready": """
        ($poll:expr) => {
            match $poll {
                $crate::task::Poll::Pending => return $crate::task::Poll::Pending,
                $crate::task::Poll::Ready(output) => output,
            }
        }
    """,
    "try": """
        ($outcome:expr $(,)?) => {
            match $outcome {
                $crate::result::Result::Ok(success) => success,
                $crate::result::Result::Err(failure) => {
                    return $crate::result::Result::Err($crate::convert::From::from(failure))
                }
            }
        }
    """,
    "thread_local": """
        () => {};
        ($(#[$note:meta])* $who:vis static $key:ident : $held:ty = $start:expr $(; $($others:tt)*)?) => {
            $(#[$note])* $who const $key: $crate::thread::LocalKey<$held> = {
                fn __initial_value() -> $held { $start }
                $crate::local_key(__initial_value)
            };
            $($crate::thread_local! { $($others)* })?
        };
    """,
}


@cache
def rules_of(name: str) -> list[Rule] | None:
    session = Session("2024", [])
    tokens = tokenize(_RULES[name], session.edition, session.diagnostics)
    return compile_rules(tokens[:-1], tokens[0].span, session)


def select(call: ast.MacroCall, session: Session, parse: Callable[[Cursor], object]) -> list[Token]:
    """`cfg_select!`: the tokens of the first branch whose predicate holds. The others must `parse` all the same."""
    from covary.rust.syntax import cfg

    p = Cursor.over(call.tokens, session, call.span)
    chosen = None
    while p.kind != "eof":
        start = p.index
        while p.kind not in ("=>", "eof"):
            p.group() if p.kind == "(" else p.bump()
        predicate = p.tokens[start : p.index]
        holds = [token.kind for token in predicate] == ["_"] or cfg.holds(session, predicate, call.span)
        p.expect("=>")
        if p.kind == "{":
            branch = p.group()
            p.eat(",")
        else:
            start = p.index
            session.muted += 1
            expressions.parse_expression(p)
            session.muted -= 1
            branch = p.tokens[start : p.index]
            if p.kind != "eof":
                p.expect(",")
        if holds and chosen is None:
            chosen = branch
            continue
        unused = Cursor.over(branch, session, call.span)
        session.muted += 1
        parse(unused)
        session.muted -= 1
        unused.expect("eof")
    if chosen is None:
        p.fail(call.span, say.NO_PREDICATE_HOLDS)
    return chosen
