"""A tuple that is written for a union takes the layout of the member that it fits."""

from covary.pony.expressions.body import Body
from covary.pony.syntax import ast
from covary.pony.types.display import show
from covary.pony.types.forms import is_sendable, needed_to_name
from covary.pony.types.model import Group, Type, is_group, parts
from covary.pony.wording import expressions as say


def widened(body: Body, node: ast.Expr, found: Type, target: Type) -> Type:
    """Where that member has a union, the element gets the union's type, and so is no longer ephemeral."""
    if type(found) is not Group or not is_group(target, "|") or type(ast.unwrapped(node)) is not ast.Tuple:
        return found
    holds, unit = body.subtyping.holds, body.checker.unit
    members = parts(body.subtyping.simplified(target), "|")
    member = next((each for each in members if holds(found, each)), None) if len(members) > 1 else None
    # ponyc does not look through an alias for the tuple.
    if not member or not is_group(member, ",") or (member in unit.renamed and member not in unit.spelt_tuples):
        return found
    pairs = zip(found.members, parts(member, ","), strict=True)
    wide = Group(",", tuple([new if is_group(new, "|") and not is_group(old, "|") else old for old, new in pairs]))
    needed = needed_to_name(target)
    is_lost = holds(found, needed) and not holds(wide, needed)
    if member in unit.renamed and (is_lost or is_sendable(wide) != is_sendable(found)):
        body.give_up(node, say.TUPLE_THROUGH_ALIAS.format(type=show(member)))
    if is_lost:
        body.fail(node, say.WIDENED_TUPLE, type=show(wide))
    return wide
