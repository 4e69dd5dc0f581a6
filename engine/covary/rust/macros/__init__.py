"""Macro expansion: `macro_rules!`, the standard macros and the built-in derives."""
