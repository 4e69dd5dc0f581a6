"""Asking rustc for what depends on private fields and attributes, which the data does not hold."""

import re
from collections.abc import Iterator

from . import callers, toolchain
from .rustdoc import Item
from .selection import Selection
from .signatures import Declaration, angled, impl_parts

FEATURES = "#![feature(rustc_attrs, allocator_api, pattern, unboxed_closures, fn_traits, tuple_trait)]"
# Stand-ins for a type parameter: both borrow for `'a`, and only one has a destructor that could look.
STAND_INS = """
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)] pub struct Plain<'a>(&'a ());
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)] pub struct Dropping<'a>(&'a ());
impl Drop for Dropping<'_> { fn drop(&mut self) {} }
macro_rules! meets_every_bound { ($($name:ident)*) => {$(
    impl Iterator for $name<'_> { type Item = Self; fn next(&mut self) -> Option<Self> { None } }
    impl std::io::Write for $name<'_> {
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize> { loop {} }
        fn flush(&mut self) -> std::io::Result<()> { loop {} }
    }
    unsafe impl std::alloc::Allocator for $name<'_> {
        fn allocate(&self, _: std::alloc::Layout) -> Result<std::ptr::NonNull<[u8]>, std::alloc::AllocError> { loop {} }
        unsafe fn deallocate(&self, _: std::ptr::NonNull<u8>, _: std::alloc::Layout) {}
    }
    impl<A: std::marker::Tuple> FnOnce<A> for $name<'_> {
        type Output = bool;
        extern "rust-call" fn call_once(self, _: A) -> bool { true }
    }
    impl<A: std::marker::Tuple> FnMut<A> for $name<'_> {
        extern "rust-call" fn call_mut(&mut self, _: A) -> bool { true }
    }
)*}}
meets_every_bound!(Plain Dropping);
fn sized<T>() {}
"""
PREAMBLE = f"{FEATURES}\nextern crate alloc;{STAND_INS}"
FUNDAMENTAL_TRAITS = re.compile(r"std::(marker::Sized|ops::Fn(Mut|Once)?)$")
SCALARS = re.compile(r".*: ([iu](8|16|32|64|128|size)|f32|f64|char|bool)$")


class Adt:
    def __init__(self, item: Item) -> None:
        self.item = item
        self.declaration = Declaration.parse(item.text)
        self.names = self.declaration.names
        self.generics = angled(self.declaration.bare_parameters)
        self.type = item.path + angled(self.names)
        constants = [parameter.startswith("const ") for parameter in self.declaration.parameters]
        self.constants = {name for name, constant in zip(self.names, constants, strict=True) if constant}
        self.types = [name for name in self.names if name[0] != "'" and name not in self.constants]

    def where(self, *more: str) -> str:
        return "where " + ", ".join((*self.declaration.predicates, *more))

    def instance(self, name: str, argument: str) -> str:
        """The type with `argument` for the parameter `name`, and something that borrows nothing for each other."""

        def neutral(other: str) -> str:
            return "'static" if other[0] == "'" else "1" if other in self.constants else "Plain<'static>"

        return self.item.path + angled([argument if other == name else neutral(other) for other in self.names])


def probe(selection: Selection) -> None:
    adts = [Adt(item) for item in selection.items.values() if item.kind in ("struct", "enum", "union")]
    probe_variances(adts)
    probe_sizes(adts)
    probe_needs_drop(adts)
    probe_drop_check(adts)
    probe_fundamental(adts)
    probe_constants(selection)
    probe_sized_bounds(selection)
    for path, item in selection.items.items():
        if FUNDAMENTAL_TRAITS.match(path):
            item.facts.append("fundamental")
    for header in selection.impls:
        trait, self_type = impl_parts(Declaration.parse(header))
        if trait == "std::ops::Drop":
            selection.items[self_type.partition("<")[0]].facts.append("drop_impl")


def codes(lines: list[str]) -> list[set[str | None]]:
    """The codes of each probe's errors, but for that of using something unstable."""
    errors = toolchain.errors_by_line(PREAMBLE, lines)
    return [{error.code for error in errors.get(index, ())} - {"E0658"} for index in range(len(lines))]


def answers(lines: list[str], yes: str) -> Iterator[bool]:
    for line, found in zip(lines, codes(lines), strict=True):
        if found - {yes}:
            raise RuntimeError(f"unexpected {found} from the probe {line}")
        yield bool(found)


def probe_variances(adts: list[Adt]) -> None:
    """Also adds the outlives bounds that private fields imply."""
    generic = [adt for adt in adts if adt.names]
    lines = [
        f"#[rustc_variance] #[rustc_outlives] struct S{index}{adt.generics}({adt.type}) {adt.where()};"
        for index, adt in enumerate(generic)
    ]
    errors = toolchain.errors_by_line(PREAMBLE, lines)
    for index, adt in enumerate(generic):
        (variances,) = (error.message for error in errors[index] if error.message.startswith("["))
        adt.item.facts.append("variances=" + "".join(re.findall(r": ([-+o*])", variances)))
        implied = [note for error in errors[index] if error.message == "rustc_outlives" for note in error.notes]
        for predicate in implied:
            subject, _, lifetime = predicate.partition(": ")
            stated = any(
                known.startswith(f"{subject}: ") and lifetime in known.partition(": ")[2].split(" + ")
                for known in adt.declaration.predicates
            )
            if subject in adt.names and not stated:
                adt.declaration.predicates.append(predicate)
        adt.item.text = str(adt.declaration)


def probe_sizes(adts: list[Adt]) -> None:
    cases = [(adt, name) for adt in adts for name in (None, *adt.types)]
    lines = []
    for index, (adt, name) in enumerate(cases):
        where = adt.where(*(f"{other}: Sized" for other in adt.types if other != name))
        lines.append(f"fn f{index}{adt.generics}() {where} {{ sized::<{adt.type}>() }}")
    for (adt, name), unsized in zip(cases, answers(lines, "E0277"), strict=True):
        if unsized and "unsized" not in adt.item.facts:
            adt.item.facts.append(f"sized_by={adt.names.index(name)}" if name else "unsized")


def probe_needs_drop(adts: list[Adt]) -> None:
    """A `const fn` may not drop a value that needs it, and a `Copy` parameter never does."""
    cases = [(adt, name) for adt in adts if "unsized" not in adt.item.facts for name in (None, *adt.types)]
    lines = []
    for index, (adt, name) in enumerate(cases):
        where = adt.where(*(f"{other}: {'Sized' if other == name else 'Copy'}" for other in adt.types))
        lines.append(f"const fn f{index}{adt.generics}(_x: {adt.type}) {where} {{}}")
    needing = {case for case, needs in zip(cases, answers(lines, "E0493"), strict=True) if needs}
    for adt in adts:
        because = [str(adt.names.index(name)) for name in adt.types if (adt, name) in needing]
        if (adt, None) in needing:
            adt.item.facts.append("needs_drop")
        elif because:
            adt.item.facts.append("needs_drop=" + ",".join(because))


def probe_drop_check(adts: list[Adt]) -> None:
    """Let a value outlive what one of its arguments borrows, and see whether dropping it is refused.

    It is paired with a `String`, since what a `PhantomData` owns counts only inside a value that has to be dropped.
    """
    dropped = [adt for adt in adts if adt.names]
    cases = [
        (adt, name, argument)
        for adt in dropped
        for name in adt.names
        for argument in (("'x",) if name[0] == "'" else ("Plain<'x>", "Dropping<'x>") if name in adt.types else ())
    ]
    lines = []
    for index, (adt, name, argument) in enumerate(cases):
        instance = adt.instance(name, argument)
        if name[0] != "'":
            instance = free_lifetimes(instance, adt)
        make = f"for<'x> fn(&'x ()) -> (String, {instance})"
        lines.append(f"fn f{index}(make: {make}) {{ let x; let s = (); x = make(&s); }}")
    found = dict(zip(cases, codes(lines), strict=True))

    def letter(adt: Adt, name: str) -> str:
        if any("E0597" in found.get((adt, name, argument), ()) for argument in ("'x", "Plain<'x>")):
            return "l"
        # Where the stand-in does not meet a bound, the parameter is taken to be owned.
        return "o" if found.get((adt, name, "Dropping<'x>")) else "-"

    for adt in dropped:
        letters = "".join(letter(adt, name) for name in adt.names)
        if letters.strip("-"):
            adt.item.facts.append(f"dropck={letters}")


def free_lifetimes(instance: str, adt: Adt) -> str:
    """`X<'static, T>` is ill-formed for a `T` that borrows, where `T: 'a` is declared."""
    lifetimes = sum(name[0] == "'" for name in adt.names)
    return instance.replace("'static", "'x", lifetimes)


def probe_fundamental(adts: list[Adt]) -> None:
    """A fundamental type counts as local when its argument is."""
    generic = [adt for adt in adts if adt.types]
    lines = [f"impl std::ops::Not for {adt.instance('', '')} {{}}" for adt in generic]
    for adt, found in zip(generic, codes(lines), strict=True):
        if "E0117" not in found:
            adt.item.facts.append("fundamental")


def probe_constants(selection: Selection) -> None:
    items = [item for item in selection.items.values() if item.kind == "constant" and SCALARS.match(item.text)]
    members = [
        (f"<{impl_parts(Declaration.parse(impl.header))[1]}>::{member.name}", member)
        for impl in selection.impls.values()
        for member in impl.members
        if not member.unstable and re.match(r"pub const \w+:", member.text) and SCALARS.match(member.text)
    ]
    constants = [(item.path, item.text) for item in items] + [(path, member.text) for path, member in members]
    prints = (f'println!("{{:?}}", {path}{" as u32" * text.endswith("char")});' for path, text in constants)
    values = toolchain.output_of(f"fn main() {{ {' '.join(prints)} }}")
    for item, value in zip(items, values, strict=False):
        item.facts.append(f"value={value}")
    for (_, member), value in zip(members, values[len(items) :], strict=True):
        member.value = value


def probe_sized_bounds(selection: Selection) -> None:
    """rustdoc leaves out a method's `where T: Sized` when `T` is its impl's."""
    cases = []
    lines: list[str] = []
    for impl in selection.impls.values():
        header = Declaration.parse(impl.header)
        relaxed = [bound.partition(": ")[0] for bound in header.predicates if "?std::marker::Sized" in bound]
        for member in impl.members:
            for name in relaxed if " fn " in member.text and not member.unstable else ():
                others = [f"{other}: Sized" for other in relaxed if other != name]
                outer = header._replace(predicates=header.predicates + others)
                cases.append((member, name))
                lines.append(callers.method_caller(len(lines), outer, member.name, member.text))
    for index, errors in toolchain.errors_by_line(callers.PREAMBLE, lines).items():
        member, name = cases[index]
        if any(error.code == "E0277" for error in errors):
            function = Declaration.parse(member.text)
            member.text = str(function._replace(predicates=[*function.predicates, f"{name}: std::marker::Sized"]))
