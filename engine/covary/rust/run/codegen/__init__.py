"""Typed Rust to Python source."""
