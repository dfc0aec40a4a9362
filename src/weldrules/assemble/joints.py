"""Finding where members meet."""

from weldrules.model.geometry import scale
from weldrules.model.joints import Arm, Joint
from weldrules.model.parts import Part
from weldrules.model.structure import Model


def find_joints(model: Model) -> dict[str, Joint]:
    """A joint at each node that two or more members share."""
    arms: dict[str, list[Arm]] = {}
    for member in model.members.values():
        if member.nodes and member.length:
            for node, station, side in zip(member.nodes, (0.0, member.length), (1, -1), strict=True):
                arms.setdefault(node, []).append(_arm(member, station, side))
    return {
        node: Joint(id=node, point=meeting[0].point, arms=tuple(meeting))
        for node, meeting in arms.items()
        if len(meeting) > 1
    }


def _arm(member: Part, station: float, side: int) -> Arm:
    assert member.frame
    return Arm(
        member=member.id,
        station=station,
        side=side,
        point=member.frame.to_global((station, 0.0, 0.0)),
        direction=scale(member.frame.x, side),
        forces=member.forces.at(station, side) if member.forces else None,
    )
