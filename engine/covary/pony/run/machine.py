"""Makes the functions of a checked program, as they are needed."""

from collections.abc import Callable
from functools import cache
from traceback import walk_tb
from typing import Any

from covary.limits import Unsupported
from covary.pony.expressions.checker import Checker
from covary.pony.problems import Located
from covary.pony.run import library
from covary.pony.run import wording as say
from covary.pony.run.classes import Classes
from covary.pony.run.library.model import NONE
from covary.pony.run.translate import translate
from covary.pony.run.translate.code import Code, Namespace
from covary.pony.run.values import Types, Value, method_attribute
from covary.pony.run.world import kept, world
from covary.pony.types import inheritance
from covary.pony.types.model import Field, Method, Nominal
from covary.pony.types.substitution import Substitution
from covary.report import START, Span
from covary.running.session import Session

_STEPS_TO_TRANSLATE_A_LINE = 500


class Machine:
    """Text past `source_size` is not the reader's, so no position in it is reported."""

    def __init__(self, checker: Checker, session: Session, source_size: int) -> None:
        self.classes = Classes(session, self._method)
        self._checker = checker
        self._session = session
        self._source_size = source_size
        self._namespace = Namespace(session)
        # For each function's file name, what each of its lines came from.
        self._places: dict[str, list[Located]] = {}

    def place_of(self, stop: Exception) -> Span:
        """The innermost of the reader's expressions that was running."""
        lines = ((frame.f_code.co_filename, line) for frame, line in walk_tb(stop.__traceback__))
        places = [self._places[name][line - 1] for name, line in lines if name in self._places]
        own = [place for place in places if place.start < self._source_size]
        return self._checker.unit.problems.source.span(own[-1]) if own else START

    def _method(self, owner: Nominal, name: str) -> object:
        method = inheritance.method(owner.entity, name)
        assert method
        donor = Substitution.within(owner).nominal(method.donors[0])
        if donor.entity.package:
            return self._from_library(donor, name)
        written = inheritance.method(donor.entity, name)
        assert written

        @cache
        def instance(types: Types) -> Callable[..., Value]:
            bindings = Substitution.of((*donor.entity.parameters, *written.type_parameters), (*donor.arguments, *types))
            return self._entry(owner, method, self._function(owner, written, bindings))

        def generic(this: Value, types: Types, *arguments: Value) -> Value:
            return instance(types)(this, *arguments)

        function: Any = generic if method.type_parameters else instance(())
        return classmethod(function) if method.kind == "new" else function

    def _from_library(self, donor: Nominal, name: str) -> object:
        """The default body that one of the library's interfaces gives a method."""
        if found := getattr(library.model_of(donor.entity), method_attribute(name), None):
            return found
        raise Unsupported(say.NOT_MODELLED.format(owner=donor.entity.name, name=name))

    def _function(self, owner: Nominal, method: Method, bindings: Substitution) -> Callable[..., Value]:
        code = Code(self._checker, self.classes, self._namespace, owner, method, bindings)
        translate(code)
        self._session.spend(_STEPS_TO_TRANSLATE_A_LINE * len(code.lines))
        name = f"<pony {len(self._places)}>"
        self._places[name] = [line.place for line in code.lines]
        try:
            compiled = compile("\n".join(" " * line.depth + line.text for line in code.lines), name, "exec")
        except (SyntaxError, MemoryError) as refusal:
            if not isinstance(refusal, MemoryError) and "too many" not in refusal.msg:
                raise
            raise Unsupported(say.TOO_NESTED) from None
        exec(compiled, self._namespace.names)
        function: Callable[..., Value] = self._namespace.names.pop("method")
        return function

    def _entry(self, owner: Nominal, method: Method, body: Callable[..., Value]) -> Callable[..., Value]:
        """What a call does about `body`: run it, send it, or make an object for it."""
        entity, send = owner.entity, world().send
        fields = sum(isinstance(inheritance.member(entity, name), Field) for name in entity.declared)

        def behave(this: Value, *arguments: Value) -> Value:
            send(this, body, *arguments)
            return NONE

        def construct(made: Any, *arguments: Value) -> Value:
            this = made.instance if entity.kind == "primitive" else kept(made(), fields)
            if entity.kind == "actor":
                send(this, body, *arguments)
            else:
                body(this, *arguments)
            return this

        return {"fun": body, "be": behave, "new": construct}[method.kind]
