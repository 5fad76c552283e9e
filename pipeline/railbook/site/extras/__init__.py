"""Computed data for the pages' scripts: NAME.py's `content(package)` is `loadJson("extras/NAME.json")`."""

import importlib
import pkgutil
from collections.abc import Iterator

from railbook.package import Package


def extras(package: Package) -> Iterator[tuple[str, object]]:
    for module in pkgutil.iter_modules(__path__):
        yield module.name, importlib.import_module(f"{__name__}.{module.name}").content(package)
