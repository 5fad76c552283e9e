"""Damage to these tables is flagged or reported, and never crashes a reader."""

import contextlib
import random
from dataclasses import replace

import pytest

from railbook.errors import InputError
from railbook.normalize.kinds import all_kinds
from railbook.normalize.numbers import parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet, speller

KINDS = {
    name: kind
    for name, kind in all_kinds().items()
    if kind.__name__.split(".")[-2] in ("options", "accessories")
}


@pytest.fixture
def readings(normalized):
    return [reading for reading in normalized.readings if reading.kind in KINDS]


def flags(data, table, *key):
    return data.get(table, "THK", *key)["flagged_fields"].split()


def test_nearly_every_number_is_read(readings):
    numbers = [
        (cell.row, cell.column) in reading.used
        for reading in readings
        for row in reading.sheet.rows
        for cell in row
        if parse_number(cell.text.rstrip("*")) is not None
    ]
    assert len(numbers) > 7000
    assert sum(numbers) / len(numbers) > 0.995
    assert [reading.sheet for reading in readings if reading.unread_because] == []


@pytest.mark.parametrize("misread", ["1104", "11.04", "118.4"])
def test_a_misread_length_is_flagged_and_its_neighbours_are_not(misprinted, misread):
    data = misprinted(r"HDR25L\|104.5\|104.5", "110.3", [misread])
    assert flags(data, "seal_lengths", "HDR25LC") == ["length_zz_mm"]
    assert flags(data, "seal_lengths", "HDR25C") == []


def test_a_row_with_a_cell_too_many_gives_no_lengths(misprinted):
    data = misprinted(r"HDR25L\|104.5\|104.5", "110.3", ["110", "3"])
    assert data.get("seal_lengths", "THK", "HDR25LC")["length_kk_mm"] is None
    assert any(found.rule == "unread-cell" and found.key[1] == "HDR25LC" for found in data.findings)


def test_a_seal_table_cannot_replace_the_block_length(misprinted):
    data = misprinted(r"HDR20UV/US\|43.8\|49", "49", ["48"])
    assert data.get("blocks", "THK", "HDR20UV")["length_mm"] == 49
    assert "length_mm" in flags(data, "blocks", "HDR20UV")


def test_a_tenfold_resistance_is_flagged(misprinted):
    data = misprinted(r"HDR30\|\|15.5", "15.5", ["155"])
    assert flags(data, "seal_resistances", "HDR30C") == ["ss_n"]
    assert flags(data, "seal_resistances", "HDR35C") == []


def test_a_cap_that_cannot_fit_the_counterbore_is_flagged(misprinted):
    data = misprinted(r"25\|CV6", "11.4", ["17.4"])
    assert flags(data, "rail_accessories", "HDR25", "CV6") == ["part"]


def with_rows(sheet, rows, hint=None):
    grid = replace(sheet.grid, rows=rows, lines=list(range(1, len(rows) + 1)))
    damaged = Sheet(sheet.catalog, grid, speller(sheet.catalog))
    damaged.hint, damaged.previous = sheet.hint if hint is None else hint, sheet.previous
    return damaged


def test_a_matrix_row_with_a_mark_too_many_is_not_read(readings, normalized):
    sheet = next(
        one.sheet for one in readings if one.kind == "option_matrix" and one.sheet.contains("CV cap")
    )
    rows = [sheet.grid.rows[0], ["15", "○", "○", "-", "-"], ["20", "-", "○", "○", ""]]
    out = Reading(with_rows(sheet, rows), "option_matrix")
    KINDS["option_matrix"].read(out.sheet, normalized.models, out)
    assert {seen.key[1] for seen in out.observations} == {"HDR20"}
    assert [found.key[1] for found in out.findings] == ["HDR15"]


def test_a_right_half_with_a_lost_row_needs_its_hint(readings, normalized):
    sheet = next(one.sheet for one in readings if "damaged_rows" in one.sheet.hint)
    unhinted = with_rows(sheet, sheet.grid.rows, {})
    with pytest.raises(UnreadableError, match="33 rows, but its left half has 34"):
        KINDS["option_matrix"].read(unhinted, normalized.models, Reading(unhinted, ""))


def test_no_damage_crashes_a_reader(readings, normalized):
    chance, read = random.Random(1), 0
    for sheet in [reading.sheet for reading in readings] * 3:
        rows = [list(row) for row in sheet.grid.rows[: chance.choice([1, 2, 5, 9])]]
        for row in chance.choices(rows, k=3):
            at = chance.randrange(len(row))
            row[at : at + 1] = chance.choice([[""], ["-"], ["○"], ["1×10^2"], ["UU"], ["7", "x"], []]) or [""]
        width = chance.choice([1, 2, *[len(rows[0])] * 6])
        damaged = with_rows(sheet, [(row + [""] * width)[:width] for row in rows])
        for kind in (kind for kind in KINDS.values() if kind.recognizes(damaged)):
            with contextlib.suppress(UnreadableError, InputError):
                kind.read(damaged, normalized.models, Reading(damaged, ""))
                read += 1
    assert read > 100
