"""Compare the engine with the real compilers: `python -m tests.differential --help`."""
