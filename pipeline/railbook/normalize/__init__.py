"""Reads the catalogs' grids into observations: printed values, each with its row, field and place.

Start at `run.normalize`. Each grid becomes a `Sheet`, and what is read from it a `Reading`. Block tables go
through `tokens`, `bodies`, `naming` and `blocks`, and every other table through a module of `kinds`. `report`
tells what was not read. Code here knows kinds of table; data files know vendors and catalogs.
"""
