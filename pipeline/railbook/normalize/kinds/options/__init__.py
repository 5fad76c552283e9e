"""Reads the tables of seals, scrapers and lubricators: their codes, who takes them, and what they add.

Sheets go in, and observations for `option_codes`, `rail_options`, `seal_lengths` and `seal_resistances` come
out. Start at `codes`.
"""
