"""The Pony checker."""
