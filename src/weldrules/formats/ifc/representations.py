"""An element's solids and curves, read from their points with no geometry kernel."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, count, pairwise
from typing import NamedTuple

from weldrules.formats.ifc.placements import Placements, direction
from weldrules.formats.ifc.step import Entity, attribute
from weldrules.model.geometry import Frame, Vector, Z, add, scale

_POINTS_ROUND = 24
_MOST_ITEMS = 20_000
_DEEPEST_MAPPING = 50


class Solid(NamedTuple):
    item: Entity
    frame: Frame
    """Where the item's own coordinates lie in those of the element."""
    cuts: tuple[tuple[Vector, Vector], ...] = ()
    """In the item's coordinates: a point on each cutting plane, and the normal of the side cut off."""


class Mesh(NamedTuple):
    points: list[Vector]
    faces: list[list[int]]
    """Outer bounds only."""

    def edges(self) -> set[tuple[int, int]]:
        pairs = (pair for face in self.faces for pair in pairwise([*face, face[0]]))
        return {(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]}


def items(element: Entity, identifier: str) -> list[Entity]:
    """Those of the element's Body or Axis representation."""
    shape = element.Representation
    for representation in shape.Representations if shape else ():
        name = representation.get_argument(1) or ("Axis" if "Curve" in (representation[2] or "") else "Body")
        if name == identifier or (identifier == "Body" and name in ("Facetation", "Mesh")):
            return list(representation.get_argument(3))
    return []


def solids(found: list[Entity], placements: Placements, frame: Frame | None = None) -> Iterator[Solid]:
    """The items with their mappings and booleans unwrapped. Only plane cuts are kept."""
    return _unwrapped(found, placements, frame or Frame(), count())


def _unwrapped(
    found: list[Entity], placements: Placements, frame: Frame, seen: Iterator[int], depth: int = 0
) -> Iterator[Solid]:
    for item in found:
        if next(seen) >= _MOST_ITEMS or depth > _DEEPEST_MAPPING:  # mappings may multiply, or be cyclic
            raise ValueError("too many items")
        if item.is_a("IfcMappedItem"):
            source = item.MappingSource
            inner = placements.operator(item.MappingTarget).place(placements.frame(source.MappingOrigin))
            yield from _unwrapped(
                source.MappedRepresentation.Items, placements, frame.place(inner), seen, depth + 1
            )
        elif item.is_a("IfcCsgSolid"):
            yield from _unwrapped([item.TreeRootExpression], placements, frame, seen, depth)
        elif item.is_a("IfcBooleanResult"):
            cuts = _cut(item, placements)
            operands = [item.FirstOperand, *[item.SecondOperand] * (item.Operator == "UNION")]
            for solid in _unwrapped(operands, placements, frame, seen, depth):
                yield solid._replace(cuts=(*solid.cuts, *cuts))
        else:
            yield Solid(item, frame)


def _cut(boolean: Entity, placements: Placements) -> list[tuple[Vector, Vector]]:
    cutter = boolean.SecondOperand
    if boolean.Operator != "DIFFERENCE" or cutter.is_a() not in ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace"):
        return []
    plane = placements.frame(cutter.BaseSurface.Position)
    # With the agreement flag, the normal points away from the half space that is taken off.
    return [(plane.origin, scale(plane.z, -1 if cutter.AgreementFlag else 1))]


def curve_points(curve: Entity, placements: Placements) -> list[Vector]:
    """A curve as a polyline. A closed one ends where it starts."""
    if curve.is_a("IfcPolyline"):
        return [placements.point(point) for point in curve.Points]
    if curve.is_a("IfcIndexedPolyCurve"):
        points = [placements.coordinates(each) for each in curve.Points.CoordList]
        indices = [index for segment in curve.Segments or () for index in segment[0]]
        return [points[index - 1] for index in indices] or points
    if curve.is_a("IfcCompositeCurve"):
        return [
            point
            for segment in curve.Segments
            for point in curve_points(segment.ParentCurve, placements)[:: 1 if segment.SameSense else -1]
        ]
    if curve.is_a("IfcCircle"):
        frame, radius = placements.frame(curve.Position), curve.Radius * placements.millimetres
        angles = (math.tau * (step % _POINTS_ROUND) / _POINTS_ROUND for step in range(_POINTS_ROUND + 1))
        return [frame.to_global((radius * math.cos(a), radius * math.sin(a), 0.0)) for a in angles]
    if curve.is_a("IfcTrimmedCurve"):  # its chord, where the trims are points
        trims = (*curve.Trim1, *curve.Trim2)
        return [placements.point(trim) for trim in trims if trim.is_a("IfcCartesianPoint")]
    return []


def outline_points(profile: Entity, placements: Placements) -> list[Vector]:
    """The corners of an arbitrary profile; empty for any other."""
    if not profile.is_a("IfcArbitraryClosedProfileDef"):
        return []
    points = curve_points(profile.OuterCurve, placements)
    return [a for a, b in pairwise([*points, *points[:1]]) if math.dist(a, b) > 1e-6]


def extrusion_vector(item: Entity, placements: Placements) -> Vector:
    return scale(direction(item.ExtrudedDirection, Z), item.Depth * placements.millimetres)


def mesh_of(item: Entity, placements: Placements) -> Mesh | None:
    """Of a faceted or tessellated solid, or of an extruded outline."""
    if item.is_a("IfcManifoldSolidBrep"):
        return _of_faces(item.Outer.CfsFaces, placements)
    if item.is_a("IfcFaceBasedSurfaceModel") or item.is_a("IfcShellBasedSurfaceModel"):
        return _of_faces([face for shell in item[0] for face in shell.CfsFaces], placements)
    if item.is_a("IfcTessellatedFaceSet"):
        points = [placements.coordinates(each) for each in item.Coordinates.CoordList]
        if lookup := attribute(item, "PnIndex"):
            points = [points[index - 1] for index in lookup]
        faces = item.CoordIndex if item.is_a("IfcTriangulatedFaceSet") else [f[0] for f in item.Faces]
        return _merged(points, [[index - 1 for index in face] for face in faces])
    if item.is_a("IfcExtrudedAreaSolid") and (outline := outline_points(item.SweptArea, placements)):
        frame, along = placements.frame(item.Position), extrusion_vector(item, placements)
        corners = [frame.to_global(p) for p in (*outline, *(add(point, along) for point in outline))]
        near, far = range(len(outline)), range(len(outline), len(corners))
        sides = [[near[i - 1], near[i], far[i], far[i - 1]] for i in near]
        return _merged(corners, [near, far, *sides])
    return None


def _of_faces(faces: list[Entity], placements: Placements) -> Mesh | None:
    """Most of a model's entities pass through here, and `get_argument` is the quickest way to them."""
    corners: list[Vector] = []
    index_of: dict[int, int] = {}
    loops = []
    for face in faces:
        bounds = face.get_argument(0)
        outer = bounds[0] if len(bounds) == 1 else max(bounds, key=lambda b: b.is_a("IfcFaceOuterBound"))
        loop = outer.get_argument(0)
        if loop.is_a() != "IfcPolyLoop":
            return None
        indices = []
        for point in loop.get_argument(0):
            index = index_of.setdefault(point.id(), len(corners))
            if index == len(corners):
                corners.append(placements.point(point))
            indices.append(index)
        loops.append(indices)
    return _merged(corners, loops)


def _merged(corners: list[Vector], loops: Sequence[Sequence[int]]) -> Mesh | None:
    """With one index for corners that coincide, in the order that the loops come to them."""
    index_of: dict[int, int] = {}
    by_place: dict[tuple[int, int, int], int] = {}
    points: list[Vector] = []
    for corner in dict.fromkeys(chain.from_iterable(loops)):
        x, y, z = corners[corner]
        place = (round(x * 1e4), round(y * 1e4), round(z * 1e4))
        index_of[corner] = by_place.setdefault(place, len(points))
        if index_of[corner] == len(points):
            points.append((x, y, z))
    faces = [[index_of[corner] for corner in loop] for loop in loops if len(loop) > 2]
    return Mesh(points, faces) if faces else None
