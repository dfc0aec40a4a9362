"""Whether a wall bears across the unstiffened face of a supporting member."""

from weldrules.model.geometry import Vector, dot, parallel
from weldrules.model.parts import Part
from weldrules.model.sections import Wall
from weldrules.model.structure import Model

_COS_ACROSS = 0.5


def has_flanges(support: Part) -> bool:
    return support.section is not None and support.section.shape in ("I", "channel", "RHS")


def bears_across(
    model: Model, support: Part, face: Wall, wall: Wall, point: Vector, direction: Vector
) -> bool:
    """For the edge of `wall` that runs through `point` along `direction`, on the wall `face`."""
    section, frame = support.section, support.frame
    if section is None or frame is None or not has_flanges(support):
        return False
    if wall.name == "web" or (section.shape == "I" and face.name == "web"):
        return False
    station, y, z = frame.to_local(point)
    offset, span = (y, face.y) if face.across == "y" else (z, face.z)
    outer = (offset - sum(span) / 2) * sum(span) > 0
    across = abs(dot(direction, frame.x)) < _COS_ACROSS
    return outer and across and not _stiffened_at(model, support, station, wall.thickness)


def _stiffened_at(model: Model, support: Part, station: float, reach: float) -> bool:
    """Whether a plate is welded into the section there, square to the axis."""
    assert support.frame
    for weld in model.welds_on(support):
        for plate in model.joined_by(weld):
            if plate.kind != "plate" or plate.frame is None or plate.length is None:
                continue
            middle = plate.frame.to_global((plate.length / 2, 0.0, 0.0))
            if (
                parallel(plate.frame.y, support.frame.x)
                and support.distance_to(middle) == 0
                and abs(support.frame.to_local(middle)[0] - station) <= reach
            ):
                return True
    return False
