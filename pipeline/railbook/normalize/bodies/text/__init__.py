"""Splits the rows of a table whose cells were lost, in text that was extracted from a PDF.

Lines go in, and each model's cells come out. Start at `finding`, which gives the runs of rows. A row can be
cut into cells in many ways (`cells`, `sources`), and `naming` tries those of one row to propose layouts:
lists of named columns. `search` then finds the cuts of each row that fit a layout, and `splitting` keeps the
cells on which they all agree.
"""
