"""Numbers as a catalog prints them become numbers with a decimal point and no grouping."""

import re
from collections.abc import Callable

from railbook.store.catalog import Catalog

_GROUPED = re.compile(r"(?<![\d.,])\d{1,3}(?:,\d{3})+(?![\d,])")


def number_speller(catalog: Catalog) -> Callable[[str], str]:
    """A function that respells the numbers in one cell of this catalog."""

    def respell(text: str) -> str:
        return _GROUPED.sub(lambda found: found[0].replace(",", ""), text) if "," in text else text

    return respell
