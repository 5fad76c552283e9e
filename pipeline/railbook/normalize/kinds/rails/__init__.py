"""Reads the tables about a rail and its mounting: lengths, clearance, accuracy, shoulders and torques.

Sheets go in, and observations by rail come out. Start with `shoulders`, a short one, and then with the
helpers `headers` (what a column means) and `subjects` (which rails a row is for).
"""
