"""`format_args!`. Its value is a tuple of pieces: text, or `(function, pointer, spec, width, precision)`."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from covary.rust.run.natives.formatting import Spec
from covary.rust.types.ty import Ref

if TYPE_CHECKING:
    from covary.rust import typed
    from covary.rust.run.codegen.compiler import Compiler

# The checker has accepted the template.
_PIECE = re.compile(
    r"""(?sx) \{\{ | \}\} | [^{}]+ | (?P<open>\{) \w* \s*
    (?: : (?: (?P<fill>.)? (?P<align>[<^>]) )? (?P<sign>[-+])? (?P<alternate>\#)? (?P<zero>0(?!\$))?
          (?P<width>\w+\$|[0-9]+)? (?:\.(?P<precision>\w+\$|[0-9]+|\*)?)?
          (?P<hexadecimal>[xX](?=\?))? [\w?]* )? \s* \}"""
)


def arguments(c: Compiler, node: typed.FormatArguments, pointers: list[str]) -> str:
    uses = iter(node.uses)

    def count(written: str | None) -> str:
        if written is None or written.isdigit():
            return str(written and int(written))
        index = next(uses).index
        place = c.deref(pointers[index], c.ty(node.args[index]).target)
        while type(place.ty) is Ref:
            place = c.behind(place, place.ty.target)
        return c.temporary(f"count_in_range({c.look(place)})")

    pieces, text = [], ""
    for piece in _PIECE.finditer(node.template):
        if not piece["open"]:
            text += piece[0][0] if piece[0] in ("{{", "}}") else piece[0]
            continue
        precision = count("*") if piece["precision"] == "*" else None
        use = next(uses)
        width = count(piece["width"])
        precision = precision or count(piece["precision"])
        flags = bool(piece["alternate"]), bool(piece["zero"]), piece["hexadecimal"] or ""
        spec = Spec(piece["fill"] or " ", piece["align"] or "", piece["sign"] or "", *flags)
        show = c.linker.function(c.linker.member(f"fmt::{use.trait}", "fmt"), (c.ty(node.args[use.index]).target,))
        pieces += [c.datum(text)] * bool(text) + [f"({show},{pointers[use.index]},{c.datum(spec)},{width},{precision})"]
        text = ""
    pieces += [c.datum(text)] * bool(text)
    return f"({''.join(f'{piece},' for piece in pieces)})"
