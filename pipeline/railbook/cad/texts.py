"""Words a drawing's notes and the callouts of its holes, in the site's three languages."""

import tomllib
from functools import cache
from pathlib import Path

from railbook.cad.parts import Block, GuideGeometry, Notes, RailGeometry
from railbook.records import as_text
from railbook.registry import LANGUAGES


@cache
def templates(language: str) -> dict[str, str]:
    """Return the texts of texts.toml in one language, with their {placeholders} unfilled."""
    texts = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {key: versions[LANGUAGES.index(language)] for key, versions in texts.items()}


def say(key: str, language: str, **values: str | float) -> str:
    """Fill in the text that texts.toml has for `key`."""
    return templates(language)[key].format_map({name: as_text(value) for name, value in values.items()})


def notes_of(guide: GuideGeometry, language: str = "en", solid: bool = False) -> list[str]:
    """List what a guide's drawing, or its `solid`, leaves out or assumes, and the values that are flagged."""
    notes: Notes = {"solid" if solid else "envelope": {}} | guide.notes
    if solid and _has_hole_without_depth(guide):
        notes["assumed_depth"] = {}
    notes |= flag_notes(guide)
    return [say(key, language, **values) for key, values in notes.items()]


def flag_notes(guide: GuideGeometry) -> Notes:
    """List a guide's figures that are in doubt, and those that are corrected or inferred."""
    notes: Notes = {}
    for key, mark in (("in_doubt", "!"), ("amended", "*")):
        if marked := [figure.text for figure in guide.figures.values() if figure.mark == mark]:
            notes[key] = {"values": ", ".join(dict.fromkeys(marked))}
    return notes


def _has_hole_without_depth(guide: GuideGeometry) -> bool:
    in_block = guide.places and any(hole.diameter and not hole.depth for hole in guide.block.holes)
    return bool(in_block or (guide.rail and guide.rail.thread and not guide.rail.thread_depth))


def block_callout(block: Block, language: str) -> str:
    """Describe one of a block's holes, as in `M6, 8 deep`. No depth is named that the table does not give."""
    thread, bore = block.holes[0].thread, block.holes[0].bore
    if not thread:
        return say("through", language, diameter=bore) if bore else say("unsized", language)
    text = thread_callout(thread, block.thread_depth, language)
    return say("with_bore", language, hole=text, diameter=bore) if bore else text


def rail_callout(rail: RailGeometry, language: str) -> str:
    """Describe one of a rail's holes, as in `Ø7 through, counterbore Ø11, 9 deep`."""
    if rail.thread:
        return say("from_below", language, hole=thread_callout(rail.thread, rail.thread_depth, language))
    if rail.hole and rail.counterbore and rail.counterbore_depth:
        sizes = {"diameter": rail.hole, "counterbore": rail.counterbore, "depth": rail.counterbore_depth}
        return say("counterbored", language, **sizes)
    return say("through", language, diameter=rail.hole) if rail.hole else say("unsized", language)


def thread_callout(thread: float, depth: float | None, language: str) -> str:
    text = say("thread", language, thread=thread)
    return say("deep", language, hole=text, depth=depth) if depth else text
