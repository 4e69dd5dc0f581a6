"""The standard library's signatures, read from `signatures.txt` only as far as a check needs them.

After its version line the file has, for each package, a `package` line, then a header line for each type with
one indented line for each member, all in Pony syntax. A type of another package is written with that package's
name before it. `_` stands for a body or default value that is left out.
"""

import re
from functools import cache, partial

from covary.pony.problems import Elsewhere
from covary.pony.resolve.entities import Definition
from covary.pony.resolve.scopes import Package, TypeScope, Unit
from covary.pony.syntax.lexer import tokenize
from covary.pony.syntax.parser import FIELD_KEYWORDS, Parser
from covary.pony.types.model import Entity, Member

FORMAT = "covary-pony-signatures 1"

_TYPE = re.compile(r"^\w+ (?:\\\w+\\ )?(?:[a-z]{3} )?(\w+).*(?:\n .*)*", re.MULTILINE)
_MEMBER = re.compile(r"^ (\w+ (?:(?:[a-z]{3}|@) )?([\w']+).*)", re.MULTILINE)


@cache
def _sections() -> dict[str, str]:
    path = __file__.rpartition("__init__")[0] + "signatures.txt"
    version, *sections = globals()["__loader__"].get_data(path).decode().replace("\r", "").split("\npackage ")
    assert version.startswith(FORMAT)
    return dict(section.split("\n", 1) for section in sections)


def package_names() -> list[str]:
    return list(_sections())


def package(name: str) -> Package | None:
    return _package(name) if name in _sections() else None


def builtin() -> Package:
    return _package("builtin")


def alias_of(package_name: str) -> str:
    return package_name.replace("/", "_")


@cache
def _package(name: str) -> Package:
    texts = {found[1]: found[0] for found in _TYPE.finditer(_sections()[name])}
    return Package(name, list(texts), lambda entity: _define(texts[entity], _unit(name)))


@cache
def _unit(name: str) -> Unit:
    unit = Unit(Elsewhere(), builtin(), name)
    unit.elsewhere = _package(name).find
    unit.aliases = {
        alias_of(other): _package(other) for other in _sections() if f"{alias_of(other)}." in _sections()[name]
    }
    return unit


def _parser(text: str) -> Parser:
    problems = Elsewhere()
    return Parser(tokenize(text, problems), problems)


def _define(text: str, unit: Unit) -> Entity:
    definition = Definition(_parser(text.partition("\n")[0]).entity(), TypeScope(unit))
    members = _MEMBER.findall(text)
    entity = definition.entity
    if any(line.startswith("new ") for line, _ in members):
        entity.declared.pop("create", None)
    entity.declared.update({name: partial(_member, line, definition) for line, name in members})
    return entity


def _member(line: str, definition: Definition) -> Member:
    parser = _parser(line)
    if parser.token.kind in FIELD_KEYWORDS:
        return definition.field(parser.field())
    return definition.method(parser.method(definition.entity.kind))
