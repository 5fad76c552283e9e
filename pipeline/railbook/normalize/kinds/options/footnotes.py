"""Answers from the footnotes to the option matrices."""

from typing import Any

from railbook.normalize.labels import Labels
from railbook.normalize.models import Model
from railbook.normalize.vocabulary import words_beside


def referred_to(model: Model, option: str, labels: Labels) -> str:
    """The answer for a cell that refers to a footnote; "" if we hold none."""
    sizes = _facts(model, "sizes").get(model.series, {}).get(option, "")
    if sizes in ("", "some"):
        return str(sizes)
    return "yes" if labels.models(sizes, (model,)) else "no"


def regardless_of_cell(model: Model, option: str, labels: Labels) -> str:
    """The answer that a footnote gives whatever the cell shows; "" if none does."""
    series = _facts(model, "only").get(option)
    if series and model.series not in series:
        return "no"
    sizes = _facts(model, "also").get(model.series, {}).get(option)
    return "yes" if sizes and labels.models(sizes, (model,)) else ""


def _facts(model: Model, section: str) -> dict[str, Any]:
    facts: dict[str, Any] = words_beside(__file__).get(model.vendor, {}).get(section, {})
    return facts
