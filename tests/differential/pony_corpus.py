"""Other people's programs: those that come with ponyc, and the tutorial's if `PONY_TUTORIAL` names a checkout."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from tests.differential.cases import Program

C_STRINGS = re.compile(r'const char\* \w+ =((?:\s*(?://[^\n]*|"(?:[^"\\]|\\.)*"))+)\s*;')
C_STRING = re.compile(r'//[^\n]*|"((?:[^"\\]|\\.)*)"')
TEST = re.compile(r"^TEST_F\(\w+, *(\w+)\)", re.MULTILINE)
PREAMBLE = re.compile(r'(?:\s+|//[^\n]*|/\*.*?\*/|""".*?"""|(?P<use>use\b[^\n]*(?:\n[ \t)]+[^\n]*)*))', re.DOTALL)


def checkout_programs(root: Path) -> Iterator[Program]:
    for family, folder in (
        ("example", "examples"),
        ("full-program", "test/full-program-tests"),
        ("package", "packages"),
    ):
        for package in sorted({path.parent for path in (root / folder).rglob("*.pony")}):
            if package.name != "builtin":
                yield program(family, package.relative_to(root / folder).as_posix(), as_one_file(package))
    for path in sorted(root.glob("test/libponyc/*.cc")):
        yield from unit_tests(path)
    if tutorial := os.environ.get("PONY_TUTORIAL"):
        for path in sorted(Path(tutorial).glob("code-samples/*.pony")):
            yield program("tutorial", path.stem, path.read_text("utf-8"))


def program(family: str, name: str, source: str) -> Program:
    return Program(f"pony/{family}/{name}", family, "pony", source)


def as_one_file(package: Path) -> str:
    """The engine checks one text, in which every `use` must come first."""
    uses, bodies = {}, []
    for path in sorted(package.glob("*.pony")):
        if not re.search(r"(^|_)tests?(_|$)", path.stem):
            text, offset = path.read_text("utf-8"), 0
            while found := PREAMBLE.match(text, offset):
                uses[found["use"]], offset = None, found.end()
            bodies.append(text[offset:])
    return "\n".join([*filter(None, uses), *bodies])


def unit_tests(path: Path) -> Iterator[Program]:
    """The programs that the compiler's C++ tests hold as string literals."""
    _, *parts = TEST.split(path.read_text("utf-8", errors="replace"))
    for name, body in zip(parts[::2], parts[1::2], strict=True):
        if literals := C_STRINGS.search(body):
            text = "".join(C_STRING.findall(literals[1]))
            source = re.sub(r"\\(.)", lambda found: {"n": "\n", "t": "\t", "r": "\r"}.get(found[1], found[1]), text)
            yield program("compiler-test", f"{path.stem}/{name}", source)
