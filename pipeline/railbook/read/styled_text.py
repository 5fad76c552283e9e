"""Joins a cell's text from pieces with their own styles, so that a footnote mark never becomes a digit."""

from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import Literal, NamedTuple

Script = Literal["", "sup", "sub"]


class Piece(NamedTuple):
    text: str
    script: Script = ""
    look: Hashable = None
    """Its size, colour or class: anything that sets it apart from its neighbours."""
    is_struck: bool = False


class CellText(NamedTuple):
    text: str
    doubt: str = ""


def cell_text(pieces: Iterable[Piece]) -> CellText:
    """Join a cell's pieces into one text, with a doubt if their styles make a number uncertain.

    Raised and lowered pieces are marked up as in HTML. A value that is struck out gives way to the one beside
    it.
    """
    printed = [piece for piece in pieces if piece.text]
    kept = [piece for piece in printed if not piece.is_struck]
    doubt = ""
    if len(kept) < len(printed) and not any(piece.text.strip() for piece in kept):
        kept, doubt = printed, "The value is struck out."
    if any(_splits_number(*pair) for pair in pairwise(kept)):
        doubt = "Its last digits are set in another style, and may be a footnote mark."
    text = "".join(
        f"<{each.script}>{each.text}</{each.script}>" if each.script else each.text for each in kept
    )
    lines = (line.strip() for line in text.replace("</sup><sup>", "").replace("</sub><sub>", "").split("\n"))
    return CellText("\n".join(line for line in lines if line), doubt)


def _splits_number(before: Piece, after: Piece) -> bool:
    is_plain = not before.script and not after.script
    return is_plain and before.look != after.look and before.text[-1].isdigit() and after.text[0].isdigit()
