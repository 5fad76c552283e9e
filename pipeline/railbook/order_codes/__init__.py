"""Turns a text, such as an order code or a line of a parts list, into the guides that it names.

Each is checked against the data package. Start at `resolving.py`; `guide.py` has the result.
site/assets/scripts/decoder/ is this package's twin, module for module.
"""
