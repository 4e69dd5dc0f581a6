"""Subtyping claims in prose, such as `iso <: trn`: reading them, and the engine's judgement of them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import covary
from covary import Answer, InputError

Status = Literal["holds", "outdated", "false", "undecided"]

CAPABILITY = r"(?:iso|trn|ref|val|box|tag)"
_FORM = rf"{CAPABILITY}[!^]?(?:->{CAPABILITY}[!^]?)*"
_CAPABILITY_CLAIM = re.compile(rf"({_FORM})<:({_FORM})")
_PONY_SIGNS = re.compile(r"(?i:(?:```|~~~) *pony)|\b(?:iso|trn)\b")
_RUST_SIGNS = re.compile(r"(?i:(?:```|~~~) *(?:rust|rs)\b)|&'[a-z]|&mut\b|'static\b")
_FREE_LIFETIME = re.compile(r"'(?!static\b)\w+")
_TYPE_PARAMETER = re.compile(r"\b[A-Z]\d?\b")


@dataclass(frozen=True)
class Claim:
    text: str
    language: str


@dataclass(frozen=True)
class Judgement:
    """`answer` is the engine's under the default rules; there is none for a claim it cannot read."""

    status: Status
    answer: Answer | None = None


def page_language(text: str) -> str:
    """The programming language that a page is about."""
    if re.search(r"Objective[ -]Rust", text):
        return "objective-rust"
    if not any(word in text for word in ("iso", "trn")) and "pony" not in text.lower():
        return "rust"
    return "pony" if len(_PONY_SIGNS.findall(text)) > len(_RUST_SIGNS.findall(text)) else "rust"


def read_claim(code: str, language: str) -> Claim | None:
    """The claim in a code span, with stray spaces and full-width characters mended. `language` is the page's."""
    text = " ".join(unicodedata.normalize("NFKC", code).split())
    sub, _, sup = (part.strip() for part in text.partition("<:"))
    if not sub or not sup or "<:" in sup:
        return None
    if forms := _CAPABILITY_CLAIM.fullmatch(text.replace(" ", "")):
        return Claim(f"{forms[1]} <: {forms[2]}", "pony")
    if language == "pony" and _RUST_SIGNS.search(text):
        language = "rust"
    return Claim(f"{sub} <: {sup}", language)


def judge(claim: Claim, context: Iterable[str] = ()) -> Judgement:
    """`context` holds the page's earlier examples, whose types the claim may name."""
    return _judge(claim, tuple(context))


@lru_cache(maxsize=4096)
def _judge(claim: Claim, context: tuple[str, ...]) -> Judgement:
    answer = _ask(claim.text, claim.language, context)
    if answer is None or answer.holds is None:
        return Judgement("undecided", answer)
    if answer.holds:
        return Judgement("holds", answer)
    if claim.language == "pony":
        classic = _ask(claim.text, "pony", context, "classic")
        return Judgement("outdated" if classic and classic.holds else "false", answer)
    return Judgement("undecided" if _rests_on_the_prose(claim, context) else "false", answer)


def _rests_on_the_prose(claim: Claim, context: tuple[str, ...]) -> bool:
    """`&'long T <: &'short T` is true given what the sentence says of the lifetimes, which we cannot read.

    Such a claim is false only if it fails even when all its free names stand for the same thing.
    """
    if re.search(r"\bwhere\b", claim.text):
        return False
    bound = {name for binder in re.findall(r"for\s*<([^>]*)>", claim.text) for name in _FREE_LIFETIME.findall(binder)}
    merged = _FREE_LIFETIME.sub(lambda name: name[0] if name[0] in bound else "'free", claim.text)
    answer = _ask(_TYPE_PARAMETER.sub("T", merged), claim.language, context)
    return answer is None or answer.holds is not False


def _ask(text: str, language: str, context: tuple[str, ...], rules: str | None = None) -> Answer | None:
    try:
        return covary.query(text, language, rules=rules, context=context)
    except InputError:
        return None
