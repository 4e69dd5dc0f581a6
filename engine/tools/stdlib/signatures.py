"""Taking apart declarations, which rustdoc prints regularly enough to be handled as text."""

import re
from typing import NamedTuple

PATH = re.compile(r"\b(?:std|core|alloc|unnamed)(?:::\w+)+")


def split(text: str, separator: str = ",") -> list[str]:
    """Split at each `separator` that is outside all brackets."""
    parts, depth, start = [], 0, 0
    for index, character in enumerate(text):
        if depth == 0 and index >= start and text.startswith(separator, index):
            parts.append(text[start:index])
            start = index + len(separator)
        if character in "<([{":
            depth += 1
        elif character in ")]}" or (character == ">" and text[index - 1] != "-"):
            depth -= 1
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]


def bracketed(text: str) -> tuple[str, str]:
    """What is inside the bracket that `text` starts with, and what follows it."""
    depth = 0
    for index, character in enumerate(text):
        if character in "<([{":
            depth += 1
        elif character in ")]}" or (character == ">" and text[index - 1] != "-"):
            depth -= 1
            if depth == 0:
                return text[1:index], text[index + 1 :]
    raise ValueError(f"unbalanced brackets in {text!r}")


class Declaration(NamedTuple):
    """`{lead}<{parameters}>{rest} where {predicates}`."""

    lead: str
    parameters: list[str]
    rest: str
    predicates: list[str]

    @classmethod
    def parse(cls, text: str) -> "Declaration":
        head, *where = split(text, " where ")
        start = re.match(r".*?\b(?:impl|(?:fn|struct|enum|union|trait|type|const(?! fn| unsafe)|static) \w+)", head)
        if not start:
            raise ValueError(f"not a declaration: {text!r}")
        parameters, rest = "", head[start.end() :]
        if rest.startswith("<"):
            parameters, rest = bracketed(rest)
        return cls(start[0], split(parameters), rest, split(where[0]) if where else [])

    @property
    def names(self) -> list[str]:
        return [re.split("[: ]", parameter.removeprefix("const "))[0] for parameter in self.parameters]

    @property
    def bare_parameters(self) -> list[str]:
        return [split(parameter, " = ")[0] for parameter in self.parameters]

    @property
    def where(self) -> str:
        return " where " + ", ".join(self.predicates) if self.predicates else ""

    def __str__(self) -> str:
        return f"{self.lead}{angled(self.parameters)}{self.rest}{self.where}"


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


def impl_parts(header: Declaration) -> tuple[str | None, str]:
    """An impl's trait, with any `!` and arguments, and its self type."""
    *trait, self_type = split(header.rest, " for ")
    return (trait[0] if trait else None), self_type


def head_of(header: Declaration) -> str:
    """The outermost constructor of an impl's self type, by which the engine looks the impl up."""
    self_type = impl_parts(header)[1]
    if self_type in header.names:
        return "fn" if f"{self_type}: std::marker::FnPtr" in header.predicates else "_"
    if self_type.startswith("&"):
        return "&mut" if re.match(r"&('\w+ )?mut ", self_type) else "&"
    if self_type.startswith("["):
        return "[;]" if len(split(self_type[1:-1], ";")) > 1 else "[]"
    if self_type.startswith("("):
        return "()"
    return re.split("[ <(]", self_type)[0]
