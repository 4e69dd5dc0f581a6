"""What the compiler knows of a library item beyond its declaration."""

from __future__ import annotations

VARIANCES = {"+": "covariant", "-": "contravariant", "o": "invariant", "*": "bivariant"}
DROP_CHECK = {"l": "live", "o": "owned", "-": "none"}


class Facts:
    """Tuples about generic parameters are in their declared order, lifetimes first.

    - `provided`: a trait's member has a default. `sealed`: no program can implement the trait.
    - `const_unstable`: a function or impl that only a nightly compiler lets a constant call.
    - `needs_drop`: always, never, or just when one of the parameters at these indices does.
    - `dropck`: dropping the value needs the argument `live`, drops an `owned` one
      as if it were a field, or does nothing with it (`none`).
    - `sized_by`: the parameter that is the type's unsized tail; False if it is never sized and None if it always is.
    - `value`: that of a scalar constant, a `char` as its code point.
    """

    __slots__ = (
        "const_unstable",
        "drop_impl",
        "dropck",
        "dyn_compatible",
        "fundamental",
        "needs_drop",
        "non_exhaustive",
        "private_fields",
        "provided",
        "sealed",
        "sized_by",
        "unstable",
        "value",
        "variances",
    )

    def __init__(self, words: list[str]) -> None:
        given = dict(word.partition("=")[::2] for word in words)
        self.unstable = "unstable" in given
        self.const_unstable = "const_unstable" in given
        self.provided = "provided" in given
        self.sealed = "sealed" in given
        self.fundamental = "fundamental" in given
        self.non_exhaustive = "non_exhaustive" in given
        self.private_fields = "private_fields" in given
        self.drop_impl = "drop_impl" in given
        self.dyn_compatible = "dyn_incompatible" not in given
        self.variances = tuple(VARIANCES[sign] for sign in given.get("variances", ""))
        self.dropck = tuple(DROP_CHECK[letter] for letter in given.get("dropck", "-" * len(self.variances)))
        self.needs_drop: bool | tuple[int, ...] = "needs_drop" in given
        if given.get("needs_drop"):
            self.needs_drop = tuple(map(int, given["needs_drop"].split(",")))
        self.sized_by: int | None = False if "unsized" in given else None
        if "sized_by" in given:
            self.sized_by = int(given["sized_by"])
        self.value = _scalar(given["value"]) if "value" in given else None


def _scalar(text: str) -> bool | int | float:
    if text in ("true", "false"):
        return text == "true"
    return int(text) if text.lstrip("-").isdigit() else float(text)


NO_FACTS = Facts([])
