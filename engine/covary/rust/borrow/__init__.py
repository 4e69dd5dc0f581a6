"""The borrow checker: regions, moves, mutability and loans. `check.check_borrows` is the entry point."""
