"""Writes a guide's life, safety and stiffness for people, alike for `life`, `select` and `design`."""

from collections.abc import Iterator
from typing import Literal

from railbook.sizing.results import Outlook
from railbook.sizing.texts import label, message, significant


def limit(value: float | None, language: str) -> str:
    """Write a life or a safety factor, where None means that no load limits it."""
    return label("unlimited", language) if value is None else significant(value)


def life_text(outlook: Outlook, unit: Literal["km", "h"], language: str, more_than: str = "") -> str:
    """Write the life, or its bound where it is no forecast. `more_than` may give a shorter wording."""
    bound = outlook["life_bound"]
    if not bound:
        return limit(outlook["life_km"] if unit == "km" else outlook["life_h"], language)
    if not (least := bound[unit]):
        return label("no_forecast", language)
    return (more_than or label("more_than", language)).format(bound=significant(least))


def life_rows(outlook: Outlook, title: str, language: str) -> Iterator[tuple[str, str, str]]:
    """List the life in km and in hours, each as a name, a figure, and its unit with any reason."""
    bound, assumed = outlook["life_bound"], outlook["life_with_assumed_preload_km"]
    has_figure = bool(bound["km"] if bound else outlook["life_km"])
    reason = message(bound["reason"]["code"], language) if bound else ""
    yield title, life_text(outlook, "km", language), f"{'km' * has_figure}  {reason}".strip()
    if has_figure and outlook["life_h"] is not None:
        yield label("life_time", language), life_text(outlook, "h", language), "h"
    if assumed and has_figure and not (bound and assumed > (bound["km"] or 0)):
        yield label("with_assumed_preload", language), significant(assumed), "km"


def stiffness_rows(outlook: Outlook, language: str) -> Iterator[tuple[str, str, str]]:
    """List the block's stiffness and the tool's deflection, each with the range of its estimate."""
    for name, value, unit, span in (
        ("stiffness", outlook["block_stiffness_n_per_um"], "N/µm", outlook["block_stiffness_range_n_per_um"]),
        ("tool_deflection", outlook["deflection_um"], "µm", outlook["deflection_range_um"]),
    ):
        if value is not None:
            least, most = (significant(end, 2) for end in span or (0, 0))
            estimate = label("estimate", language).format(least=least, most=most)
            yield label(name, language), significant(value), f"{unit} ({estimate})" if span else unit
