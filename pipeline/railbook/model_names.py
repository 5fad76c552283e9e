"""One spelling for a model name, however it was typed or printed."""

import re
import unicodedata


def canonical(name: str) -> str:
    """Upper case, half width, no spaces: `ｓｈｓ 25c` is `SHS25C`."""
    return "".join(unicodedata.normalize("NFKC", name).upper().split())


def natural_order(text: str) -> tuple[str | float, ...]:
    """A sort key that puts HSR8 before HSR100."""
    parts = re.split(r"([0-9]+(?:\.[0-9]+)?)", text)
    return tuple(float(part) if index % 2 else part for index, part in enumerate(parts))
