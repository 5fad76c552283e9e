"""Exports what the browser's calculator shares with the command line, besides the package's tables."""

import json

from railbook.locations import bundled
from railbook.package import Package
from railbook.registry import LANGUAGES
from railbook.site.reasons import translated_reasons
from railbook.sizing.application import USUAL_LIFE_KM
from railbook.sizing.application_file import MOST_BYTES, read_application_file
from railbook.sizing.checking import FORMAT, RELIABILITY_FACTORS, sections
from railbook.sizing.classes import SPECIAL, guide_class
from railbook.sizing.forecast import NO_FORECAST_ABOVE_KM
from railbook.sizing.guides import OWN_GUIDE, RATIOS, Guide, factor_tables, fields_of, guides_of
from railbook.sizing.ranking import LEADS
from railbook.sizing.texts import data_file


def content(package: Package) -> object:
    examples = sorted(bundled("examples").glob("*.toml"))
    guides, tables = list(guides_of(package, package.rows("blocks"))), factor_tables(package)
    flags = [*(guide.flags for guide in guides), *(row["flags"] for rows in tables.values() for row in rows)]
    return {
        "format": FORMAT,
        "mostBytes": MOST_BYTES,
        "usualLifeKm": USUAL_LIFE_KM,
        "noForecastAboveKm": NO_FORECAST_ABOVE_KM,
        "reliabilityFactors": RELIABILITY_FACTORS,
        "specialClasses": sorted(SPECIAL),
        "leads": LEADS,
        "ratios": RATIOS,
        "ownGuide": OWN_GUIDE._asdict() | {"purpose": guide_class(OWN_GUIDE)},
        # Lists, because the order of the form must survive any way of writing JSON.
        "sections": [
            [name, section | {"keys": list(section["keys"].items())}] for name, section in sections().items()
        ],
        "labels": data_file("labels"),
        "messages": data_file("messages"),
        "units": data_file("units"),
        "fields": list(fields_of(package).items()),
        "editions": {
            name: [source.dating(language) for language in LANGUAGES]
            for name, source in package.sources.items()
        },
        **_facts(guides),
        "flagReasons": translated_reasons(
            package, {flag["reason"] for found in flags for flag in found.values()}
        ),
        "factorTables": tables,
        "presets": {path.stem: read_application_file(path) for path in examples},
    }


def _facts(guides: list[Guide]) -> dict[str, object]:
    """Pack what the tables alone do not tell of each block.

    Many blocks share it, so `factsOf` holds indexes.
    """
    numbers: dict[str, int] = {}
    of_blocks = []
    for guide in guides:
        facts = {"purpose": guide_class(guide), "flags": guide.flags, "lost": guide.lost}
        of_blocks.append(numbers.setdefault(json.dumps(facts), len(numbers)))
    return {"facts": [json.loads(facts) for facts in numbers], "factsOf": of_blocks}
