"""Name resolution: what every path, lifetime and label refers to. Start at `resolver.resolve_program`."""
