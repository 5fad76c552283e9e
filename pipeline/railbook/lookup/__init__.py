"""Finds the models that can replace a block.

A model's name, an order code or measurements go in, and ranked replacements with their verdicts come out.
Start at `equivalents.search`. `traits` says what is compared, and `judging` compares it.
"""
