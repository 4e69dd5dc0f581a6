"""Write the engine's table of Pony library signatures from a ponyc checkout.

python -m tests.differential.pony_signatures PATH/TO/ponyc
"""

import sys
from pathlib import Path

from covary.pony import library
from covary.pony.expressions.exhaustiveness import is_identity_test
from covary.pony.problems import Problems
from covary.pony.syntax import ast
from covary.pony.syntax.parser import parse

TABLE = Path(library.__file__).with_name("signatures.txt")
NOT_LIBRARIES = ("builtin_test", "stdlib")


def read_package(folder):
    modules = []
    for path in sorted(folder.glob("*.pony")):
        text = path.read_text("utf-8")
        problems = Problems(text)
        modules.append(parse(text, problems))
        if problems.found:
            raise ValueError(
                f"{path}:{problems.source.span(problems.found[0].where).line}: {problems.found[0].message}"
            )
    return modules


class Writer:
    """Spells the declarations of one module, with other packages' types qualified."""

    def __init__(self, package, module, exports):
        self.aliases, self.imported, self.mentioned = {}, {}, set()
        for use in module.uses:
            if isinstance(use.target, ast.Foreign):
                continue
            path = use.target.text.strip('"').removeprefix("package:")
            path = str(Path(package).parent) if path == ".." else path
            if path in exports and use.alias:
                self.aliases[use.alias.text] = path
            elif path in exports:
                self.imported.update((name, path) for name in exports[path] if name[0] != "_")

    def type(self, node):
        if isinstance(node, ast.GroupType):
            return "(" + node.operator.join(map(self.type, node.members)) + ")"
        if isinstance(node, ast.ViewType):
            return node.word
        if isinstance(node, ast.ArrowType):
            return f"{self.type(node.origin)}->{self.type(node.target)}"
        form = (f" {node.cap.text}" if node.cap else "") + node.modifier
        if isinstance(node, ast.LambdaType):
            method = node.method
            opening = "@{" if method.bare else "{" + (method.cap.text if method.cap else "")
            name = "" if method.name.text == "apply" else f" {method.name.text}"
            return opening + name + self.signature(method, [self.type(p.type) for p in method.parameters]) + "}" + form
        name = node.name.text
        self.mentioned.add(name)
        package = self.aliases[node.package.text] if node.package else self.imported.get(name)
        arguments = "[" + ",".join(map(self.type, node.arguments.items)) + "]" if node.arguments else ""
        return (f"{library.alias_of(package)}." if package else "") + name + arguments + form

    def optional(self, prefix, node):
        return prefix + self.type(node) if node else ""

    def type_parameters(self, nodes):
        each = [p.name.text + self.optional(":", p.constraint) + self.optional("=", p.default) for p in nodes]
        return "[" + ",".join(each) + "]" if each else ""

    def signature(self, method, parameters):
        result = self.optional(":", method.result) + "?" * method.partial
        return f"{self.type_parameters(method.type_parameters)}({','.join(parameters)}){result}"

    def parameter(self, node):
        default = ""
        if node.default:
            value = ast.unwrapped(node.default)
            # All that matters of a default is whether it is known to be sendable.
            plain = isinstance(value, ast.Constant | ast.Number) or node.default_text == "None"
            default = " = None" if plain else " = _"
        return f"{node.name.text}:{self.type(node.type)}{default}"

    def entity(self, node):
        annotation = "\\nosupertype\\ " * ("nosupertype" in node.annotations)
        cap = f"{node.cap.text} " if node.cap else ""
        header = f"{node.kind} {annotation}{cap}{node.name.text}{self.type_parameters(node.type_parameters)}"
        lines = [header + self.optional(" is ", node.provides)]
        abstract = node.kind in ("trait", "interface")
        for field in node.fields:
            if field.name.text[0] != "_" or field.kind == "embed":
                lines.append(f" {field.kind} {field.name.text}:{self.type(field.type)}")
        inheritable = abstract or node.provides
        for method in node.methods:
            if method.name.text[0] != "_" or inheritable or method.kind == "new" or method.name.text == "_final":
                cap = f"{method.cap.text} " if method.cap else ""
                signature = self.signature(method, [self.parameter(p) for p in method.parameters])
                body = " => _" if abstract and method.body else ""
                if method.name.text == "eq" and is_identity_test(method):
                    body = f" => this is {method.parameters[0].name.text}"
                lines.append(f" {method.kind} {cap}{method.name.text}{signature}{body}")
        return "\n".join(lines)


def write_package(name, modules, exports):
    """Its public types, and the private ones that their signatures lead to."""
    nodes = {entity.name.text: (module, entity) for module in modules for entity in module.entities}
    waiting, written = [name for name in nodes if name[0] != "_" and name != "Main"], {}
    while waiting:
        wanted = waiting.pop()
        if wanted in nodes and wanted not in written:
            module, entity = nodes[wanted]
            writer = Writer(name, module, exports)
            written[wanted] = writer.entity(entity)
            waiting += writer.mentioned
    return [f"package {name}", *(written[key] for key in sorted(written))] if written else []


def table(checkout):
    root = checkout / "packages"
    folders = sorted({path.parent for path in root.rglob("*.pony")})
    names = {folder.relative_to(root).as_posix(): folder for folder in folders}
    packages = {
        name: read_package(folder)
        for name, folder in names.items()
        if name not in NOT_LIBRARIES and "benchmarks" not in name
    }
    exports = {name: [e.name.text for m in modules for e in m.entities] for name, modules in packages.items()}
    lines = [f"{library.FORMAT} ponyc {(checkout / 'VERSION').read_text().strip()}"]
    for name, modules in packages.items():
        lines += write_package(name, modules, exports)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    TABLE.write_text(table(Path(sys.argv[1])), "utf-8")
