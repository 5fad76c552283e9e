"""Splits the rows of a table whose cells were lost, in text that was extracted from a PDF.

`finding` gives the runs of rows. Each row can be walked through in many ways (`cells`, `sources`), and those
of one row are offered for naming. Under a layout, which is a list of named columns, `search` then finds what
fits each row, and `splitting` keeps the cells on which all that fit agree.
"""
