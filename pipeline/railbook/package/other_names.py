"""Gives the mounting dimensions of blocks that the package has no catalog for.

A rule in a vendor's profile, or in `raw/other-brands.toml`, says which known model each family of names
mounts like. Each name becomes a row without ratings. `mentions` finds these names in a line of text.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from railbook.model_names import canonical
from railbook.package.brands import brand_of, brand_rules
from railbook.package.name_texts import sentence
from railbook.records import Row

if TYPE_CHECKING:
    from railbook.package.reader import Package

INTERFACE = ("height_mm", "width_mm", "hole_pitch_across_mm", "hole_pitch_along_mm")
"""What two blocks must share to bolt to the same table at the same height."""
MOUNTING = (*INTERFACE, "thread", "rail_width_mm", "rail_pitch_mm", "rail_hole_mm")
_USE = ("purpose_group", "design", "max_temperature_c")
_MOST_NAMED = 3


def other_names(package: "Package") -> list[Row]:
    """List every name that has a rule and is not one of the package's blocks.

    A row has `vendor`, `model`, the `MOUNTING` fields, `through_hole_mm` if the block has no thread, `reason`
    (the name of its first sentence), `mounts_like`, `source`, and `unknown`: the fields that the source does
    not confirm, which are None.
    """
    vendors = [*package.vendor_profiles(), *(brand["name"] for brand in brand_rules()["brands"])]
    distinct = {canonical(vendor): vendor for vendor in reversed(vendors)}
    return [row for vendor in sorted(distinct.values()) for row in names_of(package, vendor).values()]


@lru_cache(maxsize=64)
def names_of(package: "Package", vendor: str) -> dict[str, Row]:
    """Return one vendor's rows by model. A rule in its profile wins over one in `other-brands.toml`."""
    brand = brand_of(vendor)
    shipped = [*_families_in(package.reference().vendor_profile(vendor)), *brand.get("families", ())]
    rows: dict[str, Row] = {}
    for family in (*_families_in(package.vendor_profile(vendor)), *brand.get("families", ())):
        # The brand's source says nothing of a rule that a user added.
        cited = {"source": brand.get("source")} if family in shipped else {}
        for row in _members(package, vendor, cited | family):
            rows.setdefault(row["model"], row)
    return rows


def explanation(row: Row, language: str = "en", about: str = "") -> str:
    """Say whose block it is, then `about`, how it mounts, which known models mount alike, and who says so."""
    pitches = [row[field] for field in INTERFACE[2:] if row[field]]
    values = row | {
        "article": brand_of(row["vendor"]).get("article", "a"),
        "pitches": " × ".join(f"{pitch:g}" for pitch in pitches),
        "known": row["mounts_like"],
    }
    said = {
        "outline": True,
        "holes": pitches,
        "mounts_like": row["mounts_like"],
        "source": row.get("source"),
    }
    mounting = "".join(sentence(name, values, language) for name, applies in said.items() if applies)
    return sentence(row["reason"], values, language) + about + mounting


def comparison_hint(row: Row) -> str:
    return f" `railbook equivalents {row['model']}` compares them." if row["mounts_like"] else ""


def _families_in(profile: dict[str, Any]) -> list[dict[str, Any]]:
    return list((profile.get("other_names") or {}).get("families", ()))


def _members(package: "Package", vendor: str, family: dict[str, Any]) -> Iterator[Row]:
    """Make a row of each of a family's names and sizes, unless the package lists that model itself."""
    unknown = family.get("unknown", [])
    described: Row = {"reason": "newer_model" if family.get("newer") else "other_brand"}
    described |= {"source": family.get("source"), "unknown": unknown}
    homes = (package.reference(), package)
    for index, size in enumerate(family["sizes"]):
        like_size = family.get("like_sizes", family["sizes"])[index]
        like_vendor, _, like_model = family["like"].replace("{size}", str(like_size)).rpartition(" ")
        found = [
            (home, row)
            for home in homes
            for row in home.where("blocks", vendor=like_vendor, model=like_model)
        ]
        for home, like in found[:1]:
            known = {field: like[field] for field in MOUNTING} | _differences(family, index)
            known["through_hole_mm"] = None if known["thread"] else like["through_hole_mm"]
            known |= dict.fromkeys(unknown)
            known |= {"mounts_like": _mounts_like(package, known, like, _use(home, like))}
            for model in (name.replace("{size}", str(size)) for name in family["names"]):
                if not package.where("blocks", vendor=vendor, model=model):
                    yield {"vendor": vendor, "model": model} | known | described


def _differences(family: dict[str, Any], index: int) -> Row:
    """Pick one size's values from `differs`. A lone value serves every size, and a pitch of 0 is none."""
    return {
        field: (values[index] if isinstance(values, list) else values) or None
        for field, values in (family.get("differs") or {}).items()
        if values != []
    }


def _use(package: "Package", block: Row) -> list[list[object]]:
    series = package.where("series", vendor=block["vendor"], series=block["series"])
    return [[row.get(fact) for fact in _USE] for row in series]


def _mounts_like(package: "Package", known: Row, like: Row, use: list[list[object]]) -> list[str]:
    """Name the closest model of each of a few series that have this interface and are made for this use."""

    def distance(block: Row) -> tuple[int, bool, bool, bool, float, int]:
        differences = sum(block[field] != known[field] for field in MOUNTING)
        model, stainless, vendor = (block[field] != like[field] for field in ("model", "stainless", "vendor"))
        off_mm = abs((block["length_mm"] or 0) - (like["length_mm"] or 0))
        return differences, model, stainless, vendor, off_mm, len(block["model"])

    by_series: dict[str, str] = {}
    for block in sorted(
        package.where("blocks", **{field: known[field] for field in INTERFACE}), key=distance
    ):
        if _use(package, block) == use:
            by_series.setdefault(block["series"], f"{block['vendor']} {block['model']}")
    return list(by_series.values())[:_MOST_NAMED]
