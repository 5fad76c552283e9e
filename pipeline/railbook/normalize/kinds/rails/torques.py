"""Reads tightening torques: by thread for all rails, or by model for miniature guides."""

import re
from collections.abc import Iterator, Sequence

from railbook.normalize.kinds.rails.headers import Rows, columns_of, distinct, header_and_body, says, under
from railbook.normalize.kinds.rails.subjects import hinted, named_models, scope_of
from railbook.normalize.labels import report_missed
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)
_UNIT = re.compile(r"(?:N|kgf)[·-][cm]?m")
_THREAD = re.compile(r"M[0-9]{1,2}(?:\.[0-9])?")
_IN_OTHER_UNIT = re.compile(r"(?<=[0-9])\s?\([0-9.]+\)$")
_SCREW_FIELDS = ("thread", "thread_depth_mm")


def recognizes(sheet: Sheet) -> bool:
    return says(_WORDS["heading"], sheet.heading)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    header, body = header_and_body(sheet)
    columns = distinct(columns_of(header, _WORDS["columns"]))
    unit = next(iter(_UNIT.findall(f"{sheet.heading}|{sheet.unit}")), "").replace("-", "·")
    if not unit or "thread" not in columns.values():
        raise UnreadableError("It lacks its unit or its column of threads.")
    # A bolt that is named with its length, as M4×0.7P×16L, is the rail's whatever size the row is for.
    is_by_bolt = columns.get(0) == "thread" or "×" in dict(under(columns, body[0]))["thread"].text
    if is_by_bolt and not hinted(sheet, "covers"):
        for row in body:
            _record_bolt(out, dict(under(columns, row)), unit)
        return
    cells: dict[str, Cell] = {}
    for named, row in _model_rows(body, models, out):
        merged = bool(cells) and not any(cell.text for _, cell in under(columns, row))
        cells = cells if merged else dict(under(columns, row))
        doubt = "Its row is blank, and is taken to share the cells above." if merged else ""
        for model in named:
            _record_model(out, model, cells, unit, doubt)


def _model_rows(body: Rows, models: ModelIndex, out: Reading) -> Iterator[tuple[list[Model], Sequence[Cell]]]:
    """Yield each row with its models.

    A table that names none has a row for each model that its hint covers.
    """
    if hinted(out.sheet, "covers"):
        covered = scope_of(out.sheet, models)
        if len(covered) != len(body):
            raise UnreadableError("Its hint does not cover one model for each row.")
        yield from (([model], row) for model, row in zip(covered, body, strict=True))
        return
    for row in body:
        named = named_models(row[0].text, out.sheet, models)
        report_missed(out, "block_torques", row[0], [] if named else [row[0].text])
        yield named, row


def _record_bolt(out: Reading, cells: dict[str, Cell], unit: str) -> None:
    """Record one thread's tightening torque in each material."""
    sheet, thread = out.sheet, cells["thread"].text.replace(" ", "").partition("×")[0]
    screw = "pan-head" if says(_WORDS["pan_head"], "".join(sheet.captions[-2:])) else "socket-head"
    if not _THREAD.fullmatch(thread):
        out.unread(
            "bolt_torques", (sheet.catalog.vendor, screw), "thread", cells["thread"], "is not a thread"
        )
        return
    out.use(cells["thread"])
    for material in (name for name in cells if name not in _SCREW_FIELDS):
        key = (sheet.catalog.vendor, screw, thread, material)
        out.number(
            "bolt_torques",
            key,
            "torque_n_m",
            cells[material],
            unit,
            _IN_OTHER_UNIT.sub("", cells[material].text),
        )


def _record_model(out: Reading, model: Model, cells: dict[str, Cell], unit: str, doubt: str) -> None:
    for material in (name for name in cells if name not in _SCREW_FIELDS):
        key = (model.vendor, model.name, material)
        out.number("block_torques", key, "torque_n_m", cells[material], unit, doubt=doubt)
        if thread := cells["thread"].text.replace(" ", ""):
            out.value("block_torques", key, "thread", cells["thread"], thread, doubt=doubt)
        if depth := cells.get("thread_depth_mm"):
            out.number("block_torques", key, "thread_depth_mm", depth, "mm", doubt=doubt)
