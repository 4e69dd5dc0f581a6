"""Variance as stated in tables and in the comments on a type's fields."""

import re
from collections.abc import Iterator, Sequence

import covary
from covary import InputError, Text
from covary.guard import guarded
from covary.report import ParameterVariance, TypeVariance
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.documents.model import Listing, Prose, Table

NAMES = {
    "covariant": Text("covariant", "协变"),
    "contravariant": Text("contravariant", "逆变"),
    "invariant": Text("invariant", "不变"),
    "bivariant": Text("bivariant", "双变"),
}
_WORDS = {
    **{word: variance for variance, name in NAMES.items() for word in (name.en, name.zh)},
    "共变": "covariant",
    "反变": "contravariant",
    "抗变": "contravariant",
}
_WORD = re.compile("|".join(_WORDS), re.IGNORECASE)
_COLUMN_PARAMETER = re.compile(r"'[a-z]\w*|(?<![A-Za-z])[A-Z](?![A-Za-z])", re.ASCII)
_NAME = re.compile(r"'?[A-Za-z_]\w*", re.ASCII)
_NEGATION = re.compile(
    r"\b(?:not|never|neither|nor|instead|rather|if|unless)\b|n't\b|不是|不再|而不|非|如果|否则", re.I
)

WRONG = Text("`{type}` is {actual} in `{name}`, not {stated}", "`{type}` 对 `{name}` 是{actual}的，而不是{stated}的")


def _stated(text: str) -> list[str]:
    return [_WORDS[word.lower()] for word in _WORD.findall(text)]


def _wrong(file: str, line: int, written_type: str, name: str, actual: str, stated: str) -> Finding:
    message = WRONG.format(type=written_type, name=name, actual=NAMES[actual], stated=NAMES[stated])
    return Finding(file, line, "false-claim", message)


def check_variance_table(table: Table) -> Iterator[Finding]:
    header, *rows = table.rows
    columns = [_COLUMN_PARAMETER.findall(cell.plain) for cell in header]
    for row in rows:
        types = next((cell.codes for cell in row if cell.codes), ())
        for names, cell in zip(columns, row, strict=True):
            if (stated := _cell_variance(cell)) is None or len(names) > 1:
                continue
            for written in types:
                variances = _type_variances(written.text)
                # A column that names no parameter can only be about a type that has just one.
                about = names or list(variances)
                if len(about) == 1 and (actual := variances.get(about[0], stated)) != stated:
                    yield _wrong(cell.file, cell.line, written.text, about[0], actual, stated)


def _cell_variance(cell: Prose) -> str | None:
    return _WORDS.get(re.sub(r"[(（].*[)）]|[的性\s]", "", cell.plain).lower())


def _type_variances(written: str) -> dict[str, str]:
    from covary.rust.queries import type_variances

    try:
        return guarded(written, type_variances, lambda _: {})
    except InputError:
        return {}


def check_field_comments(listing: Listing, context: Sequence[str]) -> Iterator[Finding]:
    comments = {number: line.text.partition("//") for number, line in enumerate(listing.lines, 1)}
    if not any(_WORD.search(comment) for _, _, comment in comments.values()):
        return
    report = covary.check(listing.code, snippet=True, context=context, explain=True, interactive=False)
    for definition in report.variances:
        for number in sorted({use.span.line for parameter in definition.parameters for use in parameter.uses}):
            place = listing.lines[number - 1]
            for clause in _clauses(_comment_on(number, comments)):
                yield from _check_clause(clause, definition, number, place.file, place.number)


def _comment_on(number: int, comments: dict[int, tuple[str, str, str]]) -> str:
    """The comment after a field, with the lines below that continue it in the same column."""
    code, _, text = comments[number]
    while (below := comments.get(number + 1)) and below[1] and below[0].isspace() and len(below[0]) == len(code):
        text += " " + below[2]
        number += 1
    return text


def _clauses(comment: str) -> Iterator[str]:
    """Pieces of the comment that state one variance each."""
    for clause in re.split(r"[,;.，；。…]|\bbut\b|\bbecause\b|但|因为", comment):
        if len(_stated(clause)) > 1:
            next_statement = rf"\band\b(?=\s+(?:is\s+)?(?:{_WORD.pattern}))|(?<=[变的])[而且、\s]+(?=对)"
            yield from (part for part in re.split(next_statement, clause, flags=re.I) if len(_stated(part)) == 1)
        elif _stated(clause):
            yield clause


def _check_clause(clause: str, definition: TypeVariance, number: int, file: str, line: int) -> Iterator[Finding]:
    if _NEGATION.search(clause):
        return
    (stated,) = _stated(clause)
    parameters = [parameter for parameter in definition.parameters if parameter.name in _NAME.findall(clause)]
    if not parameters and clause.strip(" 的/!").lower() in _WORDS:
        used = [parameter for parameter in definition.parameters if _uses(parameter, number)]
        parameters = used if len(used) == 1 else []
    for parameter in parameters:
        # A comment may speak of this field alone or of the whole type; it is false only if it is true of neither.
        readings = [*_uses(parameter, number), (definition.name, parameter.variance)]
        if all(variance != stated for _, variance in readings):
            yield _wrong(file, line, readings[0][0], parameter.name, readings[0][1], stated)


def _uses(parameter: ParameterVariance, number: int) -> list[tuple[str, str]]:
    return [(use.type, use.variance) for use in parameter.uses if use.span.line == number]
