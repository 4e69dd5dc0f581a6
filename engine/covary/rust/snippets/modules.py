"""The files that go with an example: those of its `mod x;`, and the libraries that it names.

They are added below it as inline modules. A library is then a module too, which is the same for all that its user
does but write impls, and so a verdict that could rest on the difference is withheld.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from covary.limits import SOURCE_SIZE, Unsupported
from covary.messages import Text
from covary.options import Options
from covary.report import Diagnostic
from covary.rust.snippets.outline import Piece, outline, tokens_of
from covary.rust.snippets.program import Lines
from covary.rust.syntax.tokens import Token, source_text

_ACROSS_CRATES = Text("this use of the library `{name}`", "对库 `{name}` 的这种用法")
_CRATE_BOUND = re.compile(r"\b(?:non_exhaustive|macro_export|proc_macro\w*)\b")


class Modules:
    """`text` is what to add at the crate's root. `doubts` are the reasons why an `ok` would not be certain."""

    def __init__(self, pieces: Sequence[Piece], example: Lines, options: Options) -> None:
        self._files = dict(options.modules)
        self._edition = options.edition
        self._libraries = {path for path in self._files if "::" not in path}
        self._wanted: list[str] = []
        self.doubts: list[Diagnostic] = []
        SOURCE_SIZE.enforce(sum(map(len, self._files.values())))
        self._libraries -= {piece.name for piece in pieces}
        parts = []
        for piece in pieces:
            if self._is_declared(piece, "crate"):
                example.overwrite(piece.tokens)
                parts.append(self._module(piece, "crate"))
            elif piece.kind == "extern crate" and piece.tokens[-2].text in self._libraries:
                example.overwrite(piece.tokens)
            else:
                self._wanted += (token.text for token in piece.tokens if token.text in self._libraries)
                self._drop_import_of_library(piece, example)
        added: set[str] = set()
        while self._wanted:
            if (name := self._wanted.pop()) not in added:
                added.add(name)
                parts.append(f"pub mod {name} {{\n{self._file(name)}\n}}")
        for name in sorted(added):
            self._doubt(pieces, name)
        self.text = "\n".join(parts)

    def _is_declared(self, piece: Piece, parent: str) -> bool:
        return piece.kind == "mod" and piece.tokens[-1].kind == ";" and f"{parent}::{piece.name}" in self._files

    def _drop_import_of_library(self, piece: Piece, example: Lines) -> None:
        """`use name;` and `use name::{self}` would define the module's name twice."""
        tree = piece.tokens[piece.head + 1 : -1]
        if piece.kind != "use" or not tree or tree[0].text not in self._libraries:
            return
        if len(tree) == 1:
            example.overwrite(piece.tokens)
        elif [token.kind for token in tree[2:5]] in (["{", "self", ","], ["{", "self", "}"]):
            example.overwrite(tree[3 : 5 if tree[4].kind == "," else 4])

    def _module(self, declaration: Piece, parent: str) -> str:
        header = [token for token in declaration.tokens[:-1] if token.kind != "doc"]
        return f"{self._rooted(header, parent)} {{\n{self._file(f'{parent}::{declaration.name}')}\n}}"

    def _file(self, path: str) -> str:
        pieces = outline(self._files[path], self._edition)
        if pieces is None:
            raise Unsupported(
                Text("the file of `{path}`, which has a fault", "`{path}` 的文件，它本身有问题").format(path=path)
            )
        return "\n".join(
            self._module(piece, path) if self._is_declared(piece, path) else self._rooted(piece.tokens, path)
            for piece in pieces
        )

    def _rooted(self, tokens: list[Token], path: str) -> str:
        """The text of `tokens`, with the paths that start at a library's root led there from the example's."""
        crate = path.partition("::")[0]
        kinds = ["", "", *(token.kind for token in tokens), ""]
        words = []
        for index, token in enumerate(tokens):
            earlier, before, _, after = kinds[index : index + 4]
            text = token.text
            if token.kind == "crate" and crate != "crate" and before != "extern":
                text = f"{'in ' if (earlier, before, after) == ('pub', '(', ')') else ''}crate::{crate}"
            elif text in self._libraries and text != crate and after == "::" and before != "::":
                self._wanted.append(text)
                text = f"crate::{text}"
            if token.kind != "doc":
                words.append(token if text == token.text else Token(token.kind, text, token.span))
        return source_text(words)

    def _doubt(self, pieces: Sequence[Piece], name: str) -> None:
        tokens = tokens_of(pieces)
        own = {piece.name for piece in pieces if piece.kind in ("struct", "enum", "union", "trait")}
        library = (text for path, text in self._files.items() if path.partition("::")[0] == name)
        if (
            any(map(_CRATE_BOUND.search, library))
            or any(piece.kind == "impl" and not _is_for_own_type(piece, own) for piece in pieces)
            or any(token.text == name for piece in pieces if piece.kind == "mod" for token in piece.tokens)
        ):
            span = next((token for token in tokens if token.text == name), tokens[0]).span
            self.doubts.append(Unsupported(_ACROSS_CRATES.format(name=name), span).diagnostic)


def _is_for_own_type(impl: Piece, own: set[str | None]) -> bool:
    header = source_text(impl.tokens[impl.head :]).partition("{")[0]
    subject = re.search(r"\bfor (\w+)", header) or re.match(r"impl(?:<.*?>)? (\w+)", header)
    return subject is not None and subject[1] in own
