"""A guide that is equally strong in pitch and yaw is so both with one block and with two."""

from collections.abc import Iterator

from railbook.validate.rules.blocks.proportions import departures, ratios_of
from railbook.validate.rules.blocks.relatives import amount, grouped, length_field
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "blocks"

_ONE = ("moment_pitch_n_m", "moment_yaw_n_m")
_TWO = ("moment_pitch_double_n_m", "moment_yaw_double_n_m")
_EQUAL, _UNEQUAL = 1.01, 1.1


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for series in grouped(rows):
        rated = [row for row in series if _factor(row, _ONE)]
        mostly_equal = sum(_factor(row, _ONE) < _UNEQUAL for row in rated) > len(rated) / 2
        for row in rated:
            one, two = _factor(row, _ONE), _factor(row, _TWO)
            if one > _UNEQUAL and not two and mostly_equal:
                yield from _unequal(row, _ONE, "elsewhere in the series", _ONE, series, data)
            elif one > _UNEQUAL and 0 < two < _EQUAL:
                yield from _unequal(row, _ONE, "for two blocks", _ONE + _TWO, series, data)
            elif two > _UNEQUAL and one < _EQUAL:
                yield from _unequal(row, _TWO, "for one block", _ONE + _TWO, series, data)


def _factor(row: Row, fields: tuple[str, str]) -> float:
    """Return the ratio of the larger of two moments to the smaller, or 0 unless both are given."""
    pitch, yaw = row[fields[0]] or 0, row[fields[1]] or 0
    return max(pitch / yaw, yaw / pitch) if pitch > 0 and yaw > 0 else 0


def _unequal(
    row: Row, pair: tuple[str, str], where: str, suspects: tuple[str, ...], series: list[Row], data: Dataset
) -> Iterator[Verdict]:
    pitch, yaw = pair
    if abs(row[pitch] - row[yaw]) > max(data.step(TABLE, row, field) for field in pair):
        detail = (
            f"Pitch is {amount(row, pitch)} and yaw {amount(row, yaw)}, though the two are equal {where}."
        )
        yield clash(detail, *((row, field) for field in _least_usual(row, suspects, series)))


def _least_usual(row: Row, moments: tuple[str, ...], series: list[Row]) -> list[str]:
    """Return the moments whose lever arms are furthest from those of the series."""
    factors = dict.fromkeys(moments, 1.0)
    for moment in moments:
        for found in departures(ratios_of(series, moment, "static_load_n", length_field(series))):
            if found.row is row:
                factors[moment] = found.factor
    return [moment for moment in moments if factors[moment] * 1.05 >= max(factors.values())]
