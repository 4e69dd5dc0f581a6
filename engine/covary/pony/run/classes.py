"""The Python class of each type that the program makes, and the tests that tell them apart."""

from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import Any

from covary.limits import Unsupported
from covary.pony import library as signatures
from covary.pony.run import library
from covary.pony.run import wording as say
from covary.pony.run.values import Actor, Object, Primitive, Types, Value, method_attribute
from covary.pony.types import inheritance
from covary.pony.types.display import show
from covary.pony.types.model import WILDCARD, Entity, Group, Nominal, Type, singles, target_of
from covary.pony.types.substitution import Substitution, expanded, instantiated, measure
from covary.pony.types.subtyping import Caps, Subtyping
from covary.running.session import Session

# A `box` method is really compiled once for each of these receivers, but here only once, with `this->` left open.
_VIEWS = [Substitution({}, cap) for cap in ("ref", "val", "box")]
_BASES: dict[str, type] = {"primitive": Primitive, "actor": Actor}
_CLASS_STEPS = 2_000


class _Pending:
    """Stands for a method in its class until it is first looked up."""

    def __init__(self, make: Callable[[], object], attribute: str) -> None:
        self._make = make
        self._attribute = attribute

    def __get__(self, this: object, owner: type) -> object:
        made: Any = self._make()
        setattr(owner, self._attribute, made)
        return made.__get__(this, owner)


class Classes:
    """`make_method` gives the function or class method for a name in one of the program's own types."""

    def __init__(self, session: Session, make_method: Callable[[Nominal, str], object]) -> None:
        self._session = session
        self._make_method = make_method
        self._subtyping = Subtyping()
        self._made: dict[Entity, dict[Types, type]] = {}
        self._types: dict[type, Nominal] = {}
        self.result_of: Callable[[type, str, Types, int | None], Any] = cache(self._result_of)

    def of(self, found: Type) -> Any:
        made = target_of(expanded(found))
        if not isinstance(made, Nominal):
            raise Unsupported(say.UNKNOWN_TYPE.format(type=show(found)))
        known = self._made.setdefault(made.entity, {})
        if made.arguments not in known:
            measure(made)
            self._session.spend(_CLASS_STEPS * (1 + len(known)))
            self._subtyping.steps = 0
            same = (each for key, each in known.items() if all(map(self._subtyping.equivalent, key, made.arguments)))
            known[made.arguments] = next(same, None) or self._make(made)
        return known[made.arguments]

    def named(self, package: str, name: str, *arguments: Type) -> Any:
        return self.of(library_type(package, name, *arguments))

    def _make(self, found: Nominal) -> type:
        entity = found.entity
        members: dict[str, object] = {"arguments": found.arguments}
        if entity.package:
            base = library.model_of(entity) or _model_of_marker(entity)
            if not found.arguments and base is not Primitive:
                self._types[base] = found
                return base
        else:
            base = _BASES.get(entity.kind, Object)
            for name in inheritance.member_names(entity):
                if (method := inheritance.method(entity, name)) and method.node:
                    attribute = method_attribute(name)
                    members[attribute] = _Pending(partial(self._make_method, found, name), attribute)
        made = type(entity.name, (base,), members)
        self._types[made] = found
        return made

    def _result_of(self, owner: type, name: str, types: Types = (), member: int | None = None) -> Any:
        """The class of what a library method gives, or of that `member` of the tuple or union that it gives."""
        found = self.type_of(owner)
        method = inheritance.method(found.entity, name)
        assert method
        result = expanded(instantiated(Substitution.within(found).method(method), types).result)
        return self.of(result.members[member] if member is not None and isinstance(result, Group) else result)

    def type_of(self, owner: Any) -> Nominal:
        return self._types.get(owner) or library_type(*(("builtin", "Bool") if owner is bool else owner.origin))

    def test_for(self, pattern: Type, subject: Type = WILDCARD) -> Callable[[Value], bool]:
        """Whether a value, which is known to be a `subject`, is a `pattern`."""
        pattern = expanded(pattern)
        answers: dict[type, bool] = {}
        part_test = cache(self.test_for)

        def test_tuple(value: tuple[Value, ...], wanted: Type) -> bool:
            if not isinstance(wanted, Group):
                return self.holds(library_type("builtin", "Any"), wanted, Caps.IGNORED)
            if wanted.operator == ",":
                pairs = zip(wanted.members, value, strict=False)
                return len(value) == len(wanted.members) and all(part_test(each)(part) for each, part in pairs)
            return (any if wanted.operator == "|" else all)(test_tuple(value, each) for each in wanted.members)

        def test(value: Value) -> bool:
            kind = type(value)
            if kind is tuple:
                return test_tuple(value, pattern)
            if kind not in answers:
                answers[kind] = self._is_a(self.type_of(kind), pattern, subject)
            return answers[kind]

        return test

    def _is_a(self, found: Nominal, pattern: Type, subject: Type) -> bool:
        answers = self._answers(found, pattern, Caps.IGNORED)
        if len(answers) == 1:
            return answers.pop()
        # The static type may leave no doubt: whichever of its members the value can be is the very one asked for.
        could_be = [each for each in singles(expanded(subject)) if True in self._answers(found, each, Caps.IGNORED)]
        if could_be and all(self._holds(each, pattern, Caps.IGNORED) for each in could_be):
            return True
        raise Unsupported(say.BY_RECEIVER.format(type=show(pattern)))

    def holds(self, sub: Type, sup: Type, caps: Caps) -> bool:
        answers = self._answers(expanded(sub), expanded(sup), caps)
        if len(answers) > 1:
            raise Unsupported(say.BY_RECEIVER.format(type=show(sup)))
        return answers.pop()

    def _answers(self, sub: Type, sup: Type, caps: Caps) -> set[bool]:
        subs, sups = ({view(each) for view in _VIEWS} for each in (sub, sup))
        return {self._holds(one, other, caps) for one, other in product(subs, sups)}

    def _holds(self, sub: Type, sup: Type, caps: Caps) -> bool:
        self._subtyping.steps = 0
        answer = self._subtyping.holds(sub, sup, caps)
        self._session.spend(100 * (1 + self._subtyping.steps))
        return answer


def library_type(package: str, name: str, *arguments: Type) -> Nominal:
    found = signatures.package(package)
    entity = found.find(name) if found else None
    assert entity
    return Nominal(entity, arguments, entity.cap)


def _model_of_marker(entity: Entity) -> type:
    """A primitive needs no model to be told from others. A method that it has beyond that will be found missing."""
    if entity.kind != "primitive":
        raise Unsupported(say.TYPE_NOT_MODELLED.format(name=entity.name, package=entity.package))
    return Primitive
