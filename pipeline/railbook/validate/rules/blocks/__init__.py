"""Holds the physical rules on the `blocks` table: its rows go in, and verdicts on their values come out.

Start with `same_rail`, a short one. `relatives` and `proportions` are the helpers that the rules share.
"""
