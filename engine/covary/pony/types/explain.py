"""Derivations of subtyping between whole types. The relation decides each step; this says why."""

from covary.derivations import Step
from covary.messages import Text
from covary.pony.capabilities.explain import derive_subtype
from covary.pony.capabilities.forms import unique
from covary.pony.rules import step
from covary.pony.types.display import show, show_method
from covary.pony.types.forms import ephemeral
from covary.pony.types.model import Arrow, Group, Method, Nominal, Single, Type, Variable, form, target_of
from covary.pony.types.substitution import expanded
from covary.pony.types.subtyping import Caps, Subtyping
from covary.pony.types.variables import cases, constraint_of, is_top
from covary.pony.types.viewpoints import lower_bound, upper_bound
from covary.pony.wording import derivations as say

_DEEPEST = 6
_MOST_PREMISES = 6

_Pair = tuple[Type, Type]


class Explainer:
    def __init__(self, subtyping: Subtyping, caps: Caps = Caps.SUBTYPE) -> None:
        self.subtyping = subtyping
        self.caps = caps
        self._depth = 0
        self._budget = 40

    def derive(self, sub: Type, sup: Type) -> Step:
        holds = self.subtyping.holds(sub, sup, self.caps)
        self._depth += 1
        self._budget -= 1
        rule, note, premises = self._reason(sub, sup, holds)
        self._depth -= 1
        return step(rule, f"{show(sub)} <: {show(sup)}", note, holds, *premises)

    def _premises(self, pairs: list[_Pair], holds: bool, every: bool = True) -> list[Step]:
        """When one pair settles the matter, only that one is shown."""
        if self._depth >= _DEEPEST or self._budget <= 0:
            return []
        relevant = [pair for pair in pairs if self.subtyping.holds(*pair, self.caps) == holds]
        return [self.derive(*pair) for pair in relevant[: _MOST_PREMISES if every == holds else 1]]

    def _reason(self, sub: Type, sup: Type, holds: bool) -> tuple[str, Text, list[Step]]:
        if holds and sub == sup:
            return "reflexive", say.SAME, []
        if isinstance(sub, Group) or isinstance(sup, Group):
            return self._groups(sub, sup, holds)
        if isinstance(sub, Arrow) or isinstance(sup, Arrow):
            return self._arrows(sub, sup, holds)
        if isinstance(sub, Nominal) and isinstance(sup, Nominal):
            return self._nominals(sub, sup, holds)
        if isinstance(sub, Variable) and isinstance(sup, Variable) and sub.parameter.root is sup.parameter.root:
            return (
                "parameter",
                say.EACH_CAPABILITY,
                self._premises(self._cases(sub, sub, sup), holds) or self._caps(sub, sup, holds),
            )
        bound = constraint_of(sub) if isinstance(sub, Variable) else None
        if bound:
            return "parameter", say.BY_CONSTRAINT.format(name=show(sub)), self._premises([(bound, sup)], holds)
        note = say.ONLY_ONE_TYPE if holds else say.COULD_BE_ANYTHING
        return "parameter", note.format(name=show(sub if isinstance(sub, Variable) else sup)), []

    def _cases(self, unknown: Type, sub: Type, sup: Type) -> list[_Pair]:
        return [(case(sub), case(sup)) for case in cases(unknown)]

    def _groups(self, sub: Type, sup: Type, holds: bool) -> tuple[str, Text, list[Step]]:
        ours = sub.operator if isinstance(sub, Group) else ""
        theirs = sup.operator if isinstance(sup, Group) else ""
        from_members: list[_Pair] = [(member, sup) for member in sub.members] if isinstance(sub, Group) else []
        to_members: list[_Pair] = [(sub, member) for member in sup.members] if isinstance(sup, Group) else []
        if ours == "|":
            return "union", say.EVERY_MEMBER, self._premises(from_members, holds)
        if isinstance(sub, Nominal) and (sub.entity.kind == "struct" or sub.entity.bare) and theirs != ",":
            return "union", say.NO_DESCRIPTOR, []
        if theirs == "&":
            return "intersection", say.EVERY_MEMBER, self._premises(to_members, holds)
        if ours == "&":
            return "intersection", say.SOME_MEMBER, self._premises(from_members, holds, every=False)
        if theirs == "|":
            premises = self._premises(to_members, holds, every=False)
            return "union", say.EACH_CASE_FITS if holds and not premises else say.SOME_MEMBER, premises
        if isinstance(sub, Group) and isinstance(sup, Group) and len(sub.members) == len(sup.members):
            return "tuple", say.EVERY_MEMBER, self._premises(list(zip(sub.members, sup.members, strict=True)), holds)
        if is_top(target_of(sup)):
            return "tuple", say.EVERY_MEMBER, self._premises(from_members, holds)
        return "tuple", say.DIFFERENT_SHAPES, []

    def _arrows(self, sub: Single | Arrow, sup: Single | Arrow, holds: bool) -> tuple[str, Text, list[Step]]:
        if not isinstance(sub, Nominal) and not isinstance(sup, Nominal):
            pairs = self._cases(sup if isinstance(sup, Variable) else sub, sub, sup)
            if pairs:
                return "viewpoint", say.EACH_CAPABILITY, self._premises(pairs, holds)
        upper = upper_bound(sub) if isinstance(sub, Arrow) else sub
        lower = lower_bound(sup) if isinstance(sup, Arrow) else sup
        if not upper or not lower:
            return "viewpoint", say.OPAQUE_ORIGIN, []
        return "viewpoint", say.WORST_CASE, self._premises([(upper, lower)], holds)

    def _caps(self, sub: Single, sup: Single, holds: bool) -> list[Step]:
        if self.caps is Caps.CONSTRAINT:
            note = (say.IN_SET if holds else say.NOT_IN_SET).format(cap=form(sub), allowed=form(sup))
            return [step("set", f"{form(sub)} ∈ {form(sup)}", note, holds)]
        found = derive_subtype(_spelt(sub), _spelt(sup), self.subtyping.rules)
        return [found] if found.holds == holds else []

    def _nominals(self, sub: Nominal, sup: Nominal, holds: bool) -> tuple[str, Text, list[Step]]:
        structural = sup.entity.kind == "interface" and sub[:2] != sup[:2]
        if self.subtyping.holds(sub, sup, Caps.IGNORED):
            note = say.HAS_METHODS if structural else say.SAME_TYPE if sub.entity is sup.entity else say.PROVIDES
            return "structural" if structural else "nominal", note, self._caps(sub, sup, holds)
        if sub.entity.kind == "struct" and sup.entity.abstract:
            return "nominal", say.NO_DESCRIPTOR, []
        if structural and (missing := self.subtyping.missing_method(sub, sup)):
            return self.method_mismatch(*missing)
        if sub.entity is not sup.entity:
            return "nominal", say.UNRELATED.format(sub=show(sub._replace(cap="")), sup=show(sup._replace(cap=""))), []
        one, other = next(
            (pair for pair in zip(sub.arguments, sup.arguments, strict=True) if not self.subtyping.equivalent(*pair)),
            (sub, sup),
        )
        return "invariant", say.DIFFERENT_ARGUMENTS.format(one=show(expanded(one)), other=show(expanded(other))), []

    def method_mismatch(self, offered: Method | None, wanted: Method) -> tuple[str, Text, list[Step]]:
        if not offered:
            return "structural", say.NO_METHOD.format(wanted=show_method(wanted)), []
        pairs: list[_Pair] = []
        if not offered.type_parameters:
            given = zip(wanted.parameters, offered.parameters, strict=False)
            pairs = [(offered.result, wanted.result), *((ephemeral(a.type), ephemeral(b.type)) for a, b in given)]
        note = say.WRONG_METHOD.format(offered=show_method(offered), wanted=show_method(wanted))
        return "structural", note, self._premises(pairs, False)


def _spelt(single: Single) -> str:
    return form(single) if unique(single.cap) else single.cap
