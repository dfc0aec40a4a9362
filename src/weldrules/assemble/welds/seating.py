"""Which part a bead stands on, and which it holds.

Round the root of a fillet lie four quadrants: the weld, the part under each leg, and behind the
root the support, because it is the part that runs on. Probing those points needs no mesh.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from weldrules.model.geometry import (
    Vector,
    add,
    angle_between,
    cross,
    dot,
    midpoint,
    norm,
    scale,
    square_to,
    subtract,
    unit,
)
from weldrules.model.parts import Part
from weldrules.model.sections import Wall
from weldrules.model.welds import Bead

_PROBE_DEPTH = 1.0
_UNSIZED_THROAT = 3.0
_SEATED_SHARE = 0.85
_IN_FACE = math.sin(math.radians(15))


class Seat(NamedTuple):
    """How a bead lies between an attached part and its support."""

    up: Vector
    """The leg on the attached part."""
    toe: Vector
    """The leg on the support."""
    attached: Wall
    support: Wall
    on_face: bool
    """The leg `up` lies on a face of the attached wall, not on its edge."""
    fit: int
    """How well the probes agree with this reading."""
    supported: bool = True
    """False where a leg overhangs its part, as where the support ends at the root."""


def seat_beads(
    beads: Sequence[Bead], parts: tuple[Part, Part], ordered: bool
) -> tuple[tuple[Part, Part], list[Seat | None]] | None:
    """The attached part and its support, and each bead's seat. None if the solids do not tell."""
    probed = [[_probe(bead, legs, parts) for legs in _leg_pairs(bead, parts)] for bead in beads]
    readings = []
    for attached in (0,) if ordered else (0, 1):
        seats = [_best_seat(probes, attached) for probes in probed]
        fit = sum(seat.fit * bead.length for seat, bead in zip(seats, beads, strict=True) if seat)
        pair = (parts[attached], parts[1 - attached])
        if any(seats):
            readings.append(((round(fit), _ends_at(pair[0], beads)), pair, seats))
    if not readings or (len(readings) == 2 and readings[0][0] == readings[1][0]):
        return None
    _, pair, seats = max(readings, key=lambda reading: reading[0])
    return pair, [
        seat and _with_legs_tried(bead, seat, *pair) for bead, seat in zip(beads, seats, strict=True)
    ]


def _best_seat(probes: Sequence["_Probe"], attached: int) -> Seat | None:
    best = None
    for probe in probes:
        for seat in probe.seats(attached):
            if best is None or seat.fit > best.fit:
                best = seat
    return best


def _with_legs_tried(bead: Bead, seat: Seat, attached: Part, support: Part) -> Seat:
    """A leg that overhangs its part does not give the throat that is drawn."""
    root = midpoint(bead.start, bead.end)
    leg = (bead.throat or _UNSIZED_THROAT) / math.cos(math.radians(angle_between(seat.up, seat.toe)) / 2)
    for part, along, away in ((attached, seat.up, seat.toe), (support, seat.toe, seat.up)):
        tip = add(root, along, _SEATED_SHARE * leg)
        if not (part.wall_at(add(tip, away, -_PROBE_DEPTH)) or part.wall_at(add(tip, away, -2.0))):
            return seat._replace(supported=False)
    return seat


def wall_normal(part: Part, wall: Wall, point: Vector) -> Vector:
    """The direction of the wall's thickness near a point."""
    assert part.frame
    if wall.across == "radius":
        radial = square_to(subtract(point, part.frame.origin), part.frame.x)
        return unit(radial) if norm(radial) else part.frame.y
    return part.frame.y if wall.across == "y" else part.frame.z


class _Probe(NamedTuple):
    """For each of the two parts, the wall found under each leg and behind the root."""

    root: Vector
    legs: tuple[Vector, Vector]
    parts: tuple[Part, Part]
    under: tuple[list[Wall | None], list[Wall | None]]
    behind: list[Wall | None]

    def seats(self, attached: int) -> Iterator[Seat]:
        other = 1 - attached
        for leg in (0, 1):
            wall, under_toe = self.under[leg][attached], self.under[1 - leg][other]
            support = under_toe or self.behind[other]
            if wall is None or support is None:
                continue
            up, toe = self.legs[leg], self.legs[1 - leg]
            on_face = abs(dot(up, wall_normal(self.parts[attached], wall, self.root))) < _IN_FACE
            on_support = abs(dot(toe, wall_normal(self.parts[other], support, self.root))) < _IN_FACE
            runs_on = (self.behind[other] is not None) - (self.behind[attached] is not None)
            fit = 2 + (under_toe is not None) + runs_on + (runs_on > 0 and on_support)
            yield Seat(up, toe, wall, support, on_face, fit)


def _probe(bead: Bead, legs: tuple[Vector, Vector], parts: tuple[Part, Part]) -> _Probe:
    root = midpoint(bead.start, bead.end)
    reach = 0.75 * (bead.throat or _UNSIZED_THROAT)

    def walls(first: float, second: float) -> list[Wall | None]:
        point = add(add(root, legs[0], first), legs[1], second)
        return [parts[0].wall_at(point), parts[1].wall_at(point)]

    under = (walls(reach, -_PROBE_DEPTH), walls(-_PROBE_DEPTH, reach))
    return _Probe(root, legs, parts, under, walls(-_PROBE_DEPTH, -_PROBE_DEPTH))


def _leg_pairs(bead: Bead, parts: tuple[Part, Part]) -> Iterator[tuple[Vector, Vector]]:
    """A bead's own legs; for a bare axis, every free corner between faces of the parts."""
    if bead.legs:
        yield bead.legs
        return
    root, along = midpoint(bead.start, bead.end), bead.direction
    directions: list[Vector] = []
    for part in parts:
        if part.frame is None or part.section is None or not part.section.walls:
            return
        for normal in (wall_normal(part, part.section.walls[0], root), *part.frame[1:]):
            if norm(in_face := cross(along, normal)) > 1 - _IN_FACE:
                leg = unit(in_face)
                if all(abs(dot(leg, known)) < 0.999 for known in directions):
                    directions += [leg, scale(leg, -1)]
    for first, second in combinations(directions, 2):
        inside = add(root, add(first, second), 2 * _PROBE_DEPTH)
        if 25 < angle_between(first, second) < 155 and not any(p.wall_at(inside) for p in parts):
            yield first, second


def _ends_at(part: Part, beads: Sequence[Bead]) -> bool:
    """Breaks a tie where a part's cut is not known and it seems to run into the other."""
    if part.kind != "member" or part.frame is None or part.section is None or part.length is None:
        return False
    stations = [part.frame.to_local(bead.start)[0] for bead in beads]
    return min(min(stations), part.length - max(stations)) <= part.section.h
