"""Builds bars and boxes with holes as OpenCascade's solids. X is along, Y across and Z up."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import dist, pi
from typing import Any, NamedTuple, TypeAlias

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.collections import List_TopoDS_Shape
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Wire

from railbook.cad.parts import Point

Shape: TypeAlias = Any
Corner: TypeAlias = tuple[float, float, float]
UP, DOWN, ACROSS = (0, 0, 1), (0, 0, -1), (0, 1, 0)
_TOUCHING_MM = 1e-6


class Bore(NamedTuple):
    """A hole, drilled from a point on a face."""

    start: Corner
    direction: Corner
    steps: Sequence[tuple[float, float]]
    """The diameter of each step and the depth at which it ends, the widest first."""

    @property
    def radius(self) -> float:
        return self.steps[0][0] / 2

    @property
    def depth(self) -> float:
        return self.steps[-1][1]


def drilled_bar(section: Sequence[Point], start: float, end: float, bores: Sequence[Bore]) -> Shape:
    """Extrude a section in (across, up) from `start` to `end` along, and drill it.

    Holes that stay clear of the bar's edges are set straight into its faces, which is many times quicker
    than cutting them.
    """
    outline = _face([(start, across, up) for across, up in section])
    bar = BRepPrimAPI_MakePrism(outline, gp_Vec(end - start, 0, 0)).Shape()
    openings = [_openings(section, bore) for bore in bores]
    are_within = all(start + bore.radius < bore.start[0] < end - bore.radius for bore in bores)
    if not (are_within and all(openings) and _are_apart(bores)):
        return drilled(bar, bores)
    # A prism's first faces are in the order of its section's sides.
    (shell,), faces = (
        _parts(bar, TopAbs_ShapeEnum.TopAbs_SHELL),
        list(_parts(bar, TopAbs_ShapeEnum.TopAbs_FACE)),
    )
    for bore, sides in zip(bores, openings, strict=True):
        _set_in(bore, shell, [faces[side] for side in sides])
    return bar


def _openings(section: Sequence[Point], bore: Bore) -> list[int]:
    """Find the sides of a section in which a bore opens: one if it is blind, and two if it goes through.

    The list is empty if the bore is not upright, or if it touches any other side.
    """
    if bore.direction not in (UP, DOWN):
        return []
    (_, across, up), met = bore.start, []
    for side, (one, other) in enumerate(zip(section, [*section[1:], section[0]], strict=True)):
        left, right = sorted((one[0] - across, other[0] - across))
        near, far = sorted(bore.direction[2] * (corner[1] - up) for corner in (one, other))
        is_beside = left > bore.radius + _TOUCHING_MM or right < -bore.radius - _TOUCHING_MM
        if is_beside or near > bore.depth + _TOUCHING_MM or far < -_TOUCHING_MM:
            continue
        is_at_an_end = min(abs(near), abs(near - bore.depth)) < _TOUCHING_MM
        if not (is_at_an_end and near == far and min(-left, right) > bore.radius + _TOUCHING_MM):
            return []
        met.append((near, side))
    return [side for _, side in sorted(met)]


def _are_apart(bores: Sequence[Bore]) -> bool:
    return all(
        dist(one.start[:2], other.start[:2]) > one.radius + other.radius
        for one, other in combinations(bores, 2)
    )


def _set_in(bore: Bore, shell: Shape, faces: Sequence[Shape]) -> None:
    """Add a bore's walls to a shell, and its rims to the one or two faces in which it opens."""
    profile = _polygon(_profile(bore, is_blind=len(faces) == 1))
    walls = BRepPrimAPI_MakeRevol(profile.Wire(), _axis(bore))
    builder = BRep_Builder()
    shell.Free(True)
    for wall in _parts(walls.Shape(), TopAbs_ShapeEnum.TopAbs_FACE):
        builder.Add(shell, wall.Reversed())
    for face, end in zip(faces, (profile.FirstVertex(), profile.LastVertex()), strict=False):
        rim, circle = TopoDS_Wire(), walls.Generated(end).First()
        builder.MakeWire(rim)
        builder.Add(rim, circle if face is faces[0] else circle.Reversed())
        face.Free(True)
        builder.Add(face, rim)


def _profile(bore: Bore, is_blind: bool) -> list[Corner]:
    """Trace a bore's wall from its mouth to its end, and on to the middle of a blind bore's bottom."""
    tops = [0, *(depth for _, depth in bore.steps)]
    wall = [
        (diameter / 2, level)
        for (diameter, depth), top in zip(bore.steps, tops, strict=False)
        for level in (top, depth)
    ]
    (x, y, z), (_, across, up) = bore.start, bore.direction
    return [
        (x + radius, y + across * depth, z + up * depth)
        for radius, depth in wall + [(0, bore.depth)] * is_blind
    ]


def _axis(bore: Bore) -> Any:
    return gp_Ax1(gp_Pnt(*bore.start), gp_Dir(*bore.direction))


def drilled(solid: Shape, bores: Sequence[Bore]) -> Shape:
    """Cut bores out of any solid."""
    profiles = [_face([bore.start, *_profile(bore, is_blind=True)]) for bore in bores]
    return cut(
        solid,
        [
            BRepPrimAPI_MakeRevol(face, _axis(bore)).Shape()
            for face, bore in zip(profiles, bores, strict=True)
        ],
    )


def bent_bar(outline: Sequence[Corner], centre: Point, angle: float) -> Shape:
    """Sweep an upright outline clockwise about a centre in the plan, by an angle in radians."""
    axis = gp_Ax1(gp_Pnt(*centre, 0), gp_Dir(*DOWN))
    return BRepPrimAPI_MakeRevol(_face(outline), axis, min(angle, 2 * pi)).Shape()


def box(low: Corner, high: Corner) -> Shape:
    return BRepPrimAPI_MakeBox(gp_Pnt(*low), gp_Pnt(*high)).Shape()


def fused(solid: Shape, others: Sequence[Shape]) -> Shape:
    """Join solids into one, without seams in its flat faces."""
    for other in others:
        solid = BRepAlgoAPI_Fuse(solid, other).Shape()
    merged = ShapeUpgrade_UnifySameDomain(solid)
    merged.Build()
    return merged.Shape()


def cut(solid: Shape, tools: Sequence[Shape]) -> Shape:
    """Take the `tools` out of a solid. The result is a compound only if it falls into pieces."""
    if not tools:
        return solid
    cutter = BRepAlgoAPI_Cut()
    cutter.SetArguments(_listed([solid]))
    cutter.SetTools(_listed(tools))
    cutter.Build()
    pieces = list(_parts(cutter.Shape(), TopAbs_ShapeEnum.TopAbs_SOLID))
    return pieces[0] if len(pieces) == 1 else cutter.Shape()


def _polygon(corners: Sequence[Corner]) -> Any:
    polygon = BRepBuilderAPI_MakePolygon()
    for corner in corners:
        polygon.Add(gp_Pnt(*corner))
    return polygon


def _face(corners: Sequence[Corner]) -> Shape:
    polygon = _polygon(corners)
    polygon.Close()
    return BRepBuilderAPI_MakeFace(polygon.Wire(), True).Face()


def _parts(shape: Shape, kind: Any) -> Iterator[Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _listed(shapes: Sequence[Shape]) -> Any:
    listed = List_TopoDS_Shape()
    for shape in shapes:
        listed.Append(shape)
    return listed
