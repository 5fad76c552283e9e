"""Block names that the package has no catalog for: another brand's, or a later edition's.

A vendor's profile says which model each family mounts like. Nothing is known of their ratings.
"""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from railbook.model_names import canonical
from railbook.records import Row

if TYPE_CHECKING:
    from railbook.package.reader import Package

INTERFACE = ("height_mm", "width_mm", "hole_pitch_across_mm", "hole_pitch_along_mm")
"""What two blocks must share to bolt to the same table at the same height."""
MOUNTING = (*INTERFACE, "thread", "rail_width_mm", "rail_pitch_mm", "rail_hole_mm")
TEXTS = {
    "other_brand": {
        "en": "{model} is a {vendor} block. No catalog here lists it, so its ratings are unknown.",
        "zh-hans": "{model} 是 {vendor} 的滑块。此处的样本未收录，其额定值未知。",
        "zh-hant": "{model} 是 {vendor} 的滑塊。此處的型錄未收錄，其額定值未知。",
    },
    "newer_model": {
        "en": "{model} is newer than the edition of {vendor}'s catalog here, so its ratings are unknown.",
        "zh-hans": "{model} 比此处的 {vendor} 样本版本更新，其额定值未知。",
        "zh-hant": "{model} 比此處的 {vendor} 型錄版本更新，其額定值未知。",
    },
    "mounts_like": {
        "en": " These have the same mounting dimensions: {known}.",
        "zh-hans": "安装尺寸相同的型号：{known}。",
        "zh-hant": "安裝尺寸相同的型號：{known}。",
    },
}
_USE = ("purpose_group", "design", "max_temperature_c")
_MOST_NAMED = 3
_MOST_SUGGESTED = 6


def other_names(package: "Package") -> list[Row]:
    """Each has `vendor`, `model`, the `MOUNTING` fields, its `reason` in `TEXTS`, and `mounts_like`."""
    return [
        row
        for vendor, profile in package.vendor_profiles().items()
        for family in (profile.get("other_names") or {}).get("families", ())
        for row in _members(package, vendor, family)
        if not package.where("blocks", vendor=vendor, model=row["model"])
    ]


def explanation(row: Row, language: str = "en") -> str:
    alike = TEXTS["mounts_like"][language].format(known=", ".join(row["mounts_like"]))
    return TEXTS[row["reason"]][language].format_map(row) + alike * bool(row["mounts_like"])


def comparison_hint(row: Row) -> str:
    return f" `railbook equivalents {row['model']}` compares them." if row["mounts_like"] else ""


def advice(package: "Package", typed: str) -> str:
    """Sentences to append to "No model …", each after a space. Empty unless the name is one of these."""
    name = re.sub("[-_/]", "", canonical(typed))
    begun = []
    for row in other_names(package):
        own = name.removeprefix(canonical(row["vendor"]))
        # Another brand's name may be the start of its order code.
        if own == row["model"] or (row["reason"] == "other_brand" and own.startswith(row["model"])):
            return f" {explanation(row)}{comparison_hint(row)}"
        if own and row["model"].startswith(own) and row["reason"] == "other_brand":
            begun.append(row["model"])
    is_own = any(block["model"].startswith(name) for block in package.rows("blocks"))
    return f" Did you mean {', '.join(begun[:_MOST_SUGGESTED])}?" if begun and not is_own else ""


def _members(package: "Package", vendor: str, family: dict[str, Any]) -> Iterator[Row]:
    reason = "newer_model" if family.get("newer") else "other_brand"
    for index, size in enumerate(family["sizes"]):
        like_vendor, _, model = family["like"].replace("{size}", str(size)).rpartition(" ")
        differs = {field: values[index] for field, values in (family.get("differs") or {}).items() if values}
        for like in package.where("blocks", vendor=like_vendor, model=model):
            known = {field: like[field] for field in MOUNTING} | differs
            known |= {"reason": reason, "mounts_like": _mounts_like(package, known, like)}
            for name in family["names"]:
                yield {"vendor": vendor, "model": name.replace("{size}", str(size))} | known


def _mounts_like(package: "Package", known: Row, like: Row) -> list[str]:
    """The closest model of a few series that are made for the same use."""

    def use(block: Row) -> list[list[object]]:
        series = package.where("series", vendor=block["vendor"], series=block["series"])
        return [[row.get(fact) for fact in _USE] for row in series]

    def distance(block: Row) -> tuple[int, bool, bool, bool, float, int]:
        differences = sum(block[field] != known[field] for field in MOUNTING)
        others = block is not like, block["stainless"] != like["stainless"], block["vendor"] != like["vendor"]
        off_mm = abs((block["length_mm"] or 0) - (like["length_mm"] or 0))
        return differences, *others, off_mm, len(block["model"])

    by_series: dict[str, str] = {}
    for block in sorted(
        package.where("blocks", **{field: known[field] for field in INTERFACE}), key=distance
    ):
        if use(block) == use(like):
            by_series.setdefault(block["series"], f"{block['vendor']} {block['model']}")
    return list(by_series.values())[:_MOST_NAMED]
