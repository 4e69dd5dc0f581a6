"""The subtype relation on whole types."""

from collections import Counter
from enum import Enum, auto
from itertools import product
from math import prod

from covary.limits import SOLVER_DEPTH
from covary.pony.capabilities import is_subtype as is_subcap
from covary.pony.capabilities.bounds import is_subtype_of_same_parameter, is_within
from covary.pony.limits import SUBTYPING_WORK
from covary.pony.types import inheritance
from covary.pony.types.forms import can_be_named, ephemeral
from covary.pony.types.model import (
    WILDCARD,
    Arrow,
    Entity,
    Group,
    Method,
    Nominal,
    Single,
    Type,
    Variable,
    builtin_name,
    form,
    grouped,
    target_of,
)
from covary.pony.types.namesakes import Catching
from covary.pony.types.substitution import Substitution, expanded, measure
from covary.pony.types.variables import cases, constraint_of, is_one_type, is_top
from covary.pony.types.viewpoints import lower_bound, upper_bound

# ponyc gives up on a pair of generic types that keeps coming back with bigger arguments.
_MOST_RETURNS = 4
_MOST_TUPLE_CASES = 256


class Caps(Enum):
    """How capabilities are compared."""

    SUBTYPE = auto()
    CONSTRAINT = auto()
    IGNORED = auto()


class Subtyping:
    """The relation, with what one check has learnt of it. `classic` rules differ only in how capabilities compare."""

    def __init__(self, rules: str = "current") -> None:
        self.rules = rules
        self.steps = 0
        # Unless the program can have a type that is not a subtype of itself, equal arguments need no comparing.
        self.reflexive = True
        # Pairs that hold, or are taken to while their own proof is under way.
        self._holding: dict[tuple[object, ...], None] = {}
        self._failing: set[tuple[object, ...]] = set()
        self._under_way: Counter[tuple[Entity, Entity]] = Counter()
        self._depth = 0
        self._simplified: dict[Type, Type] = {}

    def holds(self, sub: Type, sup: Type, caps: Caps = Caps.SUBTYPE) -> bool:
        if type(sub) is Nominal and type(sup) is Nominal:
            return self._nominal(sub, sup, caps)
        if WILDCARD in (sub, sup):
            return True
        self.count()
        if isinstance(sub, Group):
            return self._from_group(sub, sup, caps)
        if caps is Caps.IGNORED and (isinstance(sub, Arrow) or isinstance(sup, Arrow)):
            return self.holds(target_of(sub), target_of(sup), caps)
        if self._directly(sub, sup, caps):
            return True
        if not isinstance(sub, Variable):
            return False
        bound = sub.parameter.bound if caps is Caps.IGNORED else constraint_of(sub)
        return bound is not None and self.holds(bound, sup, caps)

    def count(self, steps: int = 1) -> None:
        self.steps += steps
        if self.steps > SUBTYPING_WORK.maximum:
            SUBTYPING_WORK.enforce(self.steps)

    def equivalent(self, one: Type, other: Type) -> bool:
        if one == other and self.reflexive:
            return True
        one, other = expanded(one), expanded(other)
        return self.holds(one, other) and self.holds(other, one)

    def cap_fits(self, sub: Single, sup: Single, caps: Caps = Caps.SUBTYPE) -> bool:
        if caps is not Caps.SUBTYPE:
            return caps is Caps.IGNORED or is_within(form(sub), form(sup))
        if type(sub) is Variable:
            return is_subtype_of_same_parameter(form(sub), form(sup))
        return is_subcap(sub.cap + sub.modifier, sup.cap + sup.modifier, self.rules)

    def _from_group(self, sub: Group, sup: Type, caps: Caps) -> bool:
        if sub.operator == "|":
            return all(self.holds(member, sup, caps) for member in sub.members)
        if isinstance(sup, Group) and sup.operator == "&":
            return all(self.holds(sub, member, caps) for member in sup.members)
        if sub.operator == "&":
            return any(self.holds(member, sup, caps) for member in sub.members)
        if not isinstance(sup, Group):
            return is_top(target_of(sup)) and all(self.holds(member, sup, caps) for member in sub.members)
        if sup.operator == ",":
            pairs = zip(sub.members, sup.members, strict=False)
            return len(sub.members) == len(sup.members) and all(self.holds(*pair, caps) for pair in pairs)
        if any(self.holds(sub, member, caps) for member in sup.members):
            return True
        # A tuple of unions is a union of tuples.
        each = _alternatives(sub)
        return len(each) > 1 and all(self.holds(alternative, sup, caps) for alternative in each)

    def _directly(self, sub: Single | Arrow, sup: Type, caps: Caps) -> bool:
        if isinstance(sup, Group):
            return self._to_group(sub, sup, caps)
        if isinstance(sub, Arrow) or isinstance(sup, Arrow):
            return self._viewed(sub, sup, caps)
        if isinstance(sub, Variable):
            same = isinstance(sup, Variable) and sub.parameter.root is sup.parameter.root
            return same and self.cap_fits(sub, sup, caps)
        assert isinstance(sup, Variable)
        lower = sup.parameter.bound if caps is Caps.IGNORED else constraint_of(sup)
        return lower is not None and (caps is Caps.IGNORED or is_one_type(sup)) and self.holds(sub, lower, caps)

    def _to_group(self, sub: Single | Arrow, sup: Group, caps: Caps) -> bool:
        # Telling the members apart at run time needs a type descriptor, which these lack.
        if sup.operator == "," or (isinstance(sub, Nominal) and (sub.entity.kind == "struct" or sub.entity.bare)):
            return False
        if sup.operator == "&":
            return all(self.holds(sub, member, caps) for member in sup.members)
        self.count(len(sup.members) // 16)
        return any(self.holds(sub, member, caps) for member in sup.members)

    def _viewed(self, sub: Single | Arrow, sup: Single | Arrow, caps: Caps) -> bool:
        """An unknown capability that both sides may share is tried at each value; otherwise bounds decide."""
        if not isinstance(sub, Nominal) and not isinstance(sup, Nominal):
            each = cases(sup if isinstance(sup, Variable) else sub)
            if each:
                return all(self.holds(case(sub), case(sup), caps) for case in each)
        upper = upper_bound(sub) if isinstance(sub, Arrow) else sub
        lower = lower_bound(sup) if isinstance(sup, Arrow) else sup
        return upper is not None and lower is not None and self.holds(upper, lower, caps)

    def _nominal(self, sub: Nominal, sup: Nominal, caps: Caps) -> bool:
        if sub.entity is not sup.entity and not sup.entity.abstract:
            return sub.entity.bare and builtin_name(sup) == "Pointer" and builtin_name(sup.arguments[0]) == "None"
        if not self.cap_fits(sub, sup, caps):
            return False
        if sub.entity is not sup.entity:
            return sub.entity.kind != "struct" and self.conforms(sub, sup)
        return (sub.arguments == sup.arguments and self.reflexive) or self.conforms(sub, sup)

    def conforms(self, sub: Nominal, sup: Nominal) -> bool:
        """The relation with the two outermost capabilities left aside. A pair that leads back to itself holds."""
        key = (sub.entity, sub.arguments, sup.entity, sup.arguments)
        if key in self._holding or (sub[:2] == sup[:2] and self.reflexive):
            return True
        pair = (sub.entity, sup.entity)
        if key in self._failing or self._under_way[pair] >= _MOST_RETURNS:
            return False
        self.count(1 + measure(sub) // 16)
        SOLVER_DEPTH.enforce(self._depth // 2)
        mark = len(self._holding)
        self._holding[key] = None
        self._under_way[pair] += 1
        self._depth += 1
        result = False
        try:
            result = self._conforms(sub, sup)
        finally:
            self._depth -= 1
            self._under_way[pair] -= 1
            while not result and len(self._holding) > mark:
                self._holding.popitem()
        if not result:
            self._failing.add(key)
        return result

    def _conforms(self, sub: Nominal, sup: Nominal) -> bool:
        if sup.entity.kind == "interface":
            comparable = sub.entity.bare == sup.entity.bare and "nosupertype" not in sub.entity.annotations
            return comparable and self.missing_method(sub, sup) is None
        if sub.entity is sup.entity:
            return all(map(self.equivalent, sub.arguments, sup.arguments))
        if sub.entity.kind == "interface":
            return False
        substitute = Substitution.within(sub)
        return any(self.conforms(substitute.nominal(parent), sup) for parent in inheritance.provided(sub.entity))

    def missing_method(self, sub: Nominal, sup: Nominal) -> tuple[Method | None, Method] | None:
        """The first method of `sup` that `sub` cannot stand in for, after the one that `sub` has by that name."""
        theirs, ours = Substitution.within(sup), Substitution.within(sub)
        for name in inheritance.member_names(sup.entity):
            wanted, offered = inheritance.method(sup.entity, name), inheritance.method(sub.entity, name)
            if wanted:
                self.count()
                wanted, offered = theirs.method(wanted), offered and ours.method(offered)
                if not offered or not self.method_fits(offered, wanted):
                    return offered, wanted
        return None

    def method_fits(self, sub: Method, sup: Method) -> bool:
        if _outline(sub) != _outline(sup) or (sub.partial and not sup.partial):
            return False
        if sub.cap != "@" and not (is_subcap(sub.cap, sup.cap) if sub.kind == "new" else is_subcap(sup.cap, sub.cap)):
            return False
        if sub.type_parameters:
            shared = [Variable(parameter.declared) for parameter in sup.type_parameters]
            rename, restore = Catching(sub.type_parameters, shared, self.holds), Catching(sup.type_parameters, shared)
            for ours, theirs in zip(sub.type_parameters, sup.type_parameters, strict=True):
                offered, demanded = theirs.constraint or Variable(theirs), ours.constraint or Variable(ours)
                if not self.holds(restore(offered), rename(demanded), Caps.CONSTRAINT):
                    return False
            sub, sup = rename.instance(sub), restore.instance(sup)
        return self.holds(sub.result, sup.result) and all(
            can_be_named(given.type)
            and can_be_named(taken.type)
            and self.holds(ephemeral(given.type), ephemeral(taken.type))
            for given, taken in zip(sup.parameters, sub.parameters, strict=True)
        )

    def union(self, types: list[Type]) -> Type:
        first, last = types[0], types[-1]
        # Of two equivalent types the later one stays, which shows only where one is a viewpoint.
        if Arrow in (type(first), type(last)) and all(self.holds(each, last) for each in types[:-1]):
            return self.simplified(last)
        return self.simplified(grouped("|", types))

    def simplified(self, found: Type) -> Type:
        """A union without the members that another member covers."""
        if type(found) is not Group or found.operator != "|":
            return found
        if found not in self._simplified:
            kept: list[Type] = []
            for member in dict.fromkeys(found.members):
                self.count(len(kept) // 16)
                if not any(self.holds(member, other) for other in kept):
                    kept = [*(other for other in kept if not self.holds(other, member)), member]
            self._simplified[found] = grouped("|", kept)
        return self._simplified[found]


def _outline(method: Method) -> tuple[object, ...]:
    return method.kind == "new", method.cap == "@", len(method.type_parameters), len(method.parameters)


def _alternatives(found: Type) -> list[Type]:
    if not isinstance(found, Group) or found.operator not in "|,":
        return [found]
    each = [_alternatives(member) for member in found.members]
    if found.operator == "|":
        return [alternative for alternatives in each for alternative in alternatives]
    if prod(map(len, each)) > _MOST_TUPLE_CASES:
        return [found]
    return [Group(",", members) for members in product(*each)]
