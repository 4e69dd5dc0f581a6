"""Type inference: from a resolved body to the typed tree of `covary.rust.typed`."""

from covary.rust.infer.bodies import hidden_type, hovers, infer_body

__all__ = ["hidden_type", "hovers", "infer_body"]
