"""A value of a private type may not be handled outside the type's module, even if the type is never named."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.types.fold import walk
from covary.rust.types.query import query
from covary.rust.types.ty import FnDef
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.infer.state import Inference
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context
    from covary.rust.types.ty import Ty


def report_private_type(fx: Inference, ty: Ty, private: list[Def], span: Span) -> bool:
    is_function = type(ty) is FnDef and ty.definition.is_local
    for term in (ty, fx.cx.signature_of(ty.head)) if is_function else (ty,):
        for part in walk(term):
            if part.head in private:
                fx.error(span, say.PRIVATE_TYPE, name=part.head.name)
                return True
    return False


@query
def private_types(cx: Context, module: Def) -> list[Def]:
    """The types that a body in `module` may not handle."""
    types = (item for item in cx.crate.definitions if item.kind in ("struct", "enum", "union"))
    return [item for item in types if not item.is_visible_from(module)]
