"""Points out what a design's defaults leave for the designer to reconsider."""

from collections.abc import Iterator

from railbook.order_codes.design.configuration import OrderWishes
from railbook.order_codes.design.results import Configuration
from railbook.order_codes.names import rows_of
from railbook.order_codes.texts import CodeWords
from railbook.package import Package
from railbook.sizing.application import Application
from railbook.sizing.preload_choice import NOT_PRELOADED
from railbook.sizing.texts import Note

_MACHINE_TOOLS = ("lathe", "milling machine", "machining centre")


def advice(
    package: Package, configured: Configuration, axis: Application, wishes: OrderWishes, words: CodeWords
) -> Iterator[Note]:
    """Yield a note for each need of the axis that the order does not meet, such as bellows."""
    if axis["preload_n"] and configured["preload_class"] in NOT_PRELOADED:
        yield words.note("preload_not_ordered")
    if wishes.grade is None and axis["machine"] == "machine_tool":
        yield from _on_grade(package, configured, words)
    if axis["bellows"]:
        yield words.note("bellows_left_out")
    if axis["environment"] != "normal":
        yield words.note("special_surroundings")


def _on_grade(package: Package, configured: Configuration, words: CodeWords) -> list[Note]:
    advised = {
        grade
        for row in rows_of(package, "recommended_grades", vendor=configured["vendor"])
        if row["machine"] in _MACHINE_TOOLS
        for grade in (row["grades"] or "").split()
    }
    offered = [choice["name"] for choice in configured["choices"]["grade"] if choice["name"] in advised]
    is_coarser = offered and configured["grade"] not in advised
    return [words.note("grade_for_machine_tool", known=offered)] if is_coarser else []
