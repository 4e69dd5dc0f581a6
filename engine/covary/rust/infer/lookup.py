"""Finding the method that `x.name()` means, or the associated item that `T::name` does."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple

from covary.rust import library
from covary.rust.infer.autoderef import autoderef, deref_decides
from covary.rust.infer.state import is_unknown
from covary.rust.traits.selection import is_implemented_too_narrowly
from covary.rust.types.fold import erase, substitute
from covary.rust.types.query import query
from covary.rust.types.ty import (
    ERASED,
    ERROR,
    HAS_ALIAS,
    HAS_BOUND,
    HAS_VAR,
    Adt,
    Array,
    Dyn,
    Param,
    Ptr,
    Ref,
    Slice,
    TraitPred,
    Ty,
    Var,
)

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from covary.report import Span
    from covary.rust.infer.state import Inference
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context
    from covary.rust.types.ty import Args, Predicate

Autoref = Literal["shared", "mutable", "const_pointer"] | None


class Candidate(NamedTuple):
    """An item of an inherent impl or of a trait. `bound` is the where clause or trait object that supplies it."""

    item: Def
    owner: Def
    bound: TraitPred | None = None


class Pick(NamedTuple):
    """The receiver is dereferenced to each of `derefs` in turn, borrowed, and with `unsize` made a slice."""

    candidate: Candidate
    derefs: tuple[Ty, ...] = ()
    autoref: Autoref = None
    unsize: bool = False


class Miss:
    """Why nothing was picked."""

    def __init__(self) -> None:
        self.ambiguous: list[Def] = []
        self.private: Def | None = None
        self.unstable: Def | None = None
        self.not_a_method: Def | None = None
        self.unmet_bounds: Def | None = None
        self.unknown: Ty | None = None


def find_method(fx: Inference, receiver: Ty, name: str, scope: Def, span: Span) -> Pick | Miss:
    key = (receiver, name, scope)
    settled = not receiver.flags & HAS_VAR
    if settled and (known := fx.picks.get(key)):
        return known  # type: ignore[no-any-return]
    found = _Search(fx, name, scope, span).method(receiver)
    if settled and type(found) is Pick:
        fx.picks[key] = found
    return found


def find_associated(fx: Inference, ty: Ty, name: str, scope: Def, span: Span) -> Pick | Miss:
    return _Search(fx, name, scope, span).associated(ty)


def has_receiver(item: Def) -> bool:
    return item.kind == "function" and bool(item.as_function.has_self)


def receiver_type(fx: Inference, method: Def) -> Ty:
    """The type of `self`, in terms of the parameters of the impl or trait."""
    return erase(fx.solver.open(fx.cx.signature_of(method)).inputs[0])


def owner_args(fx: Inference, candidate: Candidate, span: Span) -> Args:
    if candidate.bound:
        return erase(fx.solver.open(candidate.bound)).args
    return fx.solver.fresh_args(candidate.owner, span)


def value_member(owner: Def, name: str) -> Def | None:
    if not owner.is_local and not library.has_member(owner, name):
        return None
    return owner.lookup(name, "value")


@query
def _traits_with(cx: Context, name: str, scope: Def) -> list[Candidate]:
    in_library = library.traits_with_member(name)
    return [
        Candidate(item, trait)
        for trait in dict.fromkeys(cx.crate.traits_in_scope(scope))
        if (trait.is_local or trait in in_library) and (item := trait.lookup(name, "value"))
    ]


class _Search:
    def __init__(self, fx: Inference, name: str, scope: Def, span: Span) -> None:
        self.fx = fx
        self.name = name
        self.scope = scope
        self.span = span
        self.miss = Miss()

    def method(self, receiver: Ty) -> Pick | Miss:
        steps: list[Ty] = []
        for step in autoderef(self.fx, receiver, self.span):
            steps.append(step)
            # Only the dereferences that are made may tell inference anything.
            if deref_decides(self.fx, step, self.span) and type(found := self._method_among(steps)) is Pick:
                return found
        return self._method_among(steps)

    def _method_among(self, steps: list[Ty]) -> Pick | Miss:
        fx, miss = self.fx, self.miss
        last = steps[-1]
        innermost = last
        while type(innermost) is Ptr and fx.edition >= 2018:
            innermost = innermost.target
        if innermost is ERROR or is_unknown(innermost):
            miss.unknown = innermost
            return miss
        derefs = len(steps)
        if type(last) is Array:
            steps.append(Slice(last.element))
        inherent = self._methods([candidate for step in steps for candidate in self._inherent(step)])
        extensions = self._methods(_traits_with(fx.cx, self.name, self.scope))
        for index, step in enumerate(steps):
            unsize = index == derefs
            for autoref, adjusted in _adjustments(step, unsize):
                for group in (inherent, extensions):
                    fitting = [one for one, self_ty in group if self._takes(one, self_ty, adjusted)]
                    if fitting and (chosen := self._choose(fitting)):
                        path = tuple(steps[1 : min(index + 1, derefs)])
                        if autoref is None and type(step) is Ref:
                            # A reference passed by value is reborrowed, so that `&mut` is not moved.
                            return Pick(chosen, (*path, step.target), "mutable" if step.mutable else "shared")
                        return Pick(chosen, path, autoref, unsize)
                    if miss.ambiguous:
                        return miss
        return miss

    def associated(self, ty: Ty) -> Pick | Miss:
        for group in (self._inherent(ty), _traits_with(self.fx.cx, self.name, self.scope)):
            fitting = [candidate for candidate in group if self._applies(candidate, None, ty)]
            if fitting and (chosen := self._choose(fitting)):
                return Pick(chosen)
            if self.miss.ambiguous:
                break
        return self.miss

    def _methods(self, candidates: list[Candidate]) -> list[tuple[Candidate, Ty]]:
        methods = []
        for candidate in dict.fromkeys(candidates):
            if has_receiver(candidate.item):
                methods.append((candidate, receiver_type(self.fx, candidate.item)))
            elif candidate.owner.kind == "impl":
                self.miss.not_a_method = candidate.item
        return methods

    def _inherent(self, ty: Ty) -> list[Candidate]:
        fx, name = self.fx, self.name
        kind = type(ty)
        if kind is Ref or kind is Var:
            return []
        found = []
        bounds: Sequence[Predicate] = ()
        if kind is Param:
            bounds = fx.solver.env.predicates
        elif type(ty) is Dyn:
            bounds = fx.cx.object_bounds(ty)
        elif type(ty) is Adt:
            bounds = fx.cx.nominal_bounds(ty)
        for bound in bounds:
            if type(bound) is TraitPred and bound.self_ty == ty and (item := value_member(bound.trait, name)):
                if not bound.trait.is_local or bound.trait.is_visible_from(self.scope):
                    found.append(Candidate(item, bound.trait, bound))
                else:
                    self.miss.private = item
        for impl in fx.cx.inherent_impls(ty, name) if kind is not Param else ():
            if item := value_member(impl, name):
                if item.is_visible_from(self.scope):
                    found.append(Candidate(item, impl))
                else:
                    self.miss.private = item
        return found

    def _takes(self, candidate: Candidate, self_ty: Ty, adjusted: Ty) -> bool:
        if type(self_ty) is Ref:
            if type(adjusted) is not Ref or adjusted.mutable != self_ty.mutable:
                return False
        elif type(self_ty) is not Param and type(self_ty) is not type(adjusted):
            return False
        if self.name == "into_iter" and self._hidden_by_edition(candidate, adjusted):
            return False
        return self._applies(candidate, self_ty, adjusted)

    def _hidden_by_edition(self, candidate: Candidate, ty: Ty) -> bool:
        """`.into_iter()` on arrays and boxed slices went through a reference before they could be iterated by value."""
        if candidate.owner.is_local or candidate.owner.name != "IntoIterator":
            return False
        if type(ty) is Adt and ty.definition is self.fx.lang.Box:
            return type(ty.args[0]) is Slice and self.fx.edition < 2024
        return type(ty) is Array and self.fx.edition < 2021

    def _applies(self, candidate: Candidate, self_ty: Ty | None, actual: Ty) -> bool:
        """Whether the candidate can take `actual` as `self_ty`, or with None, as its `Self`."""
        fx, solver, span = self.fx, self.fx.solver, self.span
        owner = candidate.owner
        mark = solver.snapshot()
        args = owner_args(fx, candidate, span)
        count = len(args)
        result = _projected_result(fx, candidate) if self_ty else None
        if self_ty is None:
            self_ty = fx.cx.self_type(owner)
        elif type(self_ty) is Adt or result:
            # As in `self: Box<Self, A>`, the receiver may use the method's own parameters.
            args += solver.fresh_args(candidate.item, span)[len(args) :]
        fits = solver.sub(actual, fx.instantiate(self_ty, args, span))
        if fits and candidate.bound is None:
            if owner.kind == "impl":
                for predicate in fx.cx.predicates_of(owner):
                    solver.require(substitute(predicate, args), span)
                if result:
                    fx.instantiate(result, args, span)
            else:
                solver.require(TraitPred(owner, args[:count]), span)
            fits = solver.evaluate_since(mark) is not False
            if fits and owner.is_local and owner.kind == "trait" and actual.flags & HAS_BOUND:
                fits = not is_implemented_too_narrowly(solver, solver.resolve(TraitPred(owner, args[:count])), span)
            if not fits and owner.kind == "impl":
                self.miss.unmet_bounds = candidate.item
        solver.rollback(mark)
        return fits

    def _choose(self, fitting: list[Candidate]) -> Candidate | None:
        stable = [one for one in fitting if one.item.is_local or not library.facts(one.item).unstable]
        if not stable:
            self.miss.unstable = fitting[0].item
            return None
        first = stable[0]
        if len(stable) == 1:
            return first
        if first.owner.kind == "trait" and all(other.owner is first.owner for other in stable):
            # Which of the bounds on one trait is meant is left to the trait solver.
            return Candidate(first.item, first.owner)
        self.miss.ambiguous = [one.item for one in stable]
        return None


def _projected_result(fx: Inference, candidate: Candidate) -> Ty | None:
    """An inherent method whose result is an associated type applies only where that exists, as with `join`."""
    signature = fx.cx.signature_of(candidate.item)
    if candidate.owner.kind == "impl" and signature.output.flags & HAS_ALIAS:
        return fx.solver.open(signature).output
    return None


def _adjustments(step: Ty, unsize: bool) -> Iterator[tuple[Autoref, Ty]]:
    if not unsize:
        yield None, step
    yield "shared", Ref(ERASED, step)
    yield "mutable", Ref(ERASED, step, True)
    if type(step) is Ptr and step.mutable:
        yield "const_pointer", Ptr(step.target)
