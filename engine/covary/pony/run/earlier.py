"""A check reads only the signatures of the types in earlier examples, but a run needs their bodies too."""

from contextlib import suppress

from covary.limits import SOURCE_SIZE, Unsupported
from covary.options import Options
from covary.pony.checker import check_for_running
from covary.pony.context import Context
from covary.pony.expressions.checker import Checker
from covary.pony.problems import Elsewhere
from covary.pony.resolve.scopes import Unit
from covary.pony.run import wording as say
from covary.pony.syntax.lexer import tokenize


def with_earlier_types(source: str, options: Options, checker: Checker) -> Checker:
    """The check of `source` with the definitions that it names, and those that they name, written out below it."""
    if not options.context:
        return checker
    context = Context(options.context, Unit(Elsewhere(), checker.unit.builtin))
    texts, seen = [source], set(checker.unit.entities)
    for text in texts:
        for name in dict.fromkeys(token.text for token in tokenize(text, Elsewhere()) if token.kind == "id"):
            if name not in seen and not checker.unit.find(name, beyond=False):
                seen.add(name)
                with suppress(Unsupported):
                    context.find(name)
                texts += [context.lent[name]] if name in context.lent else []
    if len(texts) == 1:
        return checker
    whole = "\n\n".join(texts)
    SOURCE_SIZE.enforce(len(whole))
    report, extended = check_for_running(whole, options)
    if report.verdict != "ok" or not extended:
        raise Unsupported(say.BROKEN_EARLIER_TYPE.format(why=report.diagnostics[0].message))
    return extended
