import tomllib
from dataclasses import replace

import pytest

from railbook.reconcile import reconcile
from railbook.reconcile.correction_records import corrections_of
from railbook.reconcile.editions import Editions
from railbook.store.catalog import Entry
from railbook.validate import validate


@pytest.fixture(scope="session")
def block_printings(normalized):
    """What the block tables print, by series, with the rows of `series` and `rails` that they refer to."""
    readings = normalized.readings
    everything = [seen for reading in readings for seen in reading.observations if not seen.secondary]
    printed = [seen for seen in everything if seen.table == "blocks"]
    series = {seen.key: seen.value for seen in printed if seen.field == "series"}
    grouped = {name: [] for name in series.values()}
    for seen in printed:
        grouped[series[seen.key]].append(seen)
    for seen in everything:
        if seen.table == "series":
            grouped[seen.key[1]].append(seen)
    naming = [seen for seen in everything if seen.table == "rails" and seen.field in ("series", "size")]
    for own in grouped.values():
        rails = {(seen.key[0], seen.value) for seen in own if seen.field == "rail"}
        own += [seen for seen in naming if seen.key in rails]
    return grouped


@pytest.fixture
def checked(block_printings, catalogs):
    """Validates one series' block tables, without the catalog's own corrections.

    `changes` maps a model and a field to the value to print instead, in `catalog` or in all.
    """

    def check(series, changes=None, *, corrections="", catalog=None):
        changes = changes or {}
        observations = [
            seen._replace(value=changes[cell], printed=str(changes[cell]))
            if (cell := (seen.key[1], seen.field)) in changes and catalog in (None, seen.catalog)
            else seen
            for seen in block_printings[series]
        ]
        records = tomllib.loads(corrections).get("correction", [])
        entries = [Entry(f"blocks.toml, correction {n}", record) for n, record in enumerate(records, 1)]
        owner = catalogs[catalog or observations[0].catalog]
        owner = replace(owner, corrections=entries)
        data = reconcile(observations, (), corrections_of(owner), Editions([owner]))
        validate(data)
        return Checked(data)

    return check


class Checked:
    def __init__(self, data):
        self.rows = {row["model"]: row for row in data.rows("blocks")}
        self.findings = data.findings
        self.flagged = {(model, f) for model, row in self.rows.items() for f in row["flagged_fields"].split()}

    def rules(self, model, field):
        return {found.rule for found in self.findings if (found.key[1], found.field) == (model, field)}
