"""What a snippet or a claim can see of the earlier examples on its page."""

import re
from contextlib import suppress

from covary.limits import SOURCE_SIZE, Unsupported
from covary.pony import library
from covary.pony.problems import Elsewhere, Problems, Stage
from covary.pony.resolve.entities import Definition
from covary.pony.resolve.scopes import TypeScope, Unit
from covary.pony.snippets import parse_snippet
from covary.pony.syntax import ast
from covary.pony.types.model import Entity
from covary.pony.wording import syntax as say

_DEFINITION = re.compile(
    r"^\s*(?:type|interface|trait|primitive|struct|class|actor)\b[^\n]*?\b(_?[A-Z]\w*)", re.MULTILINE
)
_USE = re.compile(r'^\s*use\s+(?:(\w+)\s*=\s*)?"([\w/]+)"', re.MULTILINE)


class Context:
    """A later definition hides an earlier one. An example is parsed only when a name leads to it."""

    def __init__(self, examples: tuple[str, ...], unit: Unit) -> None:
        self._examples = examples
        self._reader = unit
        self._unit = Unit(Elsewhere(), unit.builtin)
        self._unit.elsewhere = self._find_for_context
        self._places: dict[str, list[int]] = {}
        self._modules: dict[int, ast.Module] = {}
        self._parsed = 0
        # The source of each definition that has been asked for.
        self.lent: dict[str, str] = {}
        for index, example in enumerate(examples):
            for name in _DEFINITION.findall(example):
                self._places.setdefault(name, []).append(index)
            for alias, name in _USE.findall(example):
                if (package := library.package(name)) and alias:
                    self._unit.aliases[alias] = package
                elif package and package not in self._unit.imports:
                    self._unit.imports.append(package)
        unit.elsewhere = self.find

    def lend_aliases(self, uses: list[ast.Use], text: str) -> None:
        """Let the snippet use the package names of earlier examples, unless it has the name for something else."""
        own = [use.alias.text for use in uses if use.alias]
        for alias, package in self._unit.aliases.items():
            if alias not in own and re.search(rf"\b{alias}\._?[A-Z]", text):
                self._reader.aliases[alias] = package

    def foreign_functions(self) -> list[tuple[ast.Foreign, ast.Expr | None]]:
        uses = [use for index, text in enumerate(self._examples) if "use @" in text for use in self._module(index).uses]
        return [(use.target, use.guard) for use in reversed(uses) if isinstance(use.target, ast.Foreign)]

    @property
    def scope(self) -> TypeScope:
        return TypeScope(self._unit)

    def find(self, name: str) -> Entity | None:
        return self._defined(name) or self._unit.find(name, beyond=False)

    def _find_for_context(self, name: str) -> Entity | None:
        return self._reader.find(name, beyond=False) or self._defined(name)

    def _defined(self, name: str) -> Entity | None:
        key = f"${name}"
        if key not in self._unit.entities:
            nodes = ((at, e) for at in reversed(self._places.get(name, ())) for e in self._module(at).entities)
            index, node = next((each for each in nodes if each[1].name.text == name), (0, None))
            if node:
                last = max(part.end for part in (node, *node.fields, *(each.body or each for each in node.methods)))
                self.lent[name] = self._examples[index][node.start : last]
                if node.fields and node.kind in ("trait", "interface"):
                    # Other faults of form do no harm, but a field cannot be inherited.
                    self._unit.problems.add(Stage.SYNTAX, node, say.NO_FIELDS, kind=node.kind)
                self._unit.entities[key] = Definition(node, self.scope).entity
        return self._unit.entities.get(key)

    def _module(self, index: int) -> ast.Module:
        if index not in self._modules:
            self._parsed += len(self._examples[index])
            SOURCE_SIZE.enforce(self._parsed)
            self._modules[index] = ast.Module([], [])
            with suppress(Unsupported):
                problems = Problems(self._examples[index])
                module = parse_snippet(self._examples[index], problems)
                if not problems.before(Stage.SYNTAX) or module.entities:
                    self._modules[index] = module
        return self._modules[index]
