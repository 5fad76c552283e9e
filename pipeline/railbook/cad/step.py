"""Writes the envelopes of rails and blocks as a STEP assembly, through OpenCascade.

X is along, Y across and Z up.
"""

from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import pairwise
from math import pi
from typing import Any

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.StepRepr import StepRepr_NextAssemblyUsageOccurrence
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from railbook.cad.parts import GuideGeometry, Point, RailGeometry, Seat
from railbook.cad.solids import ACROSS, DOWN, UP, Bore, Shape, bent_bar, box, cut, drilled, drilled_bar, fused
from railbook.cad.top_view import heading
from railbook.errors import InputError

_NO_DATE = "1970-01-01T00:00:00"


def assembly_step(guide: GuideGeometry, seats: Sequence[Seat]) -> bytes:
    """Write an assembly with the guide on each of the `seats`. The same input gives the same bytes."""
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    assembly = _named(tool.NewShape(), guide.title)
    for name, solid, locations in _parts(guide, seats):
        part = _named(tool.AddShape(solid, False), name)
        for location in locations:
            _named(tool.AddComponent(assembly, part, TopLoc_Location(location)), name)
    tool.UpdateAssemblies()
    # OpenCascade would print its statistics on standard output.
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer = STEPCAFControl_Writer()
    # Curves on surfaces would double the file, and readers compute them anyway.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    content = BytesIO()
    if writer.Transfer(document):
        _make_repeatable(writer.ChangeWriter().Model(), guide.title)
        if writer.WriteStream(content) == IFSelect_ReturnStatus.IFSelect_RetDone:
            return content.getvalue()
    raise InputError(f"{guide.title}: OpenCascade could not write its solids.")


def _make_repeatable(model: Any, name: str) -> None:
    """Replace what OpenCascade takes from the clock, from its placeholders and from earlier exports."""
    text, header = TCollection_HAsciiString, APIHeaderSection_MakeHeader(model)
    header.SetName(text(name.encode("ascii", "replace").decode()))
    header.SetDescriptionValue(1, text("Envelopes of a linear guide"))
    header.SetTimeStamp(text(_NO_DATE))
    header.SetAuthorValue(1, text(""))
    header.SetOrganizationValue(1, text(""))
    header.SetOriginatingSystem(text("Railbook"))
    header.SetAuthorisation(text(""))
    # It numbers the parts of all assemblies that a process writes in one sequence.
    parts = model.Entities()
    parts.SelectType(StepRepr_NextAssemblyUsageOccurrence.get_type_descriptor_s(), True)
    parts.Start()
    for number in range(1, parts.NbEntities() + 1):
        parts.Value().SetId(text(str(number)))
        parts.Next()


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label


def _parts(guide: GuideGeometry, seats: Sequence[Seat]) -> Iterator[tuple[str, Shape, list[Any]]]:
    """Yield each part's name and solid, and the places where it stands."""
    rail, name = guide.rail, guide.order_code or guide.model
    for sign in (1, -1) if rail else ():
        locations = [_location((0, seat.across)) for seat in seats if seat.sign == sign]
        for label, solid in _pieces(rail, sign) if rail and locations else ():
            yield f"{name} rail{label}", solid, locations
    if upper := guide.upper_rail:
        face_down = gp_Trsf()
        face_down.SetValues(0, 1, 0, guide.places[0], 1, 0, 0, -upper.length / 2, 0, 0, -1, guide.block.top)
        for label, solid in _pieces(upper, 1):
            yield f"{name} upper rail{label}", solid, [face_down]
    if guide.places:
        locations = []
        for seat in seats:
            for place in guide.places:
                x, y = rail.in_plan(place, 0) if rail else (place, 0)
                # A block is the same at both ends, so half a turn gives its mirror image.
                locations.append(_location((x, seat.across + y), heading(rail, place) + pi * (seat.sign < 0)))
        yield f"{guide.model} block", _block(guide), locations


def _location(at: Point, angle: float = 0) -> Any:
    location = gp_Trsf()
    location.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(*UP)), angle)
    location.SetTranslationPart(gp_Vec(*at, 0))
    return location


def _pieces(rail: RailGeometry, sign: int) -> Iterator[tuple[str, Shape]]:
    """Yield the solids of a rail between its joints, with their names' ends. A `sign` of -1 mirrors it."""
    near, far = sorted((sign * rail.near_side, sign * rail.far_side))
    section = [(near, 0), (far, 0), (far, rail.height), (near, rail.height)]
    for number, (start, end) in enumerate(pairwise((0, *rail.joints, rail.length)), 1):
        holes = [along for along in rail.holes_along if start <= along < end]
        places = [rail.in_plan(along, sign * across) for along in holes for across in rail.hole_rows]
        bores = [_rail_bore(rail, place) for place in places if rail.diameters]
        if rail.radius:
            outline = [(*rail.in_plan(start, across), up) for across, up in section]
            solid = drilled(
                bent_bar(outline, (rail.length / 2, -rail.radius), (end - start) / rail.radius), bores
            )
        else:
            solid = drilled_bar(section, start, end, bores)
        yield ", mirrored" * (sign < 0) + f", piece {number}" * bool(rail.joints), solid


def _rail_bore(rail: RailGeometry, at: Point) -> Bore:
    if rail.thread:
        return Bore((*at, 0), UP, [(rail.thread, rail.thread_depth or rail.thread)])
    steps = [(rail.counterbore, rail.counterbore_depth), (rail.hole, rail.height)]
    return Bore((*at, rail.height), DOWN, [(size, depth) for size, depth in steps if size and depth])


def _block(guide: GuideGeometry) -> Shape:
    block, bores = guide.block, []
    if guide.upper_rail:
        return _cross_block(guide, guide.upper_rail)
    for hole in block.holes:
        if hole.diameter:
            steps = [(hole.diameter, hole.depth or hole.diameter)]
            if block.holes_in_side:
                bores.append(Bore((hole.along, -block.width / 2, hole.offset), ACROSS, steps))
            else:
                bores.append(Bore((hole.along, hole.offset, block.top), DOWN, steps))
    return drilled_bar(guide.section(), -block.length / 2, block.length / 2, bores)


def _cross_block(guide: GuideGeometry, rail: RailGeometry) -> Shape:
    block = guide.block
    side, end, plate = block.width / 2, block.length / 2, (block.end_width or block.width) / 2
    low, middle, high = block.bottom, block.top / 2, block.top - block.bottom
    ends = [box((-end, -plate, low), (end, plate, middle)), box((-plate, -end, middle), (plate, end, high))]
    lower = box((-end, rail.near_side, 0), (end, rail.far_side, rail.height))
    upper = box((rail.near_side, -end, block.top - rail.height), (rail.far_side, end, block.top))
    return cut(fused(box((-side, -side, low), (side, side, high)), ends), [lower, upper])
