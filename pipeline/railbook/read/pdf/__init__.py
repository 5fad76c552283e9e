"""Finds the tables on the pages of a PDF, and returns them as grids.

Glyphs become phrases, phrases and rules mark out regions, and regions become grids. Start at `page`.
Tolerances are in ems of the text at hand, unless their name says points.
"""
