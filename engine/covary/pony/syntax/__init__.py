"""Text to syntax tree, with every rule that needs no name resolved."""
