"""Makes the file of a guide or of an axis, in the format that its name asks for."""

from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from railbook.cad.axis import OF_ONE_GUIDE, axis_of, axis_parts, least_spacing
from railbook.cad.axis_sheet import axis_notes, axis_sheet
from railbook.cad.guide import guide_of
from railbook.cad.ordered import guide_as_ordered
from railbook.cad.parts import GuideGeometry, Seat
from railbook.cad.sheet import DrawingSheet, sheet_of
from railbook.cad.svg import sheet_svg
from railbook.cad.texts import notes_of, say
from railbook.errors import InputError
from railbook.order_codes.design.results import Design
from railbook.order_codes.resolving import Resolver
from railbook.package import Package
from railbook.sizing.application import Layout

Format: TypeAlias = Literal["dxf", "svg", "step"]
_FORMATS: dict[str, Format] = {".dxf": "dxf", ".svg": "svg", ".step": "step", ".stp": "step"}


class CadFile(NamedTuple):
    content: bytes
    notes: list[str]
    """What it leaves out or assumes, in the user's language."""


def format_of(path: Path) -> Format:
    if found := _FORMATS.get(path.suffix.lower()):
        return found
    raise InputError(f"{path}: the name must end in .dxf, .svg or .step, which chooses the format.")


def guide_file(guide: GuideGeometry, kind: Format, language: str) -> CadFile:
    """Draw one rail with its blocks."""
    if kind == "step":
        return CadFile(step_of(guide), notes_of(guide, language, solid=True))
    content = dxf_of(guide) if kind == "dxf" else svg_of(guide, language).encode()
    return CadFile(content, notes_of(guide, language))


def axis_file(package: Package, design: Design, layout: Layout, kind: Format, language: str) -> CadFile:
    """Draw all the rails and blocks of a design, at the spacings of its layout."""
    ordered = Resolver(package).resolve(design["order_code"], language, design["vendor"]).one()
    guide = guide_as_ordered(package, ordered)
    model = guide_of(package, ordered.block, ordered.rail) or guide
    parts, english = axis_parts(model, language), axis_parts(model, "en")
    if not (parts and english):
        raise InputError(say("axis_without_rail", language, model=design["model"]))
    axis = axis_of(parts, design, layout)
    if len(axis.seats) > 1 and axis.spacing < least_spacing(parts):
        raise InputError(say("rails_too_close", language, needed=least_spacing(parts), spacing=axis.spacing))
    if kind == "step":
        notes = {key: values for key, values in guide.notes.items() if key not in OF_ONE_GUIDE}
        guide = replace(
            guide, places=tuple(axis.places), notes=notes | {"mirrored": {}} if guide.mirrored else notes
        )
        return CadFile(step_of(guide, axis.seats), notes_of(guide, language, solid=True))
    if kind == "dxf":
        content = _sheet_dxf(axis_sheet(english, axis, design, design["name"], "en"))
    else:
        content = sheet_svg(axis_sheet(parts, axis, design, design["name"], language)).encode()
    return CadFile(content, axis_notes(parts, axis, design, language))


def svg_of(guide: GuideGeometry, language: str = "en") -> str:
    return sheet_svg(sheet_of(guide, language))


def dxf_of(guide: GuideGeometry) -> bytes:
    """Write a guide's sheet as DXF, in English: no font with Chinese characters is in every CAD program."""
    return _sheet_dxf(sheet_of(guide, "en"))


def _sheet_dxf(sheet: DrawingSheet) -> bytes:
    from railbook.cad.dxf import sheet_dxf

    return sheet_dxf(sheet)


def can_write_step() -> bool:
    return find_spec("OCP") is not None


def step_of(guide: GuideGeometry, seats: Sequence[Seat] = (Seat(0, 1),)) -> bytes:
    """Write the solids of a guide on each of the `seats`, or say how to install what that needs."""
    try:
        from railbook.cad import step
    except ImportError as error:
        raise InputError(
            f"STEP files need OpenCascade, the extra railbook[cad] ({error}). "
            'In Railbook\'s folder, run: pip install ".[cad]"'
        ) from None
    return step.assembly_step(guide, seats)
