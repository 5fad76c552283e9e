"""Draws the models for the site: the views on their pages, and their DXF and STEP files."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from markupsafe import Markup

from railbook.cad import GuideGeometry, guide_of, notes_of, step_of, view_svgs
from railbook.cad.dxf_r12 import sheet_r12
from railbook.cad.sheet import sheet_of
from railbook.fingerprint import digest
from railbook.package import Package, Row
from railbook.site.addresses import cad_path
from railbook.site.axis_drawing import axis_drawing_data
from railbook.site.jobs import write_bytes, write_json

_WRITERS: dict[str, Callable[[GuideGeometry], bytes]] = {
    "dxf": lambda guide: sheet_r12(sheet_of(guide, "en")),
    "step": step_of,
}
_SKETCH_PX = {"height_mm": 56, "width_mm": 90, "length_mm": 115}


class ModelDrawings:
    """Holds the geometry of every model, and draws its views and files on demand."""

    def __init__(self, package: Package, with_step: bool) -> None:
        self.kinds = ("dxf", "step") if with_step else ("dxf",)
        self._guides = {id(block): guide_of(package, block) for block in package.rows("blocks")}
        self._views: dict[tuple[str, bool], dict[str, Markup]] = {}

    def digest(self, blocks: Iterable[Row]) -> str:
        return digest(*map(self._guide, blocks))

    def views(self, block: Row, dimensions: bool = True) -> dict[str, Markup]:
        """Draw each view as SVG. There are none if the block's outline is unknown."""
        guide = self._guide(block)
        if guide is None:
            return {}
        # Many models differ only in their steel or their ratings.
        shape = (
            repr(replace(guide, name="", source="", model="", notes={key: {} for key in guide.notes})),
            dimensions,
        )
        if shape not in self._views:
            drawn = view_svgs(guide, dimensions).items()
            self._views[shape] = {name: Markup(svg.replace("\0", "")) for name, svg in drawn}
        return self._views[shape]

    def sketch_heights(self, blocks: Sequence[Row]) -> list[int]:
        """Choose heights in pixels at which the rails are equally wide and the largest block just fits."""
        drawn = [block if self._guide(block) and block["rail_width_mm"] else None for block in blocks]
        rail_px = min(
            (
                room * one["rail_width_mm"] / one[field]
                for one in drawn
                if one
                for field, room in _SKETCH_PX.items()
            ),
            default=0,
        )
        most = _SKETCH_PX["height_mm"]
        return [round(rail_px * one["height_mm"] / one["rail_width_mm"]) if one else most for one in drawn]

    def notes(self, block: Row, language: str) -> list[str]:
        guide = self._guide(block)
        return notes_of(guide, language) if guide else []

    def files(self, block: Row) -> dict[str, str]:
        """Return the address of each of a block's CAD files, by kind."""
        kinds = self.kinds if self._guide(block) else ()
        return {kind: cad_path(block["vendor"], block["model"], kind) for kind in kinds}

    def write_files(self, blocks: Iterable[Row], kind: str, site: Path) -> Iterator[Path]:
        for block in blocks:
            if guide := self._guide(block):
                yield write_bytes(site / self.files(block)[kind], _WRITERS[kind](guide))

    def write_axis_data(self, site: Path) -> Iterator[Path]:
        yield write_json(site / "assets/data/axis-drawing.json", axis_drawing_data(self._guides.values()))

    def _guide(self, block: Row) -> GuideGeometry | None:
        return self._guides[id(block)]
