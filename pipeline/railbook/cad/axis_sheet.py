"""Draws the sheet of an axis: its rails and blocks, its drilling patterns and its end view. Change both."""

from collections.abc import Sequence
from itertools import pairwise
from math import floor
from string import Formatter

from railbook.cad.axis import AxisParts, AxisPlacement
from railbook.cad.dimensioning import dimensioned
from railbook.cad.drilling import Drilling
from railbook.cad.holes import hole_from_above
from railbook.cad.parts import Figure, Point
from railbook.cad.shapes import Layer, Outline, Side, View
from railbook.cad.sheet import DrawingSheet, SheetText, framed
from railbook.cad.texts import say, templates
from railbook.order_codes.design.results import Configuration
from railbook.records import as_text

MOUNTING_NOTES = (
    ("rail_shoulder", "rail_radius"),
    ("block_shoulder", "block_radius"),
    ("parallel", "level", "flat"),
)
"""The sentences of each note on the mounting faces. One whose figures the catalog lacks is left out."""


def axis_sheet(
    parts: AxisParts, axis: AxisPlacement, design: Configuration, name: str | None, language: str
) -> DrawingSheet:
    """Draw an axis's views one below the other, each under its caption, and frame them."""
    draft = _Draft(parts, axis, design, language)
    size = max(design["rail_length_mm"], axis.spacing * (len(axis.seats) - 1))
    unit = floor(10 * min(max(size / 100, parts["width"] / 20), parts["width"] / 2)) / 10 or 0.1
    wanted = {"assembly_view": draft.assembly(), "base_view": draft.base()}
    wanted |= {"table_view": draft.table(parts["table"])} if parts["table"] else {}
    wanted |= {"end_view": draft.end()}
    views, captions, level = [], [], None
    for caption, view in wanted.items():
        drawn = dimensioned(view, unit)
        y = 0.0 if level is None else float(floor(level - 4 * unit - drawn.bounds.top))
        views.append((drawn, (0.0, y)))
        captions.append(SheetText(say(caption, language), (0, y + drawn.bounds.top + unit), "notes"))
        level = y + drawn.bounds.bottom
    code, rails = f"{design['vendor']} {design['order_code']}", design["rails"]
    counts = {"sets": design["sets"], "rails": rails, "blocks": rails * len(axis.places)}
    title = {"title_axis": name} if name else {}
    title |= {
        "title_order_code": code,
        "title_quantity": say("quantity", language, model=design["model"], **counts),
        "title_catalog": parts["source"],
        "title_scale": say("scale", language),
    }
    sheet = DrawingSheet(code, views, captions, unit, views[0][0].bounds)
    return framed(sheet, axis_notes(parts, axis, design, language), title, language)


def axis_notes(parts: AxisParts, axis: AxisPlacement, design: Configuration, language: str) -> list[str]:
    """List the model's notes, then those on the joints and the mounting faces."""
    known = {key: value for key, value in design["mounting"].items() if isinstance(value, int | float)}

    def is_known(key: str) -> bool:
        return all(name in known for _, name, _, _ in Formatter().parse(templates(language)[key]) if name)

    mounting = [
        " ".join(say(key, language, **known) for key in keys if is_known(key)) for keys in MOUNTING_NOTES
    ]
    return [*parts["notes"], *[say("joints", language)] * bool(axis.joints), *filter(None, mounting)]


class _Draft:
    """Draws the views of one axis. Those from above share their coordinates."""

    def __init__(self, parts: AxisParts, axis: AxisPlacement, design: Configuration, language: str) -> None:
        self.parts, self.axis, self.language = parts, axis, language
        self.length, self.block_length = design["rail_length_mm"], design["block_length_mm"]
        self.rail_rows = sorted(seat.place(row) for seat in axis.seats for row in parts["rail_rows"])
        self.rails = [sorted(map(seat.place, parts["rail_sides"])) for seat in axis.seats]

    def assembly(self) -> View:
        """Draw the rails and blocks from above, with the stroke and the spacings."""
        parts, axis, view = self.parts, self.axis, View()
        self._rails(view, "rail")
        for along in axis.holes:
            covered = any(abs(along - place) < self.block_length / 2 for place in axis.places)
            for row in self.rail_rows:
                is_under = covered and any(abs(row - seat.across) < parts["width"] / 2 for seat in axis.seats)
                hole_from_above(
                    view, "rail-holes", (along, row), parts["rail_hole_sizes"], is_under or parts["tapped"]
                )
        for seat in axis.seats:
            for place in axis.places:
                _centred(view, "ends", (place, seat.across), self.block_length, parts["end_width"])
                _centred(
                    view,
                    "block",
                    (place, seat.across),
                    parts["body_length"] or self.block_length,
                    parts["width"],
                )
            end = (axis.places[-1] + axis.stroke, seat.across)
            _centred(view, "travel", end, self.block_length, parts["width"], dashed=True)
        for hole in self._block_holes():
            hole_from_above(view, "block-holes", hole, parts["hole_sizes"])
        last, near = axis.seats[-1].across, self.rails[0][0]
        _chain(view, "above", [(place, last) for place in axis.places])
        stroke = Figure("", say("stroke", self.language), _millimetres(axis.stroke))
        view.measure(stroke, "above", (axis.places[-1], last), (axis.places[-1] + axis.stroke, last))
        _chain(view, "above", [(axis.places[0] + end * self.block_length / 2, last) for end in (-1, 1)])
        _chain(view, "left", [(0, index * axis.spacing) for index in range(len(axis.seats))])
        _chain(view, "below", [(0, near), (self.length, near)])
        if axis.joints:
            _chain(view, "below", [(along, near) for along in (0, *axis.joints, self.length)])
        return view

    def base(self) -> View:
        """Draw the holes that the machine's base needs under the rails."""
        holes, rows, view, near = self.axis.holes, self.rail_rows, View(), self.rails[0][0]
        self._rails(view, "seats")
        for along in holes:
            for row in rows:
                hole_from_above(view, "base-holes", (along, row), [self.parts["base"]["diameter"]])
            for low, high in () if rows else self.rails:
                view.line("centre", (along, low), (along, high))
        _chain(view, "below", [(0, near), (self.length, near)])
        if holes:
            level = rows[0] if rows else near
            _chain(view, "below", [(0, near), (holes[0], level)])
            _chain(view, "below", [(holes[-1], level), (self.length, near)])
            _chain(view, "below", [(along, level) for along in holes[:2]])
        if len(holes) > 2:
            pitches = f"{len(holes) - 1}×{_millimetres(holes[1] - holes[0])}"
            whole = Figure("", pitches, _millimetres(holes[-1] - holes[0]))
            view.measure(whole, "below", (holes[0], level), (holes[-1], level))
        if holes and rows:
            self._rows(view, rows, holes[0], near, (0, self.length))
            _call_out(
                view, f"{len(holes) * len(rows)}× {self.parts['base']['callout']}", (holes[0], rows[-1])
            )
        return view

    def table(self, drilling: Drilling) -> View:
        """Draw the holes that the machine's table needs over the blocks."""
        parts, axis, view, holes = self.parts, self.axis, View(), self._block_holes()
        body = parts["body_length"] or self.block_length
        for seat in axis.seats:
            for place in axis.places:
                _centred(view, "seats", (place, seat.across), body, parts["width"])
        for hole in holes:
            hole_from_above(view, "table-holes", hole, [drilling["diameter"]])
        columns, rows = (sorted({hole[index] for hole in holes}) for index in (0, 1))
        offsets = sorted({along for along, _ in parts["holes"]})
        lowest = [min(hole for hole in holes if hole[0] == axis.places[0] + along) for along in offsets]
        for hole in lowest[1:]:
            _chain(view, "below", [lowest[0], hole])
        _chain(view, "below", [(place + offsets[0], rows[0]) for place in axis.places])
        if len(axis.places) > 1 and len(columns) > 2:
            _chain(view, "below", [(columns[0], rows[0]), (columns[-1], rows[0])])
        ends = (axis.places[0] - body / 2, axis.places[-1] + body / 2)
        self._rows(view, rows, columns[0], axis.seats[0].across - parts["width"] / 2, ends)
        _call_out(view, f"{len(holes)}× {drilling['callout']}", (columns[0], rows[-1]))
        return view

    def end(self) -> View:
        """Draw the rails and blocks from the end, with the overall height and width."""
        parts, axis, view, top = self.parts, self.axis, View(), self.parts["top"]
        for index, (seat, (low, high)) in enumerate(zip(axis.seats, self.rails, strict=True)):
            view.box("rail", low, 0, high, parts["rail_height"])
            view.shapes.append(
                Outline("block", [(seat.place(across), up) for across, up in parts["section"]], True)
            )
            view.line("centre", (index * axis.spacing, 0), (index * axis.spacing, top))
        left, right = axis.seats[0].across - parts["width"] / 2, axis.seats[-1].across + parts["width"] / 2
        outermost = [min((left, top), (self.rails[0][0], 0)), max((right, top), (self.rails[-1][1], 0))]
        _chain(view, "above", outermost)
        _chain(view, "right", [(self.rails[-1][1], 0), (right, top)])
        _chain(view, "below", [(index * axis.spacing, 0) for index in range(len(axis.seats))])
        _chain(view, "below", [(left, top), (self.rails[0][0], 0)])
        _chain(view, "below", [(side, 0) for side in self.rails[-1]])
        return view

    def _rails(self, view: View, layer: Layer) -> None:
        for low, high in self.rails:
            view.box(layer, 0, low, self.length, high)
            for along in self.axis.joints:
                view.line("joints", (along, low - (high - low) / 2), (along, high + (high - low) / 2))

    def _block_holes(self) -> list[Point]:
        return [
            (place + along, seat.place(across))
            for seat in self.axis.seats
            for place in self.axis.places
            for along, across in self.parts["holes"]
        ]

    def _rows(self, view: View, rows: Sequence[float], along: float, datum: float, ends: Point) -> None:
        """Dimension a pattern across: the first rail's rows, the steps to the others, and the shoulder."""
        each = len(rows) // len(self.axis.seats)
        for row in rows[1:each]:
            _chain(view, "left", [(along, rows[0]), (along, row)])
        _chain(view, "left", [(along, row) for row in rows[::each]])
        # The catalog does not say against which faces a mirrored pair is set.
        if not self.parts["mirrored"]:
            view.line("datum", (ends[0], datum), (ends[1], datum))
            _chain(view, "left", [(ends[0], datum), (along, rows[0])])
            view.measure(Figure("", "", say("shoulder", self.language)), "below", (ends[1], datum))


def _centred(view: View, layer: Layer, at: Point, length: float, width: float, dashed: bool = False) -> None:
    x, y = at
    view.box(layer, x - length / 2, y - width / 2, x + length / 2, y + width / 2, dashed)


def _chain(view: View, side: Side, points: Sequence[Point]) -> None:
    """Dimension the distance from each point to the next, along one side of a view."""
    index = int(side in ("left", "right"))
    for start, end in pairwise(points):
        view.measure(Figure("", "", _millimetres(abs(end[index] - start[index]))), side, start, end)


def _call_out(view: View, text: str, at: Point) -> None:
    view.measure(Figure("", "", text), "above", at)


def _millimetres(value: float) -> str:
    return as_text(round(float(value), 3))
