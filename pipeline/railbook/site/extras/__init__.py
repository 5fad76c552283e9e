"""Computes the data that the pages' scripts need besides the package's tables.

The package goes in, and each module gives one JSON file: what NAME.py's `content(package)` returns, a script
gets from `loadJson("extras/NAME.json")`. `common_ratings` is a short one to start with.
"""

import importlib
import pkgutil
from collections.abc import Iterator

from railbook.package import Package


def extras(package: Package) -> Iterator[tuple[str, object]]:
    for module in pkgutil.iter_modules(__path__):
        yield module.name, importlib.import_module(f"{__name__}.{module.name}").content(package)
