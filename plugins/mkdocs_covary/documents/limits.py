"""Bounds on what is read, so that no document can hang a build. Passing one is reported."""

FILE_BYTES = 4_000_000
CATALOGUE_BYTES = 40_000_000
FILES = 200_000
DATA_SIZE = 1_000_000
BLANK_RUN = 1_000
NESTING = 60
INCLUDE_DEPTH = 10
INCLUDED_LINES = 100_000
FORMULA_SIZE = 10_000
