"""Source text to syntax trees: lexer, token trees, and a parser that never fails."""
