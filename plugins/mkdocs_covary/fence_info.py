"""What a fence says of its code, and which lines of it a reader sees. No host is needed for either."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

_ATTRIBUTE = re.compile(r"""([^\s,{}="']+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s,{}]*)))?""")
_REMARK = re.compile(r"""("[^"]*"|'[^']*')|\([^)]*\)""")
_RUSTDOC_WORD = re.compile(
    r"ignore(-[\w-]+)?|compile_fail|should_panic|no_run|test_harness|standalone_crate|edition\d{4}|e\d{4}"
)
_MDBOOK_WORDS = ("editable", "noplayground", "noplaypen", "mdbook-runnable", "does_not_compile")
# Fences whose words may name Rust without holding it.
_OWN_FENCE = re.compile(r"covary-.*|.*-query|objective-rust|pony")
_HIDDEN_LINE = re.compile(r"[ \t]*#(?: |[ \t]*$)")

# As a prefix that hides lines, this brings rustdoc's other rules with it: a lone `#` is hidden, and `##` shows as `#`.
RUSTDOC = "# "


@dataclass
class FenceInfo:
    """The text after the opening backticks, in rustdoc's, mdBook's or SuperFences' spelling.

    `words` are the bare ones after the language, as written; `values` are the `key=value` pairs.
    """

    name: str = ""
    words: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)
    selectors: list[str] = field(default_factory=list)

    @classmethod
    def parse(cls, info: str) -> "FenceInfo":
        parsed = cls()
        for match in _ATTRIBUTE.finditer(_REMARK.sub(r"\1", info.replace("，", ","))):
            word, value = match[1], match[match.lastindex or 1]
            if match.lastindex != 1:
                parsed.values[word] = value
            elif word.startswith("#") or (word.startswith(".") and parsed.name):
                parsed.selectors.append(word)
            elif parsed.name or _RUSTDOC_WORD.fullmatch(word.lower()):
                parsed.words.append(word)
            else:
                parsed.name = word.removeprefix(".")
        if parsed._is_rust_named_late(info):
            parsed.name, parsed.words = "rust", [word for word in (parsed.name, *parsed.words) if word != "rust"]
        return parsed

    def _is_rust_named_late(self, info: str) -> bool:
        """To rustdoc, `editable,rust` and `compile_fail,editable` are Rust. `ignore,toml` is better shown as TOML."""
        if not self.name or not self.words or self.language == "rust" or _OWN_FENCE.fullmatch(self.language):
            return False
        first = self.words[0]
        leads = _RUSTDOC_WORD.fullmatch(first) is not None and info.lstrip(" {").startswith(first)
        return "rust" in self.words or (leads and (self.name in _MDBOOK_WORDS or not first.startswith("ignore")))

    @property
    def language(self) -> str:
        """In lower case. As in rustdoc, a fence marked only `ignore` or `compile_fail` holds Rust."""
        name = self.name.lower()
        return "rust" if name == "rs" or (not name and self.words) else name

    def hiding_prefix(self, hidelines: Mapping[str, str]) -> str | None:
        """What starts a hidden line. `hidelines` is the book's, by language; as in mdBook, none applies to Rust."""
        if self.language in ("rust", "objective-rust"):
            return RUSTDOC
        return self.values.get("hidelines", hidelines.get(self.name)) or None


def is_hidden(line: str, prefix: str | None = RUSTDOC) -> bool:
    """Whether this line is part of the code but is not shown."""
    if prefix == RUSTDOC:
        return _HIDDEN_LINE.match(line) is not None
    return prefix is not None and line.lstrip().startswith(prefix)


def visible_code(code: str, prefix: str | None = RUSTDOC) -> str:
    shown = "\n".join(line for line in code.split("\n") if not is_hidden(line, prefix))
    return re.sub(r"(?m)^([ \t]*)##", r"\1#", shown) if prefix == RUSTDOC else shown
