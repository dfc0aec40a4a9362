"""Which edges of the attached part the beads cover, and on how many faces."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from weldrules.assemble.welds.runs import smallest
from weldrules.assemble.welds.seating import Seat, wall_normal
from weldrules.assemble.welds.supports import Supports
from weldrules.mechanics.end_welds import weldable_length
from weldrules.model import outlines
from weldrules.model.geometry import Vector, add, dot, midpoint, norm, square_to, subtract
from weldrules.model.parts import Part
from weldrules.model.welds import Bead, Seam

_SHORTFALL = 1.5  # mm by which a weld may miss the end of its edge
_COS_LENGTHWISE = 0.9
_COS_THROUGH = 0.5
_COS_TAPER = 0.98  # the two faces of a tapered flange are one edge


class Seated(NamedTuple):
    weld: str
    bead: Bead
    seat: Seat
    closed: bool

    @property
    def middle(self) -> Vector:
        return midpoint(self.bead.start, self.bead.end)


def find_seams(
    supports: Supports, attached: Part, support: Part, beads: Iterable[Seated]
) -> list[tuple[Seam, set[str]]]:
    """The seams between two parts, each with the ids of the welds that make it."""
    edges: list[list[Seated]] = []
    for each in beads:
        normal = wall_normal(attached, each.seat.attached, each.middle)
        if abs(dot(each.bead.direction, normal)) < _COS_THROUGH:  # not round the tip of a flange
            edge = next((edge for edge in edges if _same_edge(edge[0], each)), None)
            if edge is None:
                edges.append([each])
            else:
                edge.append(each)
    return [(_seam(supports, attached, support, edge), {each.weld for each in edge}) for edge in edges]


def runs_lengthwise(attached: Part, bead: Bead) -> bool:
    return attached.frame is not None and abs(dot(bead.direction, attached.frame.x)) > _COS_LENGTHWISE


def _same_edge(one: Seated, other: Seated) -> bool:
    wall = one.seat.attached
    if wall != other.seat.attached:
        return False
    apart = norm(square_to(subtract(other.middle, one.middle), one.bead.direction))
    beside = (
        abs(dot(one.bead.direction, other.bead.direction)) > _COS_TAPER and apart <= 2 * wall.thickness + 3
    )
    return wall.across == "radius" or beside


def _seam(supports: Supports, attached: Part, support: Part, edge: list[Seated]) -> Seam:
    first = max(edge, key=lambda each: each.bead.length)
    wall = first.seat.attached
    across = supports.bears_across(support, first.seat.support, wall, first.middle, first.bead.direction)
    supported = all(each.seat.supported for each in edge)
    if wall.across == "radius" or (attached.hollow and first.closed):
        throats = (smallest(each.bead.throat for each in edge),) * (1 if attached.hollow else 2)
        length = sum(each.bead.length for each in edge)
        whole = supported and all(each.closed for each in edge)
        return Seam(
            wall.name, wall.thickness, throats, length, whole, across and wall.across != "radius", supported
        )
    faces = {
        face: own for face in (0, 1) if (own := [each for each in edge if _face(attached, each) == face])
    }
    covered = {face: _covered(own, first.bead.direction) for face, own in faces.items()}
    whole = supported and all(
        length >= _edge_length(attached, first, face) - _SHORTFALL for face, length in covered.items()
    )
    throats = tuple(smallest(each.bead.throat for each in own) for own in faces.values())
    return Seam(wall.name, wall.thickness, throats, max(covered.values()), whole, across, supported)


def _face(attached: Part, seated: Seated) -> int:
    """0 or 1, as the bead lies on the lower or the upper side of its wall."""
    assert attached.frame
    _, y, z = attached.frame.to_local(add(seated.middle, seated.seat.up, seated.bead.throat or 3.0))
    wall = seated.seat.attached
    return int(y > sum(wall.y) / 2 if wall.across == "y" else z > sum(wall.z) / 2)


def _covered(beads: Sequence[Seated], direction: Vector) -> float:
    """The length along `direction` that has a bead; overlaps count once."""
    spans = sorted(sorted(dot(p, direction) for p in (e.bead.start, e.bead.end)) for e in beads)
    total, reached = 0.0, spans[0][0]
    for start, end in spans:
        total += max(end - max(start, reached), 0.0)
        reached = max(reached, end)
    return total


def _edge_length(attached: Part, seated: Seated, face: int) -> float:
    frame, section, wall = attached.frame, attached.section, seated.seat.attached
    assert frame and section and attached.length
    dx, dy, dz = frame.direction_to_local(seated.bead.direction)
    if attached.outline:
        x, _, z = frame.to_local(add(seated.middle, seated.seat.up, _SHORTFALL / 3))
        # A gap at the root puts that point outside; the probe that found the wall is inside.
        x_in, _, z_in = frame.to_local(add(seated.middle, seated.seat.up, seated.bead.throat or 3.0))
        point = (x, z) if outlines.contains(attached.outline, (x, z)) else (x_in, z_in)
        return outlines.chord(attached.outline, point, (dx, dz)) or float("inf")
    if runs_lengthwise(attached, seated.bead):
        return attached.length
    return weldable_length(section, wall, face) / max(abs(dz if wall.across == "y" else dy), 1e-6)
