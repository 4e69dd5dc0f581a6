"""Typed bodies as control-flow graphs. `lowering.lower_body` is the entry point; `graph.py` is the data model."""
