"""ponyc copies a default body into each type that inherits it, and some code does not survive the move."""

from covary.pony.expressions.body import Body
from covary.pony.problems import Abandoned, Located
from covary.pony.syntax import ast
from covary.pony.types.model import Variable
from covary.pony.wording import expressions as say


def require_earlier_signature(body: Body, node: ast.Name, signature: ast.Method) -> None:
    """ponyc wants a parameter declared on an earlier line than its use, even when that line is in another file."""
    if signature not in body.facts.walked:
        body.give_up(node, say.SIGNATURE_FROM_ELSEWHERE)
    if signature.start > node.start:
        body.report(node, say.SIGNATURE_AFTER_BODY, name=node.text).labels.append((signature, say.SIGNATURE_HERE))
        raise Abandoned


def check_declaration(body: Body, node: ast.Declare) -> None:
    if body.inherited and node.name.text == "_" and node.kind != "capture":
        body.fail(node, say.INHERITED_WILDCARD, type=body.owner.name)


def check_closure(body: Body, node: ast.Lambda | ast.Object) -> None:
    """The types inside a closure are read only after the move, when the trait's parameters are out of scope."""
    donor = body.method.donors[0]
    given = dict(zip(donor.entity.parameters, donor.arguments, strict=True))
    own = {parameter.name: Variable(parameter) for parameter in body.owner.parameters}
    captures = node.captures if isinstance(node, ast.Lambda) else []
    for parameter, argument in given.items():
        if own.get(parameter.name) == argument:
            continue
        for written in body.checker.unit.mentions.get(parameter, ()):
            body.subtyping.count()
            if _encloses(node, written) and not any(_encloses(capture, written) for capture in captures):
                if parameter.name in own or any(_encloses(written, each) for each in body.facts.type_references):
                    body.give_up(written, say.PARAMETER_AFTER_MOVE)
                body.fail(written, say.PARAMETER_LEFT_BEHIND, name=parameter.name, type=body.owner.name)


def check_type_parameters(body: Body, node: ast.Method) -> None:
    """A method's own parameter would hide the one of the same name that the inheritor passes to the trait."""
    passed = body.owner.parameters if body.method.donors[0].arguments else ()
    for written in node.type_parameters:
        if any(written.name.text == parameter.name for parameter in passed):
            body.give_up(written, say.PARAMETER_AFTER_MOVE)


def _encloses(outer: Located, inner: Located) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end
