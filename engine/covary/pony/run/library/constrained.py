"""`constrained_types`."""

from typing import Self

from covary.pony.run.library.model import NONE, models, primitive_of, result_class
from covary.pony.run.values import Object, Primitive, Value


@models("constrained_types")
class ValidationFailure(Object):
    def __init__(self, messages: list[Value]) -> None:
        self._messages = result_class(self, "errors").of(messages)

    @classmethod
    def m_create(cls, message: Value = NONE) -> Self:
        return cls([] if message is NONE else [message])

    def m_apply(self, message: Value) -> Value:
        return self._messages.m_push(message)

    def m_errors(self) -> Value:
        return self._messages


@models("constrained_types")
class Constrained(Object):
    def __init__(self, value: Value) -> None:
        self._value = value

    def m_apply(self) -> Value:
        return self._value


@models("constrained_types")
class MakeConstrained(Primitive):
    def m_apply(self, value: Value) -> Value:
        verdict = primitive_of(self.arguments[1]).m_apply(value)
        return verdict if isinstance(verdict, ValidationFailure) else result_class(self, "apply", (), 0)(value)
