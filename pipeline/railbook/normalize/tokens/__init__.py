"""Says what a piece of printed text is: a value (`cells`), a model's name (`names`), a unit (`units`) or the
words of a heading (`words`). The words and units of each language are data, in `words.toml`.
"""
