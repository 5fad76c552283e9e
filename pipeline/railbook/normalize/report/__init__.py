"""Tells the maintainer what was read, what was not, and the nearest misses.

Readings go in, and lists and messages come out. Start at `account`, which lists a catalog's gaps. `columns`
tells how each column was read, and `advice` and `draft` say what to do about them. `ledger` is the published
table of what became of each printed one.
"""
