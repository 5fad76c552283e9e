"""Tables in PDFs: glyphs become phrases, phrases and rules mark out regions, and regions become grids.

Tolerances are in ems of the text at hand, unless their name says points.
"""
