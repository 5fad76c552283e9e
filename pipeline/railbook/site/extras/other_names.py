"""Exports what the browser needs to recognise parts that no catalog of the package lists."""

import json

from railbook.package import Package
from railbook.package.name_patterns import name_patterns
from railbook.package.name_texts import TEXTS
from railbook.package.other_names import other_names


def content(package: Package) -> dict[str, object]:
    """Return the patterns, sentences and names. Names that mount alike share one of the `mountings`."""
    places: dict[str, int] = {}
    names = [
        [row["model"], places.setdefault(json.dumps(row | {"model": None}), len(places))]
        for row in other_names(package)
    ]
    # JavaScript writes a named group without Python's P.
    patterns = json.loads(json.dumps(name_patterns(package)).replace("(?P<", "(?<"))
    return {"patterns": patterns, "texts": TEXTS, "mountings": list(map(json.loads, places)), "names": names}
