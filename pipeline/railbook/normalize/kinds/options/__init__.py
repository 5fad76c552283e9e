"""Seals, scrapers and lubricators: their codes, the sizes that take them, and what they add to a block."""
