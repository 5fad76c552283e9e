"""Exports what the browser's configurator shares with `railbook design`, besides the decoder's data."""

from railbook.order_codes.bolts import MATERIALS, SHORT_LENGTHS_MM, block_hole_count, bolt_through
from railbook.order_codes.design.configuration import LONGEST_RAIL_MM
from railbook.order_codes.design.results import MOUNTING_SOURCES, Configuration
from railbook.package import Package


def content(package: Package) -> object:
    return {
        "screws": [
            (bolt_through(block["through_hole_mm"]), block_hole_count(package, block))
            for block in package.rows("blocks")
        ],
        "shortLengths": SHORT_LENGTHS_MM,
        "materials": MATERIALS,
        "longestRailMm": LONGEST_RAIL_MM,
        "mountingSources": MOUNTING_SOURCES,
        "resultFields": list(Configuration.__annotations__),
    }
