"""Why a judgement holds or fails: a tree of steps, each an instance of a named rule."""

from collections.abc import Iterator
from dataclasses import dataclass

from covary.messages import Text
from covary.plain import Plain


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Rule(Plain):
    """A typing rule. Pages link to `id` (such as `rust-ref-mut`), so it never changes."""

    id: str
    name: Text
    statement: Text


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Step(Plain):
    """`judgement` is code, such as `iso^ <: val`; `note` says how the rule applies to it."""

    rule: Rule
    judgement: str
    note: Text
    holds: bool = True
    premises: tuple["Step", ...] = ()

    def walk(self) -> Iterator["Step"]:
        yield self
        for premise in self.premises:
            yield from premise.walk()

    def render(self, lang: str = "en", depth: int = 0) -> str:
        mark = "✓" if self.holds else "✗"
        line = f"{'  ' * depth}{mark} {self.judgement}  [{self.rule.name[lang]}] {self.note[lang]}"
        return "\n".join([line, *(premise.render(lang, depth + 1) for premise in self.premises)])

    def __str__(self) -> str:
        return self.render()
