"""How a weld lies on its parts."""

import math
from typing import TypeAlias

import numpy as np

from weldrules import Array, Model, Part, Weld

Vector: TypeAlias = tuple[float, float, float]

_COS_PARALLEL = math.cos(math.radians(10))
_ELONGATED = 2.0
_REACH = 100.0  # mm from a plate within which a member's end may be fixed to it


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def parallel(a: Vector, b: Vector) -> bool:
    return abs(dot(a, b)) > _COS_PARALLEL


def is_flat(part: Part) -> bool:
    return part.kind == "plate" or (part.section is not None and part.section.shape == "flat")


def is_all_round(weld: Weld) -> bool:
    return hasattr(weld.layout, "end")


def is_drawn(weld: Weld) -> bool:
    return hasattr(weld.layout, "beads")


def points_of(weld: Weld) -> list[Vector]:
    """The ends of its beads, if the model draws it."""
    beads = getattr(weld.layout, "beads", ()) if weld.position else ()
    return [point for bead in beads for point in (bead.start, bead.end)]


def footprint(weld: Weld, part: Part) -> list[Vector]:
    """Points of the weld in the axes of a part; none if the model does not show where it lies."""
    if part.frame is None:
        return []
    return [part.frame.to_local(point) for point in points_of(weld)]


def station_of(weld: Weld, member: Part) -> float | None:
    """Of a weld that is placed but not drawn."""
    return member.frame.to_local(weld.position)[0] if member.frame and weld.position else None


def stress_axis(part: Part) -> tuple[Vector, float] | None:
    """The direction of the stress and the part's length that way: along a member or a long plate."""
    if part.frame is None or part.length is None:
        return None
    if part.kind == "member":
        return part.frame.x, part.length
    width = part.section.h if part.section else math.nan
    if part.length >= _ELONGATED * width:
        return part.frame.x, part.length
    return (part.frame.z, width) if width >= _ELONGATED * part.length else None


def extent(points: list[Vector], direction: Vector) -> float:
    along = [dot(point, direction) for point in points]
    return max(along) - min(along)


def corners(part: Part) -> list[Vector]:
    """Of the middle plane of a flat part; the ends of the axis of any other."""
    assert part.frame
    half = part.section.h / 2 if part.section and is_flat(part) else 0.0
    outline = part.outline or [(x, z) for x in (0.0, part.length or 0.0) for z in (-half, half)]
    return [part.frame.to_global((x, 0.0, z)) for x, z in outline]


def welded_faces(weld: Weld) -> int:
    drawn = min((len(seam.throats) for seam in weld.seams), default=1)
    sides = getattr(weld.layout, "sides", 1)
    return min(max(drawn, sides if isinstance(sides, int) else len(sides)), 2)


def leg(weld: Weld) -> float | None:
    """The longest; a butt weld has none."""
    if weld.type == "butt":
        return 0.0
    sizes = [(run.throat, run.angles[1]) for run in weld.runs]
    sizes += [(line.throat, line.run.angles[1]) for line in weld.group.lines] if weld.group else []
    legs = [throat / math.cos(math.radians(angle) / 2) for throat, angle in sizes if throat]
    return max(legs) if legs and len(legs) == len(sizes) else None


def member_ends(model: Model) -> tuple[list[Part], Array]:
    placed = [member for member in model.members.values() if member.frame and member.length]
    ends = [member.point_at(station) for member in placed for station in (0.0, member.length or 0.0)]
    return placed, np.array(ends, dtype=float).reshape(-1, 3)


def holds_a_member(plate: Part, support: Part, ends: tuple[list[Part], Array]) -> bool:
    """Whether a member that does not run along the support ends at the plate, bolted or welded."""
    if plate.frame is None or plate.section is None or plate.length is None:
        return False
    members, points = ends
    local = (points - plate.frame.origin) @ np.array(plate.frame[1:]).T - (plate.length / 2, 0.0, 0.0)
    half = np.array([plate.length, plate.section.b, plate.section.h]) / 2 + _REACH
    axis = stress_axis(support)
    for index in np.flatnonzero((np.abs(local) <= half).all(axis=1)):
        member = members[index // 2]
        in_line = axis and member.frame and parallel(member.frame.x, axis[0])
        if member.id not in (plate.id, support.id) and not in_line:
            return True
    return False
