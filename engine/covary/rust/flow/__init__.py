"""From a typed body to its control-flow graph, as rustc builds MIR from THIR.

```rust
let n = if c { f(&x) } else { 0 };
```

becomes four blocks: one that reads `c`, one that borrows `x` into a temporary and calls `f`, one for the `0`, and one
where the two meet. Nesting is gone, and the order of evaluation, the temporaries and their ends are written out.

`graph`, `access` and `points` are the data model. `lowering.lower_body` is the entry point: it lowers expressions
itself, leaves the rest to `control`, `matching` and `captures`, and writes through `emitter`.
"""
