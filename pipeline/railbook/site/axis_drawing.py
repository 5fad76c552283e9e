"""Packs what the configurator draws an axis from: each model's parts, the words, and an empty DXF."""

import json
from collections.abc import Iterable

from railbook.cad.axis import AxisParts, axis_parts
from railbook.cad.axis_sheet import MOUNTING_NOTES
from railbook.cad.dxf import empty_dxf
from railbook.cad.dxf_style import DASHED, SIGNS
from railbook.cad.ordered import MOST_RAIL_HOLES
from railbook.cad.parts import GuideGeometry
from railbook.cad.texts import templates
from railbook.registry import LANGUAGES

_REFUSALS = ("axis_without_rail", "rails_too_close", "too_many_holes")


def axis_drawing_data(guides: Iterable[GuideGeometry | None]) -> object:
    """Pack the guides, one for each row of the table `blocks`, for scripts/drawing/supplied.js."""
    # Models share most of their values, so each is sent once, and a model lists their positions.
    positions: dict[str, int] = {}

    def packed(guide: GuideGeometry | None) -> list[int] | None:
        parts = guide and axis_parts(guide, "en")
        return (
            [positions.setdefault(json.dumps(value), len(positions)) for value in parts.values()]
            if parts
            else None
        )

    return {
        "models": list(map(packed, guides)),
        "keys": list(AxisParts.__annotations__),
        "values": [json.loads(value) for value in positions],
        "words": templates("en"),
        "refusals": {key: [templates(language)[key] for language in LANGUAGES] for key in _REFUSALS},
        "mountingNotes": MOUNTING_NOTES,
        "mostRailHoles": MOST_RAIL_HOLES,
        "dashed": DASHED,
        "signs": SIGNS,
        "emptyDxf": empty_dxf(),
    }
