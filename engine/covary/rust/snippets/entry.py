"""Where an example starts: whether it is put into a `main`, and what its own `main` and its tests must be like."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import Diagnostic
from covary.rust.snippets.outline import Piece, attributes, split
from covary.rust.snippets.program import Lines
from covary.rust.syntax.tokens import Token, source_text, tree_end

_ASYNC = Text("`main` cannot be `async`", "`main` 不能是 `async` 函数")
_GENERIC = Text("`main` cannot have generic parameters", "`main` 不能带泛型参数")
_WHERE = Text("`main` cannot have a `where` clause", "`main` 不能带 `where` 子句")
_WRONG_TYPE = Text("`main` must be a plain `fn` with no parameters", "`main` 必须是不带参数的普通 `fn`")
_ABSENT = Text("an attribute removes `main`, so the program has none", "`main` 被属性移除了，程序因此没有入口")
_ODD_TEST = Text("a `#[test]` on anything but a plain function", "用在普通函数以外的 `#[test]`")
_TEST_RESULTS = ("->Result<(),String>", "->Result<(),Box<dynError>>", "->io::Result<()>", "->std::io::Result<()>")
# Compiles only if `main` is there, and returns what a program may end with.
_PROBE = "const _: fn() = || { fn ends<T: std::process::Termination>(_: fn() -> T) {} ends(crate::main) };"


def needs_main(pieces: Sequence[Piece], mode: str) -> bool:
    """rustdoc wraps even a `main` that has statements beside it. A project's file is wrapped only if it must be."""
    has_main = any(map(_defines_main, pieces))
    if mode == "test" or _has_crate_attribute(pieces, "no_std"):
        return False
    if mode == "file":
        return not has_main and not all(piece.is_item for piece in pieces)
    return not has_main or not all(piece.is_item or piece.is_macro_call or _is_dangling(piece) for piece in pieces)


def drop_dangling(pieces: Sequence[Piece], lines: Lines) -> Sequence[Piece]:
    """rustdoc loses the doc comments and attributes that nothing follows."""
    while pieces and _is_dangling(pieces[-1]) and any(piece.kind != "#!" for piece in pieces):
        lines.overwrite(pieces[-1].tokens)
        pieces = pieces[:-1]
    return pieces


def enable_tests(tokens: list[Token], lines: Lines) -> Iterator[Diagnostic]:
    """Makes `#[test]` functions ordinary ones and `cfg(test)` true. Gives what that leaves undecided."""
    places = {id(token): index for index, token in enumerate(tokens)}
    for attribute in attributes(tokens):
        words = [token.text for token in attribute if token.kind == "ident"]
        if words == ["test"]:
            lines.overwrite(attribute)
            if not _is_plain_test(tokens, places[id(attribute[-1])] + 1):
                yield Unsupported(_ODD_TEST, attribute[0].span).diagnostic
        elif words[:1] in (["cfg"], ["cfg_attr"]):
            for token in attribute:
                if token.kind == "ident" and token.text == "test":
                    # As long as `test`, and true of the target that the engine checks for.
                    lines.overwrite([token], "unix")


class Entry:
    """The checks of a binary's `main`, which the engine leaves out because it checks libraries."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        mains = [piece for piece in pieces if piece.kind == "fn" and piece.name == "main"]
        if _has_crate_attribute(pieces, "no_main", "crate_type", "no_std"):
            mains = []
        self.faults: list[Diagnostic] = []
        self.probe = ""
        for main in mains:
            self._name = main.tokens[main.head + 1].span
            header = _top_level(main.tokens[main.head :])[:-1]
            kinds = [token.kind for token in header]
            conditional = any(token.text in ("cfg", "test") for token in main.tokens[: main.head])
            if not conditional:
                self.faults += self._faults(_top_level(main.tokens[: main.head]), header)
            if not self.faults and (conditional or "->" in kinds) and kinds[-1] != "!":
                self.probe = _PROBE

    def explain(self, found: Diagnostic) -> Diagnostic:
        """A diagnostic from the probe, as one about `main`."""
        if found.kind == "unsupported" or found.code == "E0277":
            return Diagnostic(found.code, self._name, found.message, found.kind)
        if found.code == "E0425":
            return Diagnostic("E0601", self._name, _ABSENT)
        return Unsupported(Text("a `main` of this type", "这种类型的 `main`"), self._name).diagnostic

    def _faults(self, qualifiers: list[Token], header: list[Token]) -> Iterator[Diagnostic]:
        before = [token.text for token in qualifiers]
        after = [token.kind for token in header[2:]]
        parameters = next((token for token in header if token.kind == "("), None)
        if after[:1] == ["<"] and after[:2] != ["<", ">"]:
            yield Diagnostic("E0131", self._name, _GENERIC)
        elif "where" in after[:-1]:
            yield Diagnostic("E0646", self._name, _WHERE)
        elif "async" in before:
            yield Diagnostic("E0752", self._name, _ASYNC)
        elif (
            (parameters and parameters.value > 1)
            or "unsafe" in before
            or ("extern" in before and '"Rust"' not in before)
        ):
            yield Diagnostic("E0580", self._name, _WRONG_TYPE)


def _top_level(tokens: list[Token]) -> list[Token]:
    """Each group is stood for by its opening bracket."""
    found, index = [], 0
    while index < len(tokens):
        found.append(tokens[index])
        index = tree_end(tokens, index)
    return found


def _defines_main(piece: Piece) -> bool:
    if piece.kind == "statement" and piece.is_macro_call:
        return any((one.text, two.text) == ("fn", "main") for one, two in pairwise(piece.tokens))
    return piece.kind == "fn" and piece.name == "main"


def _has_crate_attribute(pieces: Sequence[Piece], *names: str) -> bool:
    return any(piece.kind == "#!" and token.text in names for piece in pieces for token in piece.tokens[3:4])


def _is_dangling(piece: Piece) -> bool:
    return piece.kind == "#!" or piece.head >= len(piece.tokens)


def _is_plain_test(tokens: list[Token], start: int) -> bool:
    end = start
    while end < len(tokens) and tokens[end].kind not in ("{", "}", ";"):
        end = tree_end(tokens, end)
    item = next(iter(split(tokens[start:end])), None)
    if item is None or item.kind != "fn" or any(t.kind in ("async", "unsafe") for t in item.tokens[: item.head]):
        return False
    signature = source_text(item.tokens[item.head + 2 :]).replace(" ", "")
    return signature.startswith("()") and signature[2:] in ("", *_TEST_RESULTS)
