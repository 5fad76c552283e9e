"""A file becomes grids of cells that know their place. Nothing here knows about guides."""
