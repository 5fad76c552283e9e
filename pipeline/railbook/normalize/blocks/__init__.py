"""Reads block tables: pairs their halves, gives each value to its model, and tests what had to be guessed.

`catalog_tables` is the way in. `text_tables` first puts the tables in a PDF's text back into grids.
"""
