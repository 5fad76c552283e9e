"""Finds models in the data package: by conditions, or as replacements for another."""
