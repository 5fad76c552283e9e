"""Exports each block's style, length and purpose, in the order of `blocks`, for the selector."""

from railbook.package import Package
from railbook.site.block_types import block_types
from railbook.site.series import all_series
from railbook.sizing.classes import guide_class
from railbook.sizing.guides import guides_of


def content(package: Package) -> dict[str, list[str | None]]:
    types = [found for series in all_series(package) for found in block_types(package, series)]
    traits = {id(block): found.traits for found in types for block in found.blocks}
    blocks = package.rows("blocks")
    return {
        "block_style": [traits[id(block)].get("block_style") for block in blocks],
        "block_length": [traits[id(block)].get("block_length") for block in blocks],
        "purpose_group": [guide_class(guide) for guide in guides_of(package, blocks)],
    }
