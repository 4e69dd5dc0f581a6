"""How much of a subject's type the cases of a `match` have covered."""

from covary.pony.expressions.body import Body
from covary.pony.expressions.mismatch import result_of
from covary.pony.syntax import ast
from covary.pony.types import inheritance
from covary.pony.types.display import show
from covary.pony.types.model import MACHINE_WORDS, WILDCARD, Entity, Group, Nominal, Type, builtin_name, grouped, parts
from covary.pony.wording import expressions as say


def _singleton(name: str) -> Nominal:
    entity = Entity("primitive", name, "val", "builtin")
    entity.annotations = ("nosupertype",)
    return Nominal(entity, (), "val")


# `Bool` counts as the union of its two values.
_TRUTHS = {name: _singleton(name) for name in ("true", "false")}


def _spelt_out(found: Type) -> Type:
    if isinstance(found, Group) and found.members:
        return grouped(found.operator, [_spelt_out(member) for member in found.members])
    return Group("|", tuple(_TRUTHS.values())) if builtin_name(found) == "Bool" else found


def is_identity_test(method: ast.Method) -> bool:
    """Whether the body is `this is that`."""
    test = method.body.items[-1] if method.body else None
    if not method.body or any(type(item) is not ast.Constant for item in method.body.items[:-1]):
        return False
    if type(test) is not ast.Identity or test.negated or not method.parameters:
        return False
    return (
        type(test.left) is ast.This
        and type(test.right) is ast.Name
        and test.right.text == method.parameters[0].name.text
    )


def _is_only_value(found: Nominal) -> bool:
    """A primitive has one value, so comparing by identity tests nothing but the type."""
    if found.entity.kind != "primitive" or builtin_name(found) in MACHINE_WORDS:
        return False
    equals = inheritance.method(found.entity, "eq")
    if equals and equals.donors:
        equals = inheritance.method(equals.donors[0].entity, "eq")
    return equals is not None and (equals.node is None or is_identity_test(equals.node))


def _is_known_by_alias(body: Body, value: ast.Expr, found: Nominal) -> bool:
    """ponyc does not look through an alias to find that a value is the only one of its type."""
    facts, unit = body.facts, body.checker.unit
    if not unit.renamed or value in body.constructions or value in facts.members:
        return False
    if found._replace(cap="val", modifier="") not in unit.renamed:
        return False
    binding = facts.variables.get(value) if type(value) is ast.Name else None
    declaration = binding.node if binding else None
    if isinstance(declaration, ast.Declare) and not declaration.type:
        return False
    written = declaration.type if isinstance(declaration, ast.Declare | ast.Parameter) else None
    named = unit.find(written.name.text) if isinstance(written, ast.NamedType) else None
    if not named:
        body.give_up(value, say.CASE_THROUGH_ALIAS.format(name=found.entity.name))
    return named is not found.entity


def _covered(body: Body, pattern: ast.Expr, written: Type) -> Type | None:
    """`None` when the pattern tests more than a type."""
    pattern = result_of(pattern)
    if type(pattern) is ast.Constant and pattern.type == "Bool":
        return _TRUTHS[pattern.text]
    if type(pattern) is ast.Tuple:
        each = [_covered(body, *pair) for pair in zip(pattern.items, parts(written, ","), strict=True)]
        return None if None in each else Group(",", tuple(filter(None, each)))
    if type(pattern) is ast.Declare or written == WILDCARD:
        return _spelt_out(written)
    if isinstance(written, Nominal) and _is_only_value(written):
        return None if _is_known_by_alias(body, pattern, written) else written
    return None


class Coverage:
    def __init__(self, body: Body, subject: Type) -> None:
        self._body = body
        self._remaining = list(parts(_spelt_out(subject), "|"))
        self._covered: list[Type] = []
        self._complete_at: ast.Case | None = None

    def add(self, case: ast.Case, written: Type) -> None:
        covered = case.pattern and _covered(self._body, case.pattern, written)
        if covered and not self._complete_at:
            self._covered.append(covered)
            self._strike(covered)
            self._complete_at = None if self._remaining else case

    def _strike(self, newest: Type) -> None:
        subtyping, together = self._body.subtyping, Group("|", (*self._covered,))
        subtyping.count(len(self._remaining) // 16)
        # Only what is not a plain type can need several cases to cover it.
        self._remaining = [
            each
            for each in self._remaining
            if not subtyping.holds(
                each, newest if isinstance(each, Nominal) and each.entity.kind != "struct" else together
            )
        ]

    def complete_at(self, last: ast.Case) -> ast.Case | None:
        """The case after which nothing is left."""
        if not self._complete_at and all(truth in self._covered for truth in _TRUTHS.values()):
            # A `Bool` behind a viewpoint or a type parameter was not spelt out.
            self._covered.append(self._body.builtin("Bool"))
            self._strike(self._covered[-1])
            return None if self._remaining else last
        return self._complete_at

    def uncovered(self) -> str:
        return show(grouped("|", self._remaining)) if self._remaining else ""
