"""Tells the block types of a series apart, from their numbers and not from their letters."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from railbook.cad import body_style, guide_of
from railbook.package import Package, Row
from railbook.records import indexed
from railbook.site.series import PackageSeries

_SAME_LENGTH = 1.08
"""Blocks whose lengths differ by a smaller ratio are of one length."""
_LEAST_SIZE_WITH_SHORT_BLOCKS = 15


class BlockType(NamedTuple):
    code: str
    blocks: Sequence[Row]
    traits: dict[str, str]
    """By kind, such as `length`: a key under that kind in site/text/value.toml."""


def block_types(package: Package, series: PackageSeries) -> list[BlockType]:
    """List a series' block types, each with its blocks and the traits that they share."""
    on_rail = indexed(series.blocks, ["rail"])
    styles = {id(block): body_style(package, block) for block in series.blocks}

    def neighbours(block: Row) -> list[Row]:
        return on_rail[block["rail"],]

    def height(block: Row) -> str | None:
        return _height(block, [one for one in neighbours(block) if styles[id(one)] == styles[id(block)]])

    def holes(block: Row) -> str:
        guide = None if styles[id(block)] else guide_of(package, block)
        if guide and guide.block.holes_in_side:
            return "side"
        return "centre" if block["hole_pitch_centre_mm"] else "corners"

    judges: dict[str, Callable[[Row], str | None]] = {
        "block_style": lambda block: styles[id(block)],
        "block_length": lambda block: _length(block, neighbours(block)),
        "block_height": height,
        "block_fixing": _fixing,
        "block_holes": holes,
        "block_material": lambda block: "stainless" if block.get("stainless") else "steel",
    }
    by_code = _by_code(series.blocks)
    types = [BlockType(code, blocks, dict(_agreed(judges, blocks))) for code, blocks in by_code.items()]
    return sorted(types, key=lambda kind: ("block_material" in kind.traits, len(kind.code), kind.code))


def _by_code(blocks: Sequence[Row]) -> dict[str, list[Row]]:
    """Group blocks by the code of their type.

    Some vendors put a part of it before the size: ABH20C, ABW20C.
    """
    starts = {id(block): re.split(r"\d", block["model"])[0] for block in blocks}
    start_tells = len(set(starts.values())) > 1
    by_code = defaultdict(list)
    for block in blocks:
        # What follows a plus is the arc of a curved rail.
        end = (block["suffix"] or "").partition("+")[0]
        by_code[f"{starts[id(block)]}…{end}" if start_tells else end].append(block)
    return by_code


def _agreed(judges: dict[str, Callable[[Row], str | None]], blocks: list[Row]) -> Iterator[tuple[str, str]]:
    """Yield each trait of a type that no size contradicts. Lengths and heights go by the majority instead."""
    for kind, judge in judges.items():
        votes = Counter(filter(None, map(judge, blocks)))
        if len(votes) == 1 or (votes and kind in ("block_length", "block_height")):
            trait = votes.most_common(1)[0][0]
            if trait not in ("corners", "steel"):
                yield kind, trait


def _length(block: Row, on_rail: list[Row]) -> str | None:
    steps = _steps(one["length_mm"] for one in on_rail)
    if not block["length_mm"] or len(steps) < 2:
        return None
    # A short block has room for one row of holes only. So has a miniature of standard length.
    shortest = min((one for one in on_rail if one["length_mm"]), key=lambda one: one["length_mm"])
    has_short = (
        shortest["hole_pitch_along_mm"] is None
        and any(one["hole_pitch_along_mm"] for one in on_rail)
        and (block["size"] or 0) >= _LEAST_SIZE_WITH_SHORT_BLOCKS
    )
    names = ("short", "standard", "long") if has_short else ("standard", "long")
    return names[min(sum(step <= block["length_mm"] for step in steps), len(names)) - 1]


def _steps(lengths: Iterable[float | None]) -> list[float]:
    """Return the least of each group of like lengths, in rising order."""
    steps: list[float] = []
    for length in sorted(filter(None, lengths)):
        if not steps or length > steps[-1] * _SAME_LENGTH:
            steps.append(length)
    return steps


def _height(block: Row, alike: list[Row]) -> str | None:
    heights = {one["height_mm"] for one in alike} - {None}
    if not block["height_mm"] or len(heights) < 2:
        return None
    return "tall" if block["height_mm"] == max(heights) else "low"


def _fixing(block: Row) -> str | None:
    if block["thread"]:
        return "both" if block["through_hole_mm"] else "tapped"
    return "plain" if block["through_hole_mm"] else None
