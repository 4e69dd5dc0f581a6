"""The root of an accepted program's derivation, which both languages build the same way."""

from collections.abc import Iterable

from covary.derivations import Rule, Step
from covary.messages import Text

MOST_STEPS = 8
# Explaining a judgement costs more than making it, so a long program has only its first ones looked at.
MOST_CANDIDATES = 200

_FEW = Text(
    "Every check passes. These are the main steps, in source order.",
    "所有检查均已通过。以下是主要步骤，按源码顺序排列。",
)
_MANY = Text(
    "Every check passes. These are the first {count} of the main steps, in source order.",
    "所有检查均已通过。以下是主要步骤中的前 {count} 步，按源码顺序排列。",
)


def conclude(rule: Rule, steps: Iterable[Step], recurring: Rule | None = None) -> Step | None:
    """`steps` come in source order, and are read only as far as needed.

    A judgement made again is shown once, unless it is by the `recurring` rule, whose notes tell its uses apart.
    """
    distinct: dict[tuple[str, Text | None], Step] = {}
    for step in steps:
        distinct.setdefault((step.judgement, step.note if step.rule is recurring else None), step)
        if len(distinct) > MOST_STEPS:
            break
    note = _MANY.format(count=MOST_STEPS) if len(distinct) > MOST_STEPS else _FEW
    return Step(rule, "⊢ ok", note, True, tuple(distinct.values())[:MOST_STEPS]) if distinct else None


def on_line(line: int, note: Text) -> Text:
    return Text("Line {line}: {note}", "第 {line} 行：{note}").format(line=line, note=note)
