"""Exports what the browser needs, besides the tables, to rank replacements as the command line does."""

from railbook.lookup import judging, original, traits, verdicts
from railbook.order_codes import bolts
from railbook.order_codes.guide import ON_THE_READING
from railbook.package import Package
from railbook.package.other_names import INTERFACE
from railbook.sizing.classes import SPECIAL
from railbook.sizing.texts import data_file


def content(package: Package) -> dict[str, object]:
    """Return the texts and rules of the ranking, and each block's `derived` traits and unknown fields."""
    found = traits.traits_of(package, package.rows("blocks"))
    fields = [
        field for one in found[:1] for field in one.values if field not in package.table("blocks").columns
    ]
    return {
        "texts": verdicts.texts(),
        "fields": {
            "interface": INTERFACE,
            "listed": traits.LISTED,
            "radial": traits.RADIAL,
            "sideways": traits.SIDEWAYS,
            "ratings": traits.RATINGS,
            "seats": judging.SEATS,
            "mayLack": judging.MAY_LACK,
            "deciding": judging.DECIDING,
            "needed": traits.NEEDED,
            "statedByRule": original.STATED_BY_RULE,
            "measurable": original.MEASURABLE,
        },
        "toleranceMm": original.TOLERANCE_MM,
        "special": {name: data_file("labels")[name] for name in sorted(SPECIAL)},
        "derivedFields": fields,
        "derived": [[*(one.values[field] for field in fields), one.unknown] for one in found],
        "ofRail": traits.OF_RAIL,
        "unknownOfRail": traits.UNKNOWN_OF_RAIL,
        "checks": judging.CHECKS,
        "onTheReading": ON_THE_READING,
        "thread": original.THREAD,
        "screws": {"sizes": list(bolts.HEADS_MM), "leastClearance": bolts.LEAST_CLEARANCE},
    }
