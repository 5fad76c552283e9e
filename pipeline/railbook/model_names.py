"""Gives a model name one spelling, however it was typed or printed, and sorts such names."""

import re
import unicodedata


def canonical(name: str) -> str:
    """Return a name in upper case, half width and without spaces: `ｓｈｓ 25c` becomes `SHS25C`."""
    return "".join(unicodedata.normalize("NFKC", name).upper().split())


def natural_order(text: str) -> tuple[str | float, ...]:
    """Return a sort key that puts HSR8 before HSR100."""
    parts = re.split(r"([0-9]+(?:\.[0-9]+)?)", text)
    return tuple(float(part) if index % 2 else part for index, part in enumerate(parts))
