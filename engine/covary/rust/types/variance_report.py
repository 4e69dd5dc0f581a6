"""The variances of a program's types, field by field, for the reader."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.report import FieldUse, ParameterVariance, TypeVariance
from covary.rust.types.structure import fields
from covary.rust.types.variance import combine, uses

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context

KINDS = ("struct", "enum", "union")


def user_variances(cx: Context) -> list[TypeVariance]:
    """Of the generic types whose fields we understand."""
    found = []
    for definition in cx.crate.definitions:
        try:
            if definition.kind in KINDS and cx.generics_of(definition).params:
                found.append(variances_of_type(cx, definition))
        except Unsupported:
            continue
    return sorted(found, key=lambda entry: entry.span)


def variances_of_type(cx: Context, definition: Def) -> TypeVariance:
    parameters = []
    types = [(field, cx.type_of(field)) for field in fields(definition)]
    for param, variance in zip(cx.generics_of(definition).params, cx.variances_of(definition), strict=True):
        by_field = []
        for field, ty in types:
            found = [use for used, use in uses(cx, ty) if used is param]
            if found:
                name = f"{field.parent.name}.{field.name}" if field.parent and definition.kind == "enum" else field.name
                by_field.append(FieldUse(name, str(ty), field.extent, reduce(combine, found)))
        parameters.append(ParameterVariance(str(param), variance, tuple(by_field)))
    return TypeVariance(definition.name, definition.span, tuple(parameters))
