"""`use` commands."""

from covary.limits import Unsupported
from covary.pony import library
from covary.pony.problems import Stage
from covary.pony.resolve.c_settings import CSettings
from covary.pony.resolve.scopes import Package, Unit
from covary.pony.syntax import ast
from covary.pony.syntax.conditions import possible
from covary.pony.syntax.identifiers import folded
from covary.pony.syntax.lexer import Token
from covary.pony.wording import declarations as say


def apply_uses(uses: list[ast.Use], unit: Unit) -> None:
    settings = CSettings(unit.problems)
    for use in uses:
        _apply_use(use, unit, settings)


def _apply_use(use: ast.Use, unit: Unit, settings: CSettings) -> None:
    problems = unit.problems
    if use.guard and not possible(((use.guard, True),)):
        problems.add(Stage.SUGAR, use, say.NEVER_TRUE)
    if not isinstance(use.target, Token):
        if use.alias:
            problems.add(Stage.SCOPE, use, say.ONLY_PACKAGES_ARE_NAMED)
        return
    scheme, colon, locator = _unquoted(use.target.text).partition(":")
    if not colon:
        scheme, locator = "package", scheme
    if scheme == "package":
        _import(use, locator, unit)
    elif scheme not in ("lib", "path", "cincludedir", "cdefine"):
        problems.add(Stage.SCOPE, use.target, say.UNKNOWN_SCHEME, name=scheme)
    elif use.alias:
        problems.add(Stage.SCOPE, use, say.ONLY_PACKAGES_ARE_NAMED)
    else:
        settings.add(use, scheme, locator)


def _unquoted(literal: str) -> str:
    return literal[3:-3] if literal.startswith('"""') else literal[1:-1]


def _import(use: ast.Use, name: str, unit: Unit) -> None:
    problems = unit.problems
    if use.guard:
        problems.add(Stage.SCOPE, use, say.GUARDED_PACKAGE)
        return
    package = library.package(name)
    if not package:
        raise Unsupported(say.OTHER_PACKAGE.format(name=name), problems.source.span(use))
    if use.alias:
        if folded(use.alias.text) in map(folded, unit.aliases):
            problems.add(Stage.SCOPE, use.alias, say.NAME_IN_USE, name=use.alias.text)
        unit.aliases[use.alias.text] = package
        return
    taken = {key for other in unit.imports for key in _exports(other)}
    if clash := next((name for key, name in _exports(package).items() if key in taken), None):
        problems.add(Stage.IMPORT, use, say.IMPORTED_TWICE, name=clash)
    unit.imports.append(package)


def _exports(package: Package) -> dict[str, str]:
    return {name.upper(): name for name in package.names if name[0] != "_"}


def check_type_names(nodes: list[ast.Entity], unit: Unit) -> None:
    seen: set[str] = set()
    exports = [(package, _exports(package)) for package in unit.imports]
    for node in nodes:
        key = folded(node.name.text)
        if key in seen:
            unit.problems.add(Stage.SCOPE, node.name, say.NAME_IN_USE, name=node.name.text)
        seen.add(key)
        for package, names in exports:
            if key in names:
                problem = unit.problems.add(
                    Stage.IMPORT, node, say.CLASHES_WITH_IMPORT, name=names[key], package=package.name
                )
                # A page that defines a library type is quoting the library.
                problem.marks_fragment = names[key] == node.name.text
