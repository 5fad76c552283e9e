"""Grids become observations. Code here knows kinds of table; data files know vendors and catalogs."""
