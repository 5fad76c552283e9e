"""Reads a file of any supported format into grids: tables of text whose cells know their place.

Start at `source.read_source`, which picks the reader, and at `grid.Grid`, which all of them return. `pdf`
reads pages of text, `scan` pictures, `office` workbooks and documents, and `text` and `extracted` plain text.
Nothing here knows about guides.
"""
