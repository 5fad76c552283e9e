"""Holds the rules that compare the factor tables, lineups and overviews with the block tables.

Start with `equivalence`, which the two rules on moment factors share.
"""
