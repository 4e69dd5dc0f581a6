"""What a fence says of its code, and which lines of it a reader sees. No host is needed for either."""

import re
from dataclasses import dataclass, field

_ATTRIBUTE = re.compile(r"""([^\s,{}="']+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s,{}]*)))?""")
_REMARK = re.compile(r"""("[^"]*"|'[^']*')|\([^)]*\)""")
_RUSTDOC_WORD = re.compile(r"ignore(-[\w-]+)?|compile_fail|should_panic|no_run|test_harness|edition\d{4}|e\d{4}")
_HIDDEN_LINE = re.compile(r"[ \t]*#(?:[ \t]|$)")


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
        return parsed

    @property
    def language(self) -> str:
        """In lower case. As in rustdoc, a fence marked only `ignore` or `compile_fail` holds Rust."""
        name = self.name.lower()
        return "rust" if name == "rs" or (not name and self.words) else name


def is_hidden(line: str) -> bool:
    """Whether rustdoc would compile this line of a Rust example but not show it."""
    return _HIDDEN_LINE.match(line) is not None


def visible_code(code: str) -> str:
    lines = (re.sub(r"^(\s*)##", r"\1#", line) for line in code.split("\n") if not is_hidden(line))
    return "\n".join(lines)
