"""Types: their representation, lowering from syntax, variance, and relating them."""
