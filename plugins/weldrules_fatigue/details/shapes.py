"""How a weld lies on its parts."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from weldrules import Array, Model, Part, Weld

Vector: TypeAlias = tuple[float, float, float]

_COS_PARALLEL = math.cos(math.radians(10))
_ELONGATED = 2.0
_SORTED_BY = np.array([6, 3, 2]) / 7  # a unit vector that no grid follows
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


class Bars(NamedTuple):
    """The ends of the members and of the long plates of a model, sorted along one direction."""

    parts: list[tuple[Part, Vector, float]]
    """The bar of each end, with its direction and length."""
    ends: Array
    keys: Array


def bars_of(model: Model) -> Bars:
    parts = [(part, *axis) for part in model.parts() if (axis := stress_axis(part))]
    ends = [
        np.add(part.point_at((part.length or 0.0) / 2) or 0.0, np.multiply(direction, way * length / 2))
        for part, direction, length in parts
        for way in (-1, 1)
    ]
    points = np.array(ends, dtype=float).reshape(-1, 3)
    order = np.argsort(points @ _SORTED_BY)
    return Bars([parts[index // 2] for index in order], points[order], points[order] @ _SORTED_BY)


def holds_a_bar(plate: Part, support: Part, bars: Bars) -> bool:
    """Whether a bar that does not run along the support ends at the plate, bolted or welded."""
    if plate.frame is None or plate.section is None or plate.length is None:
        return False
    sizes = np.array([plate.length, plate.section.b, plate.section.h])
    middle = np.array(plate.point_at(plate.length / 2))
    reach = np.linalg.norm(sizes / 2 + _REACH)
    along = middle @ _SORTED_BY
    first, last = np.searchsorted(bars.keys, (along - reach, along + reach))
    local = (bars.ends[first:last] - middle) @ np.array(plate.frame[1:]).T
    axis = stress_axis(support)
    for index in np.flatnonzero((np.abs(local) <= sizes / 2 + _REACH).all(axis=1)):
        bar, direction, length = bars.parts[first + index]
        fitting = bar.kind == "plate" and bar.forces is None and length < _ELONGATED * sizes.max()
        if (
            bar.id not in (plate.id, support.id)
            and not fitting
            and not (axis and parallel(direction, axis[0]))
        ):
            return True
    return False
