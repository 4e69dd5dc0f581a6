"""The kinds of thing that a statement can do to a place, under rustc's names where it has them.

```rust
let mut s = String::new();  // initialise s
let n = s.len();            // shared_borrow s
s = String::new();          // drop s, then assign s
let t = s;                  // move s
```
"""

from typing import Literal

AccessKind = Literal[
    "copy",
    "move",
    "shared_borrow",  # `&x`
    "mut_borrow",  # `&mut x`
    "unique_borrow",  # A closure takes sole access to an `r` that is not `mut`, to write to `*r`.
    # A two-phase borrow. In `v.push(v.len())`, `&mut v` is only reserved until the call, so `v` can still be read.
    "reserve",
    "activate",
    # No reference is made. It keeps a guard from changing what was matched, or an index what is being indexed.
    "fake_borrow",
    "raw_const",  # `&raw const x`
    "raw_mut",  # `&raw mut x`
    "discriminant",  # A pattern asks which variant an enum is.
    "length",  # A pattern or a bounds check asks how long a slice is.
    "fake_read",  # Nothing is read, but the place must have a value, as in `match x {}`.
    "place_mention",  # As in `let _ = *r;`. The place need have no value, but the references on the way must be live.
    "declare",  # `let x;`
    "initialise",  # The write that gives a local its first value.
    "drop",  # The old value, if there is one, goes just before an assignment.
    "assign",
    "storage_dead",  # The local's scope ends. Its value is dropped if it still has one, which in MIR is a step apart.
]


def kinds(*members: AccessKind) -> frozenset[AccessKind]:
    return frozenset(members)


WRITES = kinds("initialise", "assign")
MAKES_LOAN = kinds("shared_borrow", "mut_borrow", "unique_borrow", "reserve", "fake_borrow")
BORROWS_MUTABLY = kinds("mut_borrow", "unique_borrow", "reserve", "raw_mut")
