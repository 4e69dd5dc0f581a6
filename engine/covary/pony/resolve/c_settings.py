"""The `use` commands that tell ponyc how to build and link C code."""

from covary.limits import Unsupported
from covary.messages import Text
from covary.pony.problems import Problems, Stage
from covary.pony.syntax import ast
from covary.pony.syntax.conditions import possible
from covary.pony.wording import declarations as say

_NOT_FOR_THE_LINKER = frozenset("\t\r\n\"'`;$|&<>%*?[]{}()")
# Beyond these, the verdict depends on the platform or takes long to find.
_LONGEST_PATH = 200
_MOST_DEFINITIONS = 20


class CSettings:
    """ponyc skips a command whose guard is false, so a fault under a guard has no verdict for every platform."""

    def __init__(self, problems: Problems) -> None:
        self._problems = problems
        self._macros: dict[str, list[ast.Use]] = {}

    def add(self, use: ast.Use, scheme: str, locator: str) -> None:
        subject = locator.partition("=")[0] if scheme == "cdefine" else locator
        if "\\" in subject or len(subject) > _LONGEST_PATH:
            raise self._undecided(use)
        if scheme == "cdefine":
            self._define(use, subject)
        elif scheme == "cincludedir":
            if not locator:
                self._refuse(use, say.NO_INCLUDE_PATH)
        elif strays := _NOT_FOR_THE_LINKER.intersection(locator):
            self._refuse(use, say.STRAY_IN_LOCATOR.format(text=repr(min(strays))))

    def _define(self, use: ast.Use, name: str) -> None:
        if not (name.isascii() and name.isidentifier()):
            self._refuse(use, say.BAD_MACRO_NAME)
            return
        earlier = self._macros.setdefault(name, [])
        for other in earlier:
            guards = tuple((each.guard, True) for each in (other, use) if each.guard)
            if not guards:
                self._refuse(use, say.MACRO_DEFINED_TWICE.format(name=name))
                return
            if len(earlier) > _MOST_DEFINITIONS or possible(guards):
                raise self._undecided(use)
        earlier.append(use)

    def _refuse(self, use: ast.Use, why: Text) -> None:
        if use.guard:
            raise self._undecided(use)
        self._problems.add(Stage.SCOPE, use, say.BAD_C_SETTING, why=why)

    def _undecided(self, use: ast.Use) -> Unsupported:
        return Unsupported(say.C_BUILD_SETTING, self._problems.source.span(use))
