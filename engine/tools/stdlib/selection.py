"""Choosing what the data describes: everything stable, and whatever else that cannot be stated without."""

import re
from collections.abc import Iterator

from .rustdoc import Impl, Item, Library, Member
from .signatures import PATH, Declaration, impl_parts

# Unstable, but the language's own rules are written in terms of them.
LANGUAGE_ITEMS = (
    "std::marker::FnPtr",
    "std::marker::Freeze",
    "std::marker::StructuralPartialEq",
    "std::marker::Tuple",
    "std::marker::Unsize",
    "std::ops::CoerceUnsized",
    "std::ops::FromResidual",
    "std::ops::Try",
)
CALLED_BY_THE_LANGUAGE = re.compile(r"std::ops::(Try|FromResidual|(Async)?Fn(Mut|Once)?)$")
UNSTABLE_PRIMITIVE = re.compile(r"\bf(16|128)\b| is ")


class Selection:
    def __init__(self, library: Library) -> None:
        self.library = library
        self.items: dict[str, Item] = {}
        self.impls: dict[str, Impl] = {}
        self.lost: list[str] = []

    def make(self) -> None:
        for path, item in self.library.items.items():
            if item.stable or path in LANGUAGE_ITEMS:
                self.add(path)
        waiting = [impl for impl in self.library.impls.values() if not UNSTABLE_PRIMITIVE.search(impl.header)]
        while ready := [impl for impl in waiting if self.is_about_chosen_items(impl)]:
            for impl in ready:
                self.add_impl(impl)
            added = {impl.header for impl in ready}
            waiting = [impl for impl in waiting if impl.header not in added]

    def is_about_chosen_items(self, impl: Impl) -> bool:
        return all(path in self.items for path in self.paths_in(impl.header.partition(" where ")[0]))

    def paths_in(self, text: str) -> Iterator[str]:
        for path in PATH.findall(text):
            yield path if path in self.library.items or path.startswith("unnamed") else path.rpartition("::")[0]

    def need(self, text: str) -> bool:
        """Add what `text` names. False when it names something that no public path reaches."""
        paths = list(self.paths_in(text))
        if any(path not in self.library.items for path in paths) or UNSTABLE_PRIMITIVE.search(text):
            return False
        for path in paths:
            self.add(path)
        return True

    def add(self, path: str) -> None:
        if path in self.items:
            return
        item = self.items[path] = self.library.items[path]
        if not self.need(f"{item.text} {item.body}"):
            raise ValueError(f"cannot state {item.text} {item.body}")
        if item.kind == "trait":
            for member in item.members:
                self.add_member(member, in_full=bool(CALLED_BY_THE_LANGUAGE.match(path)))

    def add_impl(self, impl: Impl) -> None:
        trait, self_type = impl_parts(Declaration.parse(impl.header))
        if not trait and all(member.unstable for member in impl.members):
            owners = [self.items[path] for path in self.paths_in(self_type)]
            if not impl.members or not all(owner.stable for owner in owners):
                return
        if not self.need(impl.header):
            self.lost.append(impl.header)
            return
        self.impls[impl.header] = impl
        for member in impl.members:
            self.add_member(member, in_full=False)

    def add_member(self, member: Member, in_full: bool) -> None:
        if member.unstable and not in_full and not member.text.startswith("type "):
            member.text = outline(member)
        if not self.need(member.text):
            self.lost.append(member.text)
            member.omitted = True


def outline(member: Member) -> str:
    """All that method lookup needs of an unstable member, which no program may use."""
    lead = "pub " if member.text.startswith("pub ") else ""
    if not re.search(r"\bfn \w", member.text):
        return f"{lead}const {member.name}: ()"
    receiver = re.match(
        r"\((&(?:'\w+ )?(?:mut )?self|self: [^,)]*(?=[,)])|self(?!:))", Declaration.parse(member.text).rest
    )
    shown = re.sub(r"'\w+ ", "", receiver[1]) if receiver and receiver[1].count("<") == receiver[1].count(">") else ""
    return f"{lead}fn {member.name}({shown or ('self' if receiver else '')})"
