"""The Rust checker."""
