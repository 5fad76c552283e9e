"""Indexes the block models that the catalogs print, for the tables that refer to them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from railbook.model_names import natural_order


class Model(NamedTuple):
    """A block model, with the parts of its name."""

    vendor: str
    name: str
    """`HSR25M1LA`"""
    series: str
    """`HSR-M1`"""
    letters: str
    """`HSR`"""
    size: int
    """25"""
    suffix: str
    """`M1LA`: all that follows the size."""
    rail: str
    """`HSR25M1`: the same for all blocks of a series that run on one rail."""


class ModelIndex:
    def __init__(self, printed: Iterable[tuple[str, Model]]) -> None:
        """Index models by catalog and by vendor. `printed` pairs a catalog's id with each of its models."""
        by_catalog: defaultdict[str, set[Model]] = defaultdict(set)
        by_vendor: defaultdict[str, set[Model]] = defaultdict(set)
        for catalog, model in printed:
            by_catalog[catalog].add(model)
            by_vendor[model.vendor].add(model)
        self._by_catalog = {catalog: _in_order(models) for catalog, models in by_catalog.items()}
        self._by_vendor = {vendor: _in_order(models) for vendor, models in by_vendor.items()}

    def in_catalog(self, catalog_id: str) -> list[Model]:
        return self._by_catalog.get(catalog_id, [])

    def of_vendor(self, vendor: str) -> list[Model]:
        return self._by_vendor.get(vendor, [])


def _in_order(models: set[Model]) -> list[Model]:
    return sorted(models, key=lambda model: natural_order(model.name))
