"""Tells the maintainer what was read, what was not, and the nearest misses. All of it is made from readings.

`account` lists a catalog's gaps, and `columns` how each column was read. `advice` and `draft` say what to do
about them. `ledger` is the published table of what became of each printed one.
"""
