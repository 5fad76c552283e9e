"""Finds a table by its rows, and splits them into cells.

A sheet or lines of text go in, and a header, labels and columns of cells come out. Start at `half` for a
grid, and at `text` for lines. Nothing here knows what a column means, so where text has lost its cells,
several splits are offered.
"""
