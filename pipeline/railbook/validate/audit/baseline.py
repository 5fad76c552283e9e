"""Keeps what the audit remembers of the last released package: its models, their ratings, and its counts.

It is kept apart from the package because `extract` overwrites that before the audit runs.
"""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.locations import bundled
from railbook.output import replace_folder
from railbook.package import Package, Row, descriptor
from railbook.package.changes import value_tables

FOLDER = Path("released")
FILE_NAME = "baseline.json"
FORMAT = 1

RATINGS = (
    "rating_basis_km",
    "dynamic_load_n",
    "static_load_n",
    "moment_pitch_n_m",
    "moment_pitch_double_n_m",
    "moment_yaw_n_m",
    "moment_yaw_double_n_m",
    "moment_roll_n_m",
)
MEASURES = (
    "height_mm",
    "width_mm",
    "length_mm",
    "hole_pitch_across_mm",
    "hole_pitch_along_mm",
    "rail_width_mm",
    "rail_height_mm",
    "rail_pitch_mm",
    "block_mass_kg",
    "rail_mass_kg_per_m",
)
"""These may change from one release to the next, but not go missing."""


@dataclass(frozen=True)
class Baseline:
    """A summary of a released package, by group.

    A group is a vendor and series, `THK SHS`, or in a table without series the vendor alone.
    """

    version: str
    reason: str
    catalogs: list[str]
    ratings: dict[str, dict[str, list[float | None]]]
    """By group and model, in the order of RATINGS."""
    filled: dict[str, dict[str, int]]
    """By group and field of MEASURES, how many models have a value."""
    rows: dict[str, dict[str, int]]
    """By table and group."""


NO_BASELINE = Baseline("", "", [], {}, {}, {})


def group_of(row: Row) -> str:
    return " ".join(str(row[field]) for field in ("vendor", "series") if row.get(field))


def summarize(package: Package, tables: Mapping[str, list[Row]], reason: str = "") -> Baseline:
    """Make a baseline of a package's tables: each model's ratings, and the counts of values and rows."""
    ratings: dict[str, dict[str, list[float | None]]] = {}
    filled: dict[str, dict[str, int]] = {}
    for row in tables.get("blocks", []):
        ratings.setdefault(group_of(row), {})[row["model"]] = [row.get(field) for field in RATINGS]
        counts = filled.setdefault(group_of(row), dict.fromkeys(MEASURES, 0))
        for field in MEASURES:
            counts[field] += row.get(field) is not None
    rows = {name: dict(Counter(map(group_of, rows))) for name, rows in tables.items()}
    return Baseline(package.version, reason, sorted(package.sources), ratings, filled, rows)


def baseline_for(package: Package, named: Path | None, *, accepting: bool) -> Baseline:
    """Load the baseline that a package is to be compared with, or an empty one if there is none.

    It comes from the folder that is named, else from ./released, else it is Railbook's own if the package has
    one of its catalogs.
    """
    if named and accepting:
        if (named / descriptor.FILE_NAME).exists():
            raise InputError(f"{named}: this is a data package. With --accept, name a baseline's folder.")
        if not (named / FILE_NAME).exists():
            return NO_BASELINE
    if named or (FOLDER / FILE_NAME).is_file():
        return _read(named or FOLDER)
    shipped = bundled(FOLDER.name)
    if accepting and not (shipped / FILE_NAME).exists():
        return NO_BASELINE
    own = _read(shipped)
    return own if package.sources.keys() & own.catalogs else NO_BASELINE


def write_baseline(folder: Path, baseline: Baseline) -> None:
    with replace_folder(folder, lambda _: [FILE_NAME]) as staged:
        text = _json({"format": FORMAT, **vars(baseline)}) + "\n"
        (staged / FILE_NAME).write_text(text, encoding="utf-8", newline="\n")


def _json(content: Any, indent: str = "") -> str:
    """Encode JSON with a line for each model and count, so that a change reads well in a diff."""
    if not isinstance(content, dict) or not content:
        return json.dumps(content, ensure_ascii=False)
    lines = (f"{indent} {_json(key)}: {_json(value, indent + ' ')}" for key, value in content.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _read(folder: Path) -> Baseline:
    """Read a baseline from a folder that holds either a baseline.json or a whole data package."""
    if (folder / descriptor.FILE_NAME).is_file():
        package = Package(folder)
        return summarize(package, {name: package.rows(name) for name in value_tables(package)})
    path = folder / FILE_NAME
    if not path.is_file():
        raise InputError(f"{folder}: expected a folder with {FILE_NAME} or with a data package.")
    try:
        content = json.loads(path.read_bytes())
        if (found := content.pop("format")) > FORMAT:
            raise InputError(f"{path}: it has format {found}, and this Railbook reads {FORMAT}. Upgrade it.")
        return _checked(Baseline(**content))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            f"{path}: not a baseline as Railbook writes it ({error}). "
            "Restore it from version control, or delete it and run `railbook audit --accept REASON`."
        ) from error


def _checked(baseline: Baseline) -> Baseline:
    counts = [n for by_name in (*baseline.filled.values(), *baseline.rows.values()) for n in by_name.values()]
    models = [ratings for by_model in baseline.ratings.values() for ratings in by_model.values()]
    numbers = [*counts, *(rating for ratings in models for rating in ratings if rating is not None)]
    if any(len(ratings) != len(RATINGS) for ratings in models):
        raise ValueError(f"a model needs {len(RATINGS)} ratings")
    if not all(isinstance(number, int | float) for number in numbers):
        raise ValueError("a rating or count is not a number")
    if not all(isinstance(catalog, str) for catalog in baseline.catalogs):
        raise ValueError("a catalog's id is not text")
    return baseline
