"""What an author can say about examples: on a fence, in front matter, or by path pattern in `mkdocs.yml`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from reprlib import repr as brief
from typing import Any

from covary.options import EDITIONS, RULE_SETS

DIALECTS = ("rust", "objective-rust")
EXPECTATIONS = ("ok", "error", "unsupported", "skip", "any", "exercise")
ERROR_CODE = re.compile(r"E\d{4}")
CHOICES: dict[str, tuple[str, ...]] = {
    "dialect": DIALECTS,
    "rules": tuple(name for names in RULE_SETS.values() for name in names),
    "edition": EDITIONS,
    "expect": EXPECTATIONS,
    "run": ("true", "false"),
}

# Keys of `CHOICES`, and `codes`.
Marks = dict[str, Any]


class SettingError(ValueError):
    """`key` is the word to look for when naming the line."""

    def __init__(self, key: object, cause: str) -> None:
        super().__init__(cause)
        self.key = str(key)


@dataclass
class PageSettings:
    """`examples` holds marks by an example's place on the page, counted from 1."""

    enabled: bool = True
    claims: bool = True
    marks: Marks = field(default_factory=dict)
    examples: dict[int, Marks] = field(default_factory=dict)

    def update(self, written: object) -> None:
        """Lay one more source of settings over these. Nothing changes if it raises `SettingError`."""
        if isinstance(written, bool):
            self.enabled = written
            return
        values = dict(_mapping("livecheck", written))
        claims = values.pop("claims", self.claims)
        if not isinstance(claims, bool):
            raise SettingError("claims", f"`claims` must be true or false, not {brief(claims)}")
        examples = {}
        for number, marks in _mapping("examples", values.pop("examples", None)).items():
            if not str(number).isdecimal() or int(number) < 1:
                raise SettingError(number, f"`examples` is keyed by an example's number, from 1, not {number!r}")
            examples[int(number)] = read_marks(_mapping(number, marks))
        self.marks |= read_marks(values, also=("claims", "examples"))
        self.enabled, self.claims = True, claims
        for number, marks in examples.items():
            self.examples[number] = self.examples.get(number, {}) | marks


def read_marks(values: Mapping[Any, Any], also: Iterable[str] = ()) -> Marks:
    marks: Marks = {}
    for key, value in values.items():
        # Writing out a nested value, as a message would, may take all memory if it is made of YAML aliases.
        if any(
            isinstance(one, list | dict) for one in (value if key == "codes" and isinstance(value, list) else [value])
        ):
            raise SettingError(key, f"`{key}` must be a single value")
        if key == "codes":
            codes = [str(code).upper() for code in (value if isinstance(value, list) else [value])]
            if not all(map(ERROR_CODE.fullmatch, codes)):
                raise SettingError(key, f"`codes` takes error codes such as E0597, not {value!r}")
            marks[key] = tuple(codes)
        elif key not in CHOICES:
            raise SettingError(key, f"unknown setting `{key}`{advice(str(key), [*CHOICES, 'codes', *also])}")
        elif str(value).lower() not in CHOICES[key]:
            raise SettingError(key, f"`{key}` cannot be `{value}`{advice(str(value), CHOICES[key])}")
        else:
            marks[key] = str(value).lower()
    if marks.get("codes"):
        marks.setdefault("expect", "error")
    return marks


def advice(written: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    close = get_close_matches(written.lower(), choices, n=1, cutoff=0.75)
    return (
        f"; did you mean `{close[0]}`?" if close and not written.isdecimal() else f"; choose from {', '.join(choices)}"
    )


def line_of(text: str, *keys: str) -> int:
    """The line of a YAML text that holds the last of `keys`, each sought after the one before."""
    position = 0
    for key in keys:
        if found := re.compile(rf"(?<![\w-]){re.escape(key)}['\"]?\s*:").search(text, position):
            position = found.start()
    return text.count("\n", 0, position) + 1


def _mapping(key: object, value: object) -> Mapping[Any, Any]:
    if value is None:
        return {}
    if not isinstance(value, Mapping):
        raise SettingError(key, f"`{key}` must hold `key: value` pairs, not {brief(value)}")
    return value
