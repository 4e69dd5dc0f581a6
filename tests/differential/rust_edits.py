"""The changes a learner makes to a Rust example. They work on text, so they owe nothing to the engine's parser."""

import re
from collections.abc import Callable, Sequence
from random import Random

Edit = Callable[[str, Random], str | None]

COMMENT_OR_LITERAL = re.compile(r"""//[^\n]*|/\*.*?\*/|r(#+)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.S)
KEYWORDS = re.compile(
    "as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|"
    "mut|pub|ref|return|self|Self|static|struct|super|trait|true|type|union|unsafe|use|where|while|_"
)
TYPES = ("i32", "u32", "u8", "i64", "usize", "f64", "bool", "char", "String", "&str", "Vec<i32>", "Option<i32>", "()")
LITERALS = ("0", "1", "-1", "2.5", "true", "'a'", '"a"', "None", "()", "String::new()", "vec![1]")
LOOKALIKES = (
    ("iter", "iter_mut", "into_iter"),
    ("borrow", "borrow_mut"),
    ("as_ref", "as_mut"),
    ("get", "get_mut"),
    ("Fn", "FnMut", "FnOnce"),
    ("Rc", "Arc", "Box"),
    ("Cell", "RefCell"),
    ("Some", "Ok", "Err"),
    ("Clone", "Copy", "Debug", "PartialEq"),
    ("const", "static", "let"),
    ("impl", "dyn"),
    ("break", "continue", "return"),
    ("push", "push_str", "insert"),
)
NAME = r"(?<![\w'])[A-Za-z_]\w*"
LIFETIME = r"'[a-z_]\w*"
STATEMENT = r"(?m)^[ \t]*[^\s{}#.)\]][^\n{}]*;[ \t]*\n"
GROUP = r"(?:[^(){}\[\],\n]|\([^()\n]*\)|\[[^\[\]\n]*\])+"


def code_of(source: str) -> str:
    """`source` with comments blanked and the insides of literals hidden, so that positions still match."""

    def hide(found: re.Match[str]) -> str:
        return re.sub(r"[^\n]", " " if found[0].startswith("/") else "~", found[0])

    return COMMENT_OR_LITERAL.sub(hide, source)


def rewrite(pattern: str, replacements: Sequence[str] | Callable[[str, str], Sequence[str]]) -> Edit:
    """Replace one match of `pattern`. `{}` in a replacement stands for the old text."""

    def edit(source: str, random: Random) -> str | None:
        code = code_of(source)
        matches = list(re.finditer(pattern, code))
        if not matches:
            return None
        start, end = random.choice(matches).span()
        old = source[start:end]
        choices = replacements(old, code) if callable(replacements) else replacements
        return source[:start] + random.choice(choices).replace("{}", old) + source[end:] if choices else None

    return edit


def any_of(*edits: Edit) -> Edit:
    return lambda source, random: random.choice(edits)(source, random)


def other_lifetimes(old: str, code: str) -> list[str]:
    return sorted({*re.findall(LIFETIME, code), "'static", "'_"} - {old})


def other_variables(old: str, code: str) -> list[str]:
    variables = set(re.findall(r"\blet (?:mut )?([a-z]\w*)", code)) - {"mut"}
    return sorted(variables - {old}) if old in variables else []


def misspellings(old: str, _code: str) -> list[str]:
    return [] if KEYWORDS.fullmatch(old) else [old + "s", old[:-1] or "q", old.swapcase()[0] + old[1:]]


def lookalikes(old: str, _code: str) -> list[str]:
    return [name for names in LOOKALIKES if old in names for name in names if name != old]


def move_statement(source: str, random: Random) -> str | None:
    statements = list(re.finditer(STATEMENT, code_of(source)))
    if len(statements) < 2:
        return None
    index = random.randrange(len(statements) - 1)
    first, second = statements[index], random.choice(statements[index + 1 : index + 4])
    moved, between = source[first.start() : first.end()], source[first.end() : second.end()]
    return source[: first.start()] + between + moved + source[second.end() :]


def use_variable_later(source: str, random: Random) -> str | None:
    code = code_of(source)
    bindings = list(re.finditer(r"\blet (?:mut )?(?!mut\b)([a-z]\w*)", code))
    binding = bindings and random.choice(bindings)
    ends = [found.end() for found in re.finditer(STATEMENT, code) if binding and found.end() > binding.end()]
    if not ends:
        return None
    end = random.choice(ends)
    use = random.choice(("drop(X);", "let _moved = X;", "let _shared = &X;", "let _unique = &mut X;"))
    return source[:end] + use.replace("X", binding[1]) + "\n" + source[end:]


EDITS: dict[str, Edit] = {
    "drop-mut": rewrite(r"\bmut ", [""]),
    "drop-reference": rewrite(
        r"(?<!&)&(?!&)(?:'\w+ )?(?:mut )?|\bref (?:mut )?|(?<![\w)\] ])\*|(?<= )\*(?=[\w(])", [""]
    ),
    "add-reference": any_of(
        rewrite(r"(?<!&)&(?![&']|mut\b)", ["&mut "]),
        rewrite(r"(?:(?<=\()|(?<=, )|(?<== )|(?<= in ))[a-z]\w*(?=[,);]| \{)", ["&{}", "&mut {}", "*{}"]),
    ),
    "swap-lifetime": rewrite(LIFETIME, other_lifetimes),
    "drop-lifetime": rewrite(rf"(?<=&){LIFETIME} |<{LIFETIME}>|{LIFETIME}, ", [""]),
    "change-type": rewrite(r"\b(?:[iu](?:8|16|32|64|size)|f32|f64|bool|char|String)\b(?!::)|&str\b", TYPES),
    "change-literal": rewrite(r"(?<![\w.])\d[\d_]*(?:\.\d+)?(?![\w.])|\btrue\b|\bfalse\b|(?<!!\()(?<!~)~+", LITERALS),
    "drop-annotation": rewrite(r" -> [^{;\n]+?(?= \{)|(?<=\w): [^=;\n(){}]+(?= = )|::<[\w, ]+>", [""]),
    "reorder-statements": move_statement,
    "repeat-statement": rewrite(STATEMENT, ["{}{}"]),
    "remove-statement": rewrite(STATEMENT, [""]),
    "use-later": use_variable_later,
    "misspell-name": rewrite(NAME, misspellings),
    "swap-variable": rewrite(NAME, other_variables),
    "swap-lookalike": rewrite(r"\b(?:" + "|".join(name for names in LOOKALIKES for name in names) + r")\b", lookalikes),
    "remove-bound": rewrite(
        r"(?<=\b[A-Z]): [\w:?' +]+(?=[,>])| \+ [A-Z'?][\w:]*|(?<='\w): '\w+|(?m:^ *[A-Z]: [^\n]*,\n)", [""]
    ),
    "remove-derive": rewrite(
        r"#\[derive\([^)]*\)\]|\b(?:Debug|Clone|Copy|PartialEq|Eq|Hash|PartialOrd|Default), ", [""]
    ),
    "remove-arm": rewrite(r"(?m)^[ \t]*[^\n]* => (?:[^\n{}]*,|\{[^{}]*\},?)[ \t]*\n", [""]),
    "remove-argument": rewrite(rf", {GROUP}(?=\))|(?<=\w\(){GROUP}(?=\))", [""]),
    "remove-call": rewrite(r"\.[a-z_]+\(\)|(?<=\))\?| as [a-z]\w+", [""]),
    "remove-keyword": rewrite(r"\b(?:pub|move|unsafe|dyn|return|const(?= fn)) ", [""]),
    "remove-item": rewrite(r"(?m)^( *)(?:pub )?(?:impl|fn(?! main))\b[^\n]*\{\n(?:\1 [^\n]*\n|\n)*\1\}\n", [""]),
    "toggle-semicolon": any_of(rewrite(r";(?=\s*\})", [""]), rewrite(r"(?<=[\w)])(?=\n\s*\})", [";"])),
}
