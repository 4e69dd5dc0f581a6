"""The trait solver."""
