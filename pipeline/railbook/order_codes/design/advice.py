"""What a design's defaults leave for the designer to reconsider."""

from collections.abc import Iterator

from railbook.order_codes.design.configuration import Wishes
from railbook.order_codes.design.results import Configuration
from railbook.order_codes.names import rows_of
from railbook.order_codes.texts import Words
from railbook.package import Package
from railbook.sizing.application import Application
from railbook.sizing.options import NOT_PRELOADED
from railbook.sizing.texts import Note

_MACHINE_TOOLS = ("lathe", "milling machine", "machining centre")


def advice(
    package: Package, configured: Configuration, axis: Application, wishes: Wishes, words: Words
) -> Iterator[Note]:
    if wishes.preload is None:
        yield from _on_preload(package, configured, axis, words)
    if axis["preload_n"] and configured["preload_class"] in NOT_PRELOADED:
        yield words.note("preload_not_ordered")
    if wishes.grade is None and axis["machine"] == "machine_tool":
        yield from _on_grade(package, configured, words)
    if axis["bellows"]:
        yield words.note("bellows_left_out")
    if axis["environment"] != "normal":
        yield words.note("special_surroundings")


def _on_preload(package: Package, configured: Configuration, axis: Application, words: Words) -> list[Note]:
    """What the vendor advises for the first condition that holds, or else the heaviest on offer."""
    conditions = {
        "vibration": axis["vibration"],
        "single-rail": configured["rails"] == 1,
        "precision": axis["machine"] == "machine_tool",
    }
    condition = next((name for name, holds in conditions.items() if holds), None)
    offered = [choice["name"] for choice in configured["choices"]["preload"]]
    for row in rows_of(package, "preload_guide", vendor=configured["vendor"]):
        symbol = row["preload"] if row["preload"] in offered else offered[-1]
        if condition in (row["conditions"] or "").split() and symbol != configured["preload"]:
            return [words.note(f"preload_for_{condition}".replace("-", "_"), symbol=symbol)]
    return []


def _on_grade(package: Package, configured: Configuration, words: Words) -> list[Note]:
    advised = {
        grade
        for row in rows_of(package, "recommended_grades", vendor=configured["vendor"])
        if row["machine"] in _MACHINE_TOOLS
        for grade in (row["grades"] or "").split()
    }
    offered = [choice["name"] for choice in configured["choices"]["grade"] if choice["name"] in advised]
    is_coarser = offered and configured["grade"] not in advised
    return [words.note("grade_for_machine_tool", known=offered)] if is_coarser else []
