"""Finds false claims, drift between the languages, damaged markup and gaps in a translation."""
