"""Gives each rail of the block tables its row in `rails`, whether or not a rail table describes it."""

from collections.abc import Sequence

from railbook.normalize.models import Model
from railbook.normalize.reading import Reading


def record_rails(readings: Sequence[Reading], models: Sequence[Model]) -> None:
    """Add a row of `rails` for each rail to a catalog's block readings, where a model first names it."""
    # Where a series and its offshoot share a rail, as SRS and SRS-G do, it is the former's.
    owners = {model.rail: model for model in sorted(models, key=lambda model: model.series, reverse=True)}
    for reading in readings:
        for seen in [seen for seen in reading.observations if (seen.table, seen.field) == ("blocks", "rail")]:
            if owner := owners.pop(str(seen.value), None):
                reading.observations += [
                    seen._replace(table="rails", key=(owner.vendor, owner.rail), field=field, value=value)
                    for field, value in (("series", owner.series), ("size", owner.size))
                ]
