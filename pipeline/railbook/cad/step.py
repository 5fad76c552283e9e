"""Envelopes of blocks and rails as STEP solids, through OpenCascade. X is along, Y across and Z up."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from math import pi
from typing import Any, TypeAlias

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import (
    BRepPrimAPI_MakeBox,
    BRepPrimAPI_MakeCylinder,
    BRepPrimAPI_MakePrism,
    BRepPrimAPI_MakeRevol,
)
from OCP.collections import List_TopoDS_Shape
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.StepRepr import StepRepr_NextAssemblyUsageOccurrence
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from railbook.cad.parts import Guide, Rail
from railbook.cad.top_view import heading
from railbook.errors import InputError

Shape: TypeAlias = Any
Corner: TypeAlias = tuple[float, float, float]
_UP, _DOWN, _ACROSS = (0, 0, 1), (0, 0, -1), (0, 1, 0)
_NO_DATE = "1970-01-01T00:00:00"


def step_of(guide: Guide) -> bytes:
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    assembly = _named(tool.NewShape(), f"{guide.name} envelope")
    for name, solid, locations in _parts(guide):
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
        _make_repeatable(writer.ChangeWriter().Model(), guide.name)
        if writer.WriteStream(content) == IFSelect_ReturnStatus.IFSelect_RetDone:
            return content.getvalue()
    raise InputError(f"{guide.name}: OpenCascade could not write its solids.")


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


def _parts(guide: Guide) -> Iterator[tuple[str, Shape, list[Any]]]:
    rail, block = guide.rail, guide.block
    if rail:
        yield "rail envelope", _rail(rail), [gp_Trsf()]
    if upper := guide.upper_rail:
        face_down = gp_Trsf()
        face_down.SetValues(0, 1, 0, guide.places[0], 1, 0, 0, -upper.length / 2, 0, 0, -1, block.top)
        yield "upper rail envelope", _rail(upper), [face_down]
    if guide.places:
        name = "block envelope without grease nipple"
        yield name, _block(guide), [_placed(rail, place) for place in guide.places]


def _placed(rail: Rail | None, place: float) -> Any:
    location = gp_Trsf()
    location.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(*_UP)), heading(rail, place))
    location.SetTranslationPart(gp_Vec(*(rail.in_plan(place, 0) if rail else (place, 0)), 0))
    return location


def _rail(rail: Rail) -> Shape:
    section = [
        (rail.near_side, 0),
        (rail.far_side, 0),
        (rail.far_side, rail.height),
        (rail.near_side, rail.height),
    ]
    face = _face([(*rail.in_plan(0, across), up) for across, up in section])
    if rail.radius:
        axis = gp_Ax1(gp_Pnt(rail.length / 2, -rail.radius, 0), gp_Dir(*_DOWN))
        bar = BRepPrimAPI_MakeRevol(face, axis, min(rail.length / rail.radius, 2 * pi)).Shape()
    else:
        bar = BRepPrimAPI_MakePrism(face, gp_Vec(rail.length, 0, 0)).Shape()
    tops = [
        (*rail.in_plan(along, across), rail.height) for along in rail.holes_along for across in rail.hole_rows
    ]
    bores = [(rail.hole, rail.height), (rail.counterbore, rail.counterbore_depth)]
    return _cut(
        bar, [_drill(top, _DOWN, size, depth) for top in tops for size, depth in bores if size and depth]
    )


def _block(guide: Guide) -> Shape:
    """The room under a flange is part of the envelope: the catalog's numbers do not fix how much is free."""
    block = guide.block
    if guide.upper_rail:
        return _cross_block(guide, guide.upper_rail)
    face = _face([(-block.length / 2, across, up) for across, up in guide.section(with_flange=False)])
    drills = []
    for hole in block.holes:
        if diameter := hole.bore or hole.thread:
            is_through = block.flange and hole.depth == block.flange.thickness
            depth = block.top if is_through else hole.depth or diameter
            if block.holes_in_side:
                drills.append(_drill((hole.along, -block.width / 2, hole.offset), _ACROSS, diameter, depth))
            else:
                drills.append(_drill((hole.along, hole.offset, block.top), _DOWN, diameter, depth))
    return _cut(BRepPrimAPI_MakePrism(face, gp_Vec(block.length, 0, 0)).Shape(), drills)


def _cross_block(guide: Guide, rail: Rail) -> Shape:
    block = guide.block
    side, end, plate = block.width / 2, block.length / 2, (block.end_width or block.width) / 2
    low, middle, high = block.bottom, block.top / 2, block.top - block.bottom
    body = _box((-side, -side, low), (side, side, high))
    for ends in (
        _box((-end, -plate, low), (end, plate, middle)),
        _box((-plate, -end, middle), (plate, end, high)),
    ):
        body = BRepAlgoAPI_Fuse(body, ends).Shape()
    merged = ShapeUpgrade_UnifySameDomain(body)
    merged.Build()
    lower = _box((-end, rail.near_side, 0), (end, rail.far_side, rail.height))
    upper = _box((rail.near_side, -end, block.top - rail.height), (rail.far_side, end, block.top))
    return _cut(merged.Shape(), [lower, upper])


def _face(corners: Sequence[Corner]) -> Shape:
    polygon = BRepBuilderAPI_MakePolygon()
    for corner in corners:
        polygon.Add(gp_Pnt(*corner))
    polygon.Close()
    return BRepBuilderAPI_MakeFace(polygon.Wire()).Face()


def _box(low: Corner, high: Corner) -> Shape:
    return BRepPrimAPI_MakeBox(gp_Pnt(*low), gp_Pnt(*high)).Shape()


def _drill(start: Corner, direction: Corner, diameter: float, depth: float) -> Shape:
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*start), gp_Dir(*direction)), diameter / 2, depth).Shape()


def _cut(solid: Shape, tools: Sequence[Shape]) -> Shape:
    if not tools:
        return solid
    cut = BRepAlgoAPI_Cut()
    cut.SetArguments(_listed([solid]))
    cut.SetTools(_listed(tools))
    cut.Build()
    pieces = TopExp_Explorer(cut.Shape(), TopAbs_ShapeEnum.TopAbs_SOLID)
    first = pieces.Current()
    pieces.Next()
    return cut.Shape() if pieces.More() else first


def _listed(shapes: Sequence[Shape]) -> Any:
    listed = List_TopoDS_Shape()
    for shape in shapes:
        listed.Append(shape)
    return listed
