"""Reads block tables: pairs their halves, gives each value to its model, and tests what was guessed.

A catalog's sheets go in, and readings of its block tables come out, with their models. Start at
`catalog_tables.read_block_tables`. `text_tables` first puts the tables in a PDF's text back into grids.
"""
