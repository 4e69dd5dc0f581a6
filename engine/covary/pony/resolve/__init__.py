"""From declarations as written to definitions, with the rules that they must follow."""
