"""A thicker bolt, and one in a stronger material, takes more torque."""

from collections.abc import Iterator

from railbook.validate.rules.rails.ordering import rising, runs, runs_along
from railbook.validate.verdicts import Dataset, Row, Verdict

TABLE = "bolt_torques"

_FROM_WEAKEST = ("aluminium", "cast-iron", "steel", "unhardened", "hardened")


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    by_thread = runs(
        rows, lambda row: (row["vendor"], row["screw"], row["material"]), lambda row: float(row["thread"][1:])
    )
    yield from rising(TABLE, by_thread, ["torque_n_m"], "a thicker bolt takes more", leap=4)
    by_material = runs_along(TABLE, rows, "material", _FROM_WEAKEST)
    yield from rising(TABLE, by_material, ["torque_n_m"], "a stronger material takes more", leap=2)
