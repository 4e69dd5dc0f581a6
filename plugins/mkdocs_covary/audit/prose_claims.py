"""False, outdated and garbled `A <: B` claims in running text."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence

from covary import Text
from mkdocs_covary.audit.claims import CAPABILITY, Claim, Judgement, judge, read_claim
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.documents.model import Prose

_CODE_OR_BARE_CLAIM = re.compile(rf"`[^`]*`|(?<![a-z>]){CAPABILITY}[!^]? ?<: ?{CAPABILITY}[!^]?(?![a-z^!-])")
_SPLIT_FORM = re.compile(rf"{CAPABILITY}\s+[!^]")
_SENTENCE_END = re.compile(r"[.!?](?:\s|$)|[。！？]")
_NOT_ASSERTED = re.compile(
    r"\b(?:not|no longer|never|nor|neither|cannot|false|fails?|wrong|unsound|if|whether|suppose|would|were|try|"
    r"classic|used to)\b|n't\b|不成立|不再|不是|不能|不会|不允许|并非|并不|没有|错误|如果|假如|假设|若|是否|试|曾经|旧",
    re.IGNORECASE,
)

FALSE = Text("`{claim}` does not hold: {why}", "`{claim}` 不成立：{why}")
OUTDATED = Text(
    "`{claim}` holds under the classic rules, but not since ponyc 0.41.0",
    "`{claim}` 在 classic 规则集下成立，但自 ponyc 0.41.0 起不再成立",
)
GARBLED = Text(
    "`{written}` splits a capability from its mark; write `{claim}`",
    "`{written}` 中权能与其后缀被空格隔开，应写作 `{claim}`",
)


def check_prose(prose: Prose, language: str, context: Sequence[str]) -> Iterator[Finding]:
    if "<:" not in prose.text:
        return
    masked = _CODE_OR_BARE_CLAIM.sub(lambda code: "_" * len(code[0]), prose.text)
    starts = [0, *(stop.end() for stop in _SENTENCE_END.finditer(masked))]
    for match in _CODE_OR_BARE_CLAIM.finditer(prose.text):
        written = match[0].strip("`")
        if (claim := read_claim(written, language)) is None:
            continue
        line = prose.line + prose.text.count("\n", 0, match.start())
        if claim.language == "pony" and _SPLIT_FORM.search(written):
            yield Finding(prose.file, line, "garbled-claim", GARBLED.format(written=written, claim=claim.text))
        if not _NOT_ASSERTED.search(_sentence(masked, starts, match.start())):
            yield from _report(claim, judge(claim, context), prose.file, line)


def _sentence(text: str, starts: list[int], position: int) -> str:
    following = bisect_right(starts, position)
    return text[starts[following - 1] : starts[following] if following < len(starts) else None]


def _report(claim: Claim, judgement: Judgement, file: str, line: int) -> Iterator[Finding]:
    if judgement.status == "outdated":
        yield Finding(file, line, "outdated-claim", OUTDATED.format(claim=claim.text))
    elif judgement.status == "false" and judgement.answer and judgement.answer.derivation:
        failing = [step for step in judgement.answer.derivation.walk() if not step.holds]
        yield Finding(file, line, "false-claim", FALSE.format(claim=claim.text, why=failing[-1].note))
