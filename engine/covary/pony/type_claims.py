"""Claims about whole types, such as `String iso^ <: (String val | None)`."""

from contextlib import suppress

from covary.limits import Unsupported
from covary.options import Options
from covary.pony import library
from covary.pony.context import Context
from covary.pony.problems import Abandoned, Problems, Stage
from covary.pony.resolve.lowering import lower
from covary.pony.resolve.scopes import TypeScope, Unit
from covary.pony.resolve.shapes import finish_reading
from covary.pony.syntax import ast
from covary.pony.syntax.lexer import tokenize
from covary.pony.syntax.parser import Parser
from covary.pony.types.constraints import violation_in
from covary.pony.types.explain import Explainer
from covary.pony.types.subtyping import Subtyping
from covary.pony.wording import declarations
from covary.pony.wording import syntax as say
from covary.pony.wording.expressions import PLAINLY
from covary.report import Answer, Diagnostic, InputError


def decide(text: str, options: Options) -> Answer:
    problems = Problems(text)
    sides = _parse(text, problems)
    _require_readable(problems)
    if options.rules == "classic" and "trn->" in "".join(text.split()):
        raise Unsupported(declarations.CLASSIC_VIEWPOINT)
    unit = Unit(problems, library.builtin(), checked=True)
    Context(options.context, unit).lend_aliases([], text)
    sub, sup = (lower(side, TypeScope(unit)) for side in sides)
    finish_reading(unit)
    _require_readable(problems)
    subtyping = Subtyping(options.rules or "current")
    for where, found in unit.obligations:
        if fault := violation_in(found, subtyping):
            problems.add(Stage.TYPES, where, PLAINLY, what=fault.describe())
    _require_readable(problems)
    derivation = Explainer(subtyping).derive(sub, sup)
    return Answer(derivation.holds, derivation)


def _parse(text: str, problems: Problems) -> list[ast.TypeNode]:
    parser = Parser(tokenize(text, problems), problems)
    parser.this_is_a_viewpoint = True
    sides = []
    with suppress(Abandoned):
        sides.append(parser.alternatives())
        parser.expect("<:")
        sides.append(parser.alternatives())
        parser.expect("eof", say.THE_END)
    return sides


def _require_readable(problems: Problems) -> None:
    if problems.found:
        first = problems.earliest()[0]
        raise InputError(Diagnostic(None, problems.source.span(first.where), first.message))
