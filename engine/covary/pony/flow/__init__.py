"""What each name in a body means, and whether it has a value there."""
