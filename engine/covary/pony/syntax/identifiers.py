"""How each kind of name is spelt."""

import re

from covary.messages import Text
from covary.pony.problems import Problems, Stage
from covary.pony.syntax.lexer import Token
from covary.pony.wording import syntax as say

_WORDS = r"[a-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*"
_SPELLINGS: dict[str, tuple[re.Pattern[str], Text]] = {
    "type": (re.compile(r"_?[A-Z][A-Za-z0-9]*"), say.TYPE_NAME),
    "type parameter": (re.compile(r"[A-Z][A-Za-z0-9]*"), say.TYPE_PARAMETER_NAME),
    "package": (re.compile(_WORDS), say.PACKAGE_NAME),
    "field": (re.compile(rf"_?{_WORDS}'*"), say.FIELD_NAME),
    "method": (re.compile(rf"_?{_WORDS}"), say.METHOD_NAME),
    "parameter": (re.compile(rf"{_WORDS}'*"), say.VARIABLE_NAME),
    "local": (re.compile(rf"_|{_WORDS}'*"), say.VARIABLE_NAME),
}


def check_spelling(name: Token, role: str, problems: Problems, stage: Stage = Stage.SYNTAX) -> None:
    pattern, message = _SPELLINGS[role]
    if not pattern.fullmatch(name.text):
        problems.add(stage, name, message, name=name.text)


def is_type_name(name: str) -> bool:
    return name.removeprefix("_")[:1].isupper()


def folded(name: str) -> str:
    """Two names in one scope must differ in more than case, unless only one names a type."""
    return name.upper() if is_type_name(name) else name.lower()
