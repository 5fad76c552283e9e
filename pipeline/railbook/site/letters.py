"""Finds the letters by which a model's drawing names its dimensions, for the headings of its tables."""

import re
from collections.abc import Iterable, Sequence

from railbook.cad.values import ModelValues
from railbook.package import Package, Row

_USUAL_LETTERS = re.compile(r" \([A-Za-z]{1,2}\d?(?:, [A-Za-z]{1,2}\d?)*\)$")


def letters_of(package: Package, blocks: Sequence[Row], fields: Iterable[str]) -> dict[str, str]:
    """Return each field's letter in these blocks' drawings: empty if it has none, `H/M` if they differ."""
    drawn = [ModelValues(package, block) for block in blocks]

    def letter(field: str) -> str:
        figures = (values.figure(field) for values in drawn)
        return "/".join(dict.fromkeys(figure.letter for figure in figures if figure and figure.letter))

    return {field: letter(field) for field in fields}


def lettered(heading: str, field: str, letter: str) -> str:
    """Put the drawing's letter in place of the usual ones: `Gap (H3, H2)` becomes `Gap (H2)`."""
    if field.startswith("drawing_"):
        return heading  # Such a dimension has no name but its letter.
    return _USUAL_LETTERS.sub("", heading) + f" ({letter})" * bool(letter)
