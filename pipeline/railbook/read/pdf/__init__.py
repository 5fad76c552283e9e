"""Finds the tables on the pages of a PDF, and returns them as grids.

Glyphs become phrases, phrases and rules mark out regions, and regions become grids. Start at `page`.

pypdfium2 skips pages without rows of numbers, and pdfplumber gives the characters and rules of the others.
Columns come from vertical rules or white gaps. If values still share cells, camelot's parsers are tried, and
then the gaps between words. The grid in which most values stand alone in a column wins.

Tolerances are in ems of the text at hand, unless their name says points.
"""
