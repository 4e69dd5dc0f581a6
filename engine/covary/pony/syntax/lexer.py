"""Text to tokens. A token that cannot be read is reported, and has the kind `bad`."""

import re
import unicodedata

from covary.limits import TOKENS
from covary.messages import Text
from covary.pony.problems import Located, Problems, Repair, Stage, place
from covary.pony.wording import syntax as say

KEYWORDS = frozenset(
    """
    __loc actor addressof and as be box break class compile_error compile_intrinsic consume continue digestof do else
    elseif embed end error false for fun if ifdef iftype in interface is isnt iso let match new not object or
    primitive recover ref repeat return struct tag then this trait trn true try type until use val var where while
    with xor
    """.split()  # noqa: SIM905
)

_TOKEN = re.compile(
    r"""(?P<gap>(?:[ \t\r\n]+|//[^\n]*)*+)(?:
      (?P<word>[A-Za-z_][A-Za-z0-9_']*)
    | (?P<comment>/\*)
    | (?P<symbol>\.\.\.|->|=>|\.>|<:|@\{|\#(?:read|send|share|alias|any)(?![A-Za-z0-9_'])
        |(?:<<|>>|[=!<>]=|%%|[-+*/%<>])~?|[\\{}()\[\],.~:;=@|&^!?\#])
    | (?P<number>0[xXbB]\w*|[0-9][0-9_A-DF-Za-df-z]*(?:\.[0-9][0-9_A-DF-Za-df-z]*)?(?:[eE][-+]?\w*)?)
    | (?P<triple>\"\"\".*?\"{3,})
    | (?P<string>(?!\"\"\")"(?:[^"\\]|\\.)*+")
    | (?P<character>'(?:[^'\\]|\\.)*+')
    | (?P<unclosed>["'].*)
    | (?P<stray>.)
    | (?P<eof>\Z))""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_DIGITS = r"_?[{0}]+(?:_[{0}]+)*"
_NUMBER = re.compile(
    r"0[xX](?P<hex>{hex})|0[bB](?P<binary>{binary})|(?P<decimal>{ten})(?P<real>(?:\.{ten})?(?:[eE][-+]?{ten})?)".format(
        hex=_DIGITS.format("0-9a-fA-F"), binary=_DIGITS.format("01"), ten=_DIGITS.format("0-9")
    )
)
_COMMENT_EDGE = re.compile(r"/\*|\*/")
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|.)", re.DOTALL)
_ESCAPED = dict(zip("abefnrtv\\0", b"\a\b\x1b\f\n\r\t\v\\\0", strict=True))
_LOOKALIKES = dict(zip("“”‘’。、【】《》—", "\"\"''.,[]<>-", strict=True))
_WIDEST = 1 << 128
_MOST_ERRORS = 200


class Token(Located):
    """`kind` is the text itself for keywords and symbols, else `id`, `int`, `float`, `string`, `bad` or `eof`.

    `newline` says that a line break comes before it. `leads` also needs no block comment in between;
    a leading `(`, `[` or `-` starts a new expression.
    """

    __slots__ = ("kind", "leads", "newline", "text", "value")

    def __init__(self, kind: str, text: str, start: int, end: int, newline: bool = False, leads: bool = False) -> None:
        self.kind = kind
        self.text = text
        self.start = self.at = start
        self.end = end
        self.newline = newline
        self.leads = leads
        self.value = 0


def tokenize(text: str, problems: Problems) -> list[Token]:
    tokens: list[Token] = []
    offset, newline = 0, True
    while len(problems.found) < _MOST_ERRORS and (found := _TOKEN.match(text, offset)):
        kind = found.lastgroup or "eof"
        start, end = found.span(kind)
        leads = offset == 0 or "\n" in found["gap"]
        newline = newline or leads
        word = found[kind]
        token = Token(word, word, start, end, newline, leads)
        if kind == "word":
            if word not in KEYWORDS:
                token.kind = "id"
        elif kind == "eof":
            break
        elif kind == "comment":
            offset = _comment_end(text, end)
            if offset:
                continue
            token.end = len(text)
            _reject(token, problems, say.UNCLOSED_COMMENT)
        elif kind != "symbol":
            _read_literal(kind, token, problems)
        tokens.append(token)
        if len(tokens) > TOKENS.maximum:
            TOKENS.enforce(len(tokens), problems.source.between(token.start, token.end))
        offset, newline = token.end, False
    return [*tokens, end_marker(tokens)]


def end_marker(tokens: list[Token]) -> Token:
    """It sits on the last token, where a reader can see what was cut short."""
    return Token("eof", "", tokens[-1].start if tokens else 0, tokens[-1].end if tokens else 0, True)


def _comment_end(text: str, offset: int) -> int:
    depth = 1
    for edge in _COMMENT_EDGE.finditer(text, offset):
        depth += 1 if edge[0] == "/*" else -1
        if not depth:
            return edge.end()
    return 0


def _reject(token: Token, problems: Problems, message: Text, **values: object) -> None:
    token.kind = "bad"
    problems.add(Stage.PARSE, token, message, **values)


def _read_literal(kind: str, token: Token, problems: Problems) -> None:
    if kind == "number":
        _read_number(token, problems)
    elif kind == "triple":
        token.kind = "string"
        first_line, more, _ = token.text[3:].partition("\n")
        if more and first_line.strip():
            _reject(token, problems, say.TRIPLE_QUOTE_LINE)
    elif kind == "string":
        token.kind = "string"
        unescape(token, problems)
    elif kind == "character":
        token.kind = "int"
        token.value = int.from_bytes(unescape(token, problems)[-16:])
        if token.text == "''":
            _reject(token, problems, say.EMPTY_CHARACTER)
    elif kind == "unclosed":
        _reject(token, problems, say.UNCLOSED_LITERAL)
    else:
        _read_stray(token, problems)


def _read_number(token: Token, problems: Problems) -> None:
    parts = _NUMBER.fullmatch(token.text)
    if not parts:
        _reject(token, problems, say.BAD_NUMBER, text=token.text[:40])
        return
    token.kind = "float" if parts["real"] else "int"
    base = 16 if parts["hex"] else 2 if parts["binary"] else 10
    digits = parts["hex"] or parts["binary"] or re.split("[eE]", token.text)[0]
    digits = digits.replace("_", "").replace(".", "").lstrip("0") or "0"
    token.value = int(digits, base) if len(digits) <= 128 else _WIDEST
    if token.value >= _WIDEST:
        _reject(token, problems, say.HUGE_NUMBER)


def unescape(token: Token, problems: Problems) -> bytes:
    quote, inside = token.text[0], token.text[1:-1]
    value, done = bytearray(), 0
    for escape in _ESCAPE.finditer(inside):
        value += inside[done : escape.start()].encode(errors="replace")
        done, body = escape.end(), escape[1]
        if body in _ESCAPED or body == quote:
            value.append(_ESCAPED.get(body, ord(quote)))
        elif len(body) == 3 and quote == "'":
            value.append(int(body[1:], 16))
        elif len(body) == 1 or quote == "'":
            where = place(token.start + 1 + escape.start(), token.start + 1 + done)
            problems.add(Stage.PARSE, where, say.BAD_ESCAPE, text=escape[0].strip())
        else:
            value += chr(int(body[1:], 16)).encode(errors="surrogatepass")
    return bytes(value + inside[done:].encode(errors="replace"))


def _read_stray(token: Token, problems: Problems) -> None:
    character = token.text
    code = f"U+{ord(character):04X}"
    plain = _LOOKALIKES.get(character) or unicodedata.normalize("NFKC", character)
    printable = character.isprintable() and character != "`"
    if character.isascii() or not plain.isascii():
        _reject(token, problems, say.STRAY_CHARACTER, text=character if printable else code)
    else:
        message = say.WIDE_SPACE if plain == " " else say.FULL_WIDTH
        _reject(token, problems, message, text=character, code=code, plain=plain)
        problems.found[-1].repairs.append(Repair(say.USE_ASCII, ((token.start, token.end, plain),)))
        problems.found[-1].marks_fragment = plain == "..."
