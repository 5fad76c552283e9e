"""The `raw/` folder: one snapshot per catalog, with its settings, hints and corrections."""
