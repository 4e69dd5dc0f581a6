"""Random damage to Rust source, token by token."""

import re

from covary.rust.syntax.tokens import ANY_KEYWORD

PIECE = re.compile(r"""//[^\n]*|"(?:[^"\\]|\\.)*"|'\\?.'|'?\w+|::|->|=>|\.\.=?|\s+|.""", re.S)
VOCABULARY = [
    *sorted(ANY_KEYWORD),
    *":: -> => .. ..= ... < > << >> && || + - * / & | = == ! . , ; : # $ ? @ () [] {} <> <T> ::<u8> (a) {a}".split(),  # noqa: SIM905
    *("a", "T", "u8", "'a", "'static", "'_", "1", "1.0", '"a"', "'a'", "union", "raw", "safe", "std", "m!()"),
    *("#[cfg(a)]", "#[inline]", "#![allow(a)]", "/// a\n", "//! a\n", "$a", "$($a)*", "pub(crate)", "for<'a>"),
]
ODDITIES = [*"\"'\\(){}[]\n\t\r\0#；（“\u3000é中🦀²\u0301\u200e", "r#", 'r#"', "b'", "/*", "*/", "0x", "1e", "\\u{"]


def damaged(source, generator, edits=None):
    pieces = PIECE.findall(source)
    solid = [index for index, piece in enumerate(pieces) if piece.strip() and not piece.startswith("//")]
    # Delimiters are left alone, or nearly every result would end in the lexer.
    movable = [index for index in solid if pieces[index] not in "()[]{}"]
    for _ in range(edits or generator.randint(1, 3)) if movable else ():
        here, there, anywhere = generator.choice(movable), generator.choice(movable), generator.choice(solid)
        word = generator.choice(VOCABULARY)
        match generator.randrange(6):
            case 0:
                pieces[here] = " "
            case 1:
                pieces[here] = f" {word} "
            case 2:
                pieces[anywhere] = f" {word} {pieces[anywhere]}"
            case 3:
                pieces[here], pieces[there] = f" {pieces[there]} ", f" {pieces[here]} "
            case 4:
                pieces[here] = f" {pieces[there]} "
            case 5:
                pieces[anywhere] = f"{pieces[anywhere]} {pieces[there]} "
    return "".join(pieces)


def random_text(generator):
    parts = generator.choices(VOCABULARY + ODDITIES * 2, k=generator.randint(1, 12))
    text = generator.choice(["", " "]).join(parts)
    return generator.choice(
        ["{}", "fn f() {{ {} }}", 'fn f() {{ println!("{}"); }}', "macro_rules! m {{ {} }}"]
    ).format(text)
