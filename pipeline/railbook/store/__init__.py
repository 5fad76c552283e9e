"""Reads and writes the `raw/` folder, which has a snapshot of each catalog and a profile of each vendor.

For `add`, a file's grids go in and a catalog's folder comes out: start at `adding.write_catalog`. For
`extract`, the folders go in and a `Catalog` for each comes out: start at `catalog.load_catalogs`. Most other
modules declare the keys of one TOML file, which `checked` then loads.
"""
