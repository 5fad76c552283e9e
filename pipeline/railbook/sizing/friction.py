"""Works out what resists the travel: rolling friction, which grows with the load, and the seals' drag."""

from typing import NamedTuple

from railbook.package import Row
from railbook.sizing.application import Application
from railbook.sizing.ratings import Ratings
from railbook.sizing.texts import Note, note

_DRAG_FIELDS = {"lacs": "lacs_n", "lics": "lics_n", "side_scrapers": "side_scraper_n"}
_END_SEALS = ("end_seals", "double_seals")
_WITHOUT_CONTACT = ("metal_scrapers", "protectors")


class Friction(NamedTuple):
    coefficient: float | None
    drag_n: float | None
    """Of one block."""
    notes: list[Note]

    def force_n(self, block_loads_n: list[float]) -> float | None:
        if self.coefficient is None and self.drag_n is None:
            return None
        return (self.coefficient or 0) * sum(block_loads_n) + (self.drag_n or 0) * len(block_loads_n)


def friction_of(application: Application, ratings: Ratings, parts: list[str], series: list[Row]) -> Friction:
    """Find a guide's friction coefficient and the drag of these seal parts, with notes on what is unknown."""
    coefficient, notes = _coefficient(application, ratings, series)
    drag, complete = _drag(ratings, parts)
    if drag is None:
        notes.append(note("drag_unknown"))
    elif not complete:
        notes.append(note("drag_incomplete"))
    elif not parts:
        notes.append(note("drag_of_usual_seals"))
    return Friction(coefficient, drag, notes)


def _coefficient(
    application: Application, ratings: Ratings, series: list[Row]
) -> tuple[float | None, list[Note]]:
    if application["friction_coefficient"] is not None:
        return application["friction_coefficient"], []
    # A dry film slides far worse than any greased guide that could stand in for it.
    printed, dry = ratings.optional("friction_max"), ratings.guide.values.get("oil_free")
    others = [row for row in series if row["friction_max"]]
    if printed or dry or not others:
        return printed, [] if printed else [note("friction_unknown")]
    highest = max(others, key=lambda row: row["friction_max"])
    value: float = highest["friction_max"]
    return value, [note("friction_borrowed", value=value, other=highest["vendor"])]


def _drag(ratings: Ratings, parts: list[str]) -> tuple[float | None, bool]:
    """Add up the printed resistances of a block's seal parts, and tell whether they cover every part."""
    values = ratings.guide.values
    fields = [_DRAG_FIELDS[part] for part in parts if part in _DRAG_FIELDS]
    covered = {*_DRAG_FIELDS, *_WITHOUT_CONTACT}
    if not parts or any(part in _END_SEALS for part in parts):
        with_sides = not parts or "side_seals" in parts
        choices = ("ss_n", "uu_n", "sliding_n") if with_sides else ("uu_n", "ss_n")
        fields.append(next((field for field in choices if field in values), choices[0]))
        covered |= {"end_seals", "side_seals"} if fields[-1] == "ss_n" else {"end_seals"}
    known = [drag for field in fields if (drag := ratings.optional(field))]
    return sum(known) if known else None, len(known) == len(fields) and covered.issuperset(parts)
