"""The changes a learner makes to a Pony example. They work on text, so they owe nothing to the engine's parser."""

import re
from collections.abc import Callable, Sequence
from random import Random

Edit = Callable[[str, Random], str | None]

COMMENT_OR_LITERAL = re.compile(
    r'''//[^\n]*|/\*.*?\*/|""".*?"""|"(?:\\.|[^"\\])*"|(?<![\w'])'(?:\\.|[^'\\])+\'''', re.S
)
CAPS = ("iso", "trn", "ref", "val", "box", "tag")
SETS = ("#read", "#send", "#share", "#alias", "#any")
TYPES = (
    "U8",
    "U32",
    "I64",
    "USize",
    "F64",
    "Bool",
    "String",
    "None",
    "Any",
    "Array[U8]",
    "(String | None)",
    "Stringable",
)
LITERALS = ("0", "1", "-1", "300", "2.5", "true", '"a"', "None", "[]", "[1; 2]", "(1, 2)", "String", "this", "error")
LOOKALIKES = (
    ("let", "var", "embed"),
    ("fun", "be", "new"),
    ("class", "actor", "primitive", "struct"),
    ("trait", "interface"),
    ("is", "isnt", "=="),
    ("break", "continue", "return", "error"),
    ("and", "or", "+", "<"),
)
CAP = rf"\b(?:{'|'.join(CAPS)})\b"
TYPE_NAME = r"(?<![\w.])_?[A-Z]\w*"
WRITTEN_TYPE = rf"(?<=: ){TYPE_NAME}(?:\[[^\[\]\n]*\])?(?![\w\[.]| {CAP}| #)"
VARIABLE = r"(?:(?<=[=(,] )|(?<=\()|(?<==> ))(?:[a-z]\w*'*)(?=[),\n])"
VALUE = r"(?<== )[^\n=]+(?=\n)"
LINE = r"(?m)^[ \t]+\S[^\n]*\n"


def code_of(source: str) -> str:
    """`source` with comments blanked and the insides of literals hidden, so that positions still match."""
    return COMMENT_OR_LITERAL.sub(lambda m: re.sub(r"[^\n]", " " if m[0][0] == "/" else "$", m[0]), source)


def rewrite(pattern: str, replacements: Sequence[str] | Callable[[str, str], Sequence[str]]) -> Edit:
    """Replace one match of `pattern`. `{}` in a replacement stands for the old text."""

    def edit(source: str, random: Random) -> str | None:
        code = code_of(source)
        places = list(re.finditer(pattern, code))
        if not places:
            return None
        start, end = random.choice(places).span()
        old = source[start:end]
        choices = replacements(old, code) if callable(replacements) else replacements
        return source[:start] + random.choice(choices).replace("{}", old) + source[end:] if choices else None

    return edit


def others(pattern: str) -> Callable[[str, str], Sequence[str]]:
    return lambda old, code: sorted(set(re.findall(pattern, code)) - {old})


def lookalikes(old: str, code: str) -> Sequence[str]:
    return next(group for group in LOOKALIKES if old in group)


def swap_lines(old: str, code: str) -> Sequence[str]:
    return ["".join(reversed(old.splitlines(keepends=True)))]


EDITS: dict[str, Edit] = {
    "other-capability": rewrite(CAP, CAPS),
    "other-set": rewrite(r"#[a-z]+", (*SETS, *CAPS)),
    "add-capability": rewrite(WRITTEN_TYPE, [f"{{}} {cap}" for cap in CAPS]),
    "drop-capability": rewrite(rf" {CAP}\^?", [""]),
    "add-receiver": rewrite(
        rf"\b(?:fun|new|class|trait|interface|object|recover)(?= (?!{CAP}))", [f"{{}} {c}" for c in CAPS]
    ),
    "add-modifier": rewrite(rf"(?:{WRITTEN_TYPE}|(?<=[\w\]] ){CAP}(?=[,) \n]))", ("{}^", "{}!")),
    "drop-modifier": rewrite(r"[\^!](?!=)|\b(?:this|box|val)->", [""]),
    "add-viewpoint": rewrite(WRITTEN_TYPE, ("this->{}", "box->{}", "val->{}")),
    "drop-consume": rewrite(r"\bconsume ", [""]),
    "add-consume": rewrite(VARIABLE, ["consume {}"]),
    "add-recover": rewrite(f"{VALUE}|{VARIABLE}", ("recover {} end", "recover val {} end")),
    "drop-recover": rewrite(
        r"\brecover\b[^\n]*\bend\b", lambda old, code: [re.sub(rf"^recover ({CAP} )?| end$", "", old)]
    ),
    "drop-question": rewrite(r" ?\?", [""]),
    "add-question": rewrite(r"\)(?!\s*\?)", [")?"]),
    "add-try": rewrite(VALUE, ["try {} end"]),
    "other-type": rewrite(TYPE_NAME, lambda old, code: [*TYPES, *others(TYPE_NAME)(old, code)]),
    "widen-type": rewrite(WRITTEN_TYPE, ("({} | None)", "Array[{}]", "({}, U8)")),
    "drop-annotation": rewrite(r": [A-Z(][^=\n]*?(?= =)", [""]),
    "other-value": rewrite(rf"\$+|\b\d+\b|{VARIABLE}", LITERALS),
    "other-variable": rewrite(VARIABLE, others(r"\b(_?[a-z]\w*'*):")),
    "other-member": rewrite(r"(?<=\.)[a-z_]\w*", others(r"(?<=\.)[a-z_]\w*")),
    "other-keyword": rewrite(
        r"(?<!\S)(?:" + "|".join(re.escape(w) for g in LOOKALIKES for w in g) + r")(?!\S)", lookalikes
    ),
    "other-dot": rewrite(r"\.(?=[a-z_]\w*\()", (".>", "~")),
    "drop-line": rewrite(LINE, [""]),
    "repeat-line": rewrite(LINE, ["{}{}"]),
    "swap-lines": rewrite(LINE + LINE.removeprefix("(?m)"), swap_lines),
    "drop-token": rewrite(r"\w+|[^\s\w$]", [""]),
}
