"""Finds a table by its rows, and splits them into cells: in a grid (`half`), or in lines of text (`text`).

Nothing here knows what a column means. Where text has lost its cells, several splits are offered.
"""
