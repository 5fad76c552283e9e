"""Tells what a piece of printed text is: a value, a model's name, a unit or the words of a heading.

A cell or a line goes in, and its kind and parts come out. Start at `cells`; the others are `names`, `units`
and `words`. The words and units of each language are data, in `words.toml`.
"""
