"""The borrow checker. It is rustc's NLL (non-lexical lifetimes, RFC 2094), run on the graph that `flow` makes.

```rust
let r = &x;
x = 1;  // error: `x` is borrowed, since `r` is used below
f(r);
```

A lifetime, or *region*, is a set of points of the graph. `check.check_borrows` takes these steps:

1. `moves` and `mutability`, which need no regions.
2. `constraints` gives every reference a region, and collects which must outlive which.
3. `lifetimes` checks what that asks of the `universals`, the lifetimes that the caller chooses.
4. `liveness` finds the points that each region must hold, and `regions` spreads them along the constraints.
5. `loans` follows each borrow through its region, and asks `invalidation` about each access on the way.

Start with `naive`, which states steps 4 and 5 in a page, or with `docs/rust/borrow-checker.en.md`, which draws them.
The other modules turn what is found into errors and explanations.
"""
