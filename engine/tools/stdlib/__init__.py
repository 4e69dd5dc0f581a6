"""Generates `covary/rust/library/data` from the installed Rust toolchain: `python -m engine.tools.stdlib`."""
