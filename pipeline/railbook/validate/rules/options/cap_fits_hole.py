"""A cap is pressed into the rail's counterbore, so it is slightly wider than that."""

from collections.abc import Iterator

from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "rail_accessories"

_MOST_OVERSIZE_MM = 0.8


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        part = data.get("accessories", row["vendor"], row["part"])
        if not part or not part["kind"].endswith("_cap") or not part["diameter_mm"]:
            continue
        blocks = data.where("blocks", vendor=row["vendor"], rail=row["rail"])
        fields = ("rail_counterbore_mm", "rail_optional_counterbore_mm")
        holes = sorted({block[field] for block in blocks for field in fields if block[field]})
        if holes and not any(0 <= part["diameter_mm"] - hole <= _MOST_OVERSIZE_MM for hole in holes):
            detail = f"The cap is {part['diameter_mm']:g} mm wide, but the counterbore {holes[0]:g} mm."
            yield suspect(row, "part", detail)
