"""Functions that compile only if a library function can be called as its declaration says."""

import re

from .signatures import Declaration, angled, bracketed, impl_parts, split

PREAMBLE = "#![feature(unboxed_closures, unsized_fn_params)]"


def name_lifetimes(header: Declaration) -> Declaration:
    """The same impl with a parameter for each lifetime that its header elides."""
    names: list[str] = []

    def fresh(elided: re.Match[str]) -> str:
        names.append(f"'e{len(names)}")
        return f"&{names[-1]} " if elided[0] == "&" else names[-1]

    rest = re.sub(r"&(?!')|'_", fresh, header.rest)
    return header._replace(parameters=names + header.parameters, rest=rest)


def caller(index: int, outer: Declaration, self_type: str, target: str, text: str) -> str:
    """A function with the declared signature, whose body calls `target`. `outer` is the impl or trait around it."""
    if self_type:
        text = re.sub(r"\((&(?:'\w+ )?(?:mut )?|)self(?!:)", r"(self: \1Self", text)
        receiver = re.search(r"\(self: [^,]*?&('\w+ )?", text)
        if receiver and not receiver[1] and receiver.end() < text.index(")"):
            # Outside an impl a receiver has no say in elision, so spell its lifetime out.
            function = Declaration.parse(text[: receiver.end()] + "'this " + text[receiver.end() :])
            inputs, output = bracketed(function.rest)
            output = re.sub(r"&(?!')", "&'this ", output).replace("'_", "'this")
            text = str(function._replace(parameters=["'this", *function.parameters], rest=f"({inputs}){output}"))
        text = re.sub(r"\bSelf\b", self_type, text)
    function = Declaration.parse(text)
    inputs, output = bracketed(function.rest)
    types = [parameter.partition(": ")[2] for parameter in split(inputs)]
    parameters = sorted(outer.bare_parameters + function.parameters, key=lambda parameter: parameter[0] != "'")
    arguments = angled([name for name in function.names if name[0] != "'"])
    call = f"{target}{'::' * bool(arguments)}{arguments}({', '.join(f'a{n}' for n in range(len(types)))})"
    lead = "const fn" if "const " in function.lead else "fn"
    return (
        f"{lead} f{index}{angled(parameters)}({', '.join(f'a{n}: {ty}' for n, ty in enumerate(types))}){output} "
        f"where {', '.join(outer.predicates + function.predicates)} "
        f"{{ {'unsafe ' * ('unsafe ' in function.lead)}{{ {call} }} }}"
    )


def method_caller(index: int, header: Declaration, name: str, text: str) -> str:
    header = name_lifetimes(header)
    self_type = impl_parts(header)[1]
    self_type = f"({self_type} + 'static)" if self_type.startswith("dyn ") else self_type
    return caller(index, header, self_type, f"<{self_type}>::{name}", text)
