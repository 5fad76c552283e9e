"""Reads the tables of parts that are fitted to a guide, and of its lubrication.

Sheets go in, and observations for tables such as `accessories` and `greasing` come out. Start at `part`, with
which most of these readers record a part.
"""
