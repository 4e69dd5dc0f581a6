"""The types of expressions, and the checks that need them."""
