"""Linear-guide catalogs as validated tables, with sizing calculators."""
