"""Telling the chord of a joint from the members that end on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from weldrules import Arm, Array, Joint, Model, NeedsInput, Part
from weldrules_chs.inputs import CHORD

STRAIGHT = 5.0
"""Degrees. A chord that kinks by more must be named."""
LARGEST_KINK = 20.0
IN_PLANE = 10.0


@dataclass(frozen=True, eq=False)
class Leg:
    """An arm with its member."""

    arm: Arm
    part: Part

    @property
    def shape(self) -> str | None:
        return self.part.section.shape if self.part.section else None

    @cached_property
    def size(self) -> float:
        section = self.part.section
        return round(min(section.h, section.b), 1) if section else 0.0

    @property
    def wall(self) -> float:
        return self.part.thickness or 0.0

    def is_named(self, name: str | None) -> bool:
        return name is not None and name in (self.part.id, self.part.name)


class Chord(NamedTuple):
    legs: tuple[Leg, ...]
    """One if it ends at the joint, and two if it runs on."""
    axis: Array
    """It points along the first leg."""
    kink: float
    rivals: tuple[Leg, ...]
    """Members that could as well be the chord."""


def dot(a: Sequence[float] | Array, b: Sequence[float] | Array) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def angle(a: Sequence[float] | Array, b: Sequence[float] | Array) -> float:
    """Between unit vectors, in degrees."""
    cosine = dot(a, b)
    return math.degrees(math.acos(cosine)) if -1 < cosine < 1 else 180.0 * float(cosine < 0)


def cross(a: Sequence[float] | Array, b: Sequence[float] | Array) -> Array:
    """numpy's own is slow on three numbers."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def in_line(one: Leg, other: Leg) -> bool:
    return not STRAIGHT < angle(one.arm.direction, other.arm.direction) < 180 - STRAIGHT


def in_one_plane(first: Leg, second: Leg, third: Leg) -> bool:
    normal = cross(first.arm.direction, second.arm.direction)
    return bool(abs(normal @ third.arm.direction) <= math.sin(math.radians(IN_PLANE)) * math.hypot(*normal))


def legs_of(joint: Joint, model: Model) -> list[Leg]:
    """In an order that does not depend on how the members are drawn."""
    return sorted((Leg(arm, model.members[arm.member]) for arm in joint.arms), key=lambda leg: leg.part.id)


def find_chord(joint: Joint, legs: Sequence[Leg]) -> Chord:
    """Raises NeedsInput if the fact `chord` names no member of the joint."""
    if (name := joint.facts.get(CHORD.name)) is None:
        chord = _likeliest(legs, legs)
        return chord if chord.legs[0].part.hollow else _lattice_under(chord, legs) or chord
    if not (named := [leg for leg in legs if leg.is_named(name)]):
        raise NeedsInput("The fact 'chord' names no member of the joint", CHORD.remedy(joint.id))
    return _likeliest(named, legs)


def _likeliest(candidates: Sequence[Leg], legs: Sequence[Leg]) -> Chord:
    beyond_of = {leg: _continuation(leg, legs) for leg in legs}
    tube_runs_on = any(leg.part.hollow and beyond for leg, beyond in beyond_of.items())

    def rank(leg: Leg) -> tuple[float, ...]:
        beyond = beyond_of[leg]
        runs_on = beyond is not None and beyond.part.section is not None and leg.part.section is not None
        unbroken = beyond is not None and beyond.part is leg.part
        # An open section that ends on a tube, as a beam does on a column, may be the wider of the two.
        size = leg.size / 2 if tube_runs_on and not (leg.part.hollow or runs_on) else leg.size
        return (unbroken, size, runs_on, leg.wall)

    ranks = [rank(leg) for leg in candidates]
    main = candidates[ranks.index(max(ranks))]
    beyond = beyond_of[main]
    own = (main, beyond) if beyond else (main,)
    rivals = tuple(
        leg for leg, each in zip(candidates, ranks, strict=True) if each == max(ranks) and leg not in own
    )
    axis = np.subtract(main.arm.direction, beyond.arm.direction if beyond else 0.0)
    kink = 180 - angle(main.arm.direction, beyond.arm.direction) if beyond else 0.0
    return Chord(own, axis / math.hypot(*axis), kink, rivals)


def _continuation(leg: Leg, legs: Sequence[Leg]) -> Leg | None:
    """The leg that leaves the other way: any in line with it, or one of its own size at a kink."""
    kinks = (
        (180 - angle(leg.arm.direction, other.arm.direction), other) for other in legs if other is not leg
    )
    found = [
        (kink, other)
        for kink, other in kinks
        if kink <= (LARGEST_KINK if other.size == leg.size else STRAIGHT) + 1e-6
    ]
    return min(found, key=lambda pair: pair[0])[1] if found else None


def _lattice_under(crossing: Chord, legs: Sequence[Leg]) -> Chord | None:
    """The chord of a lattice of tubes that an open section, such as a purlin, merely crosses."""
    tubes = [leg for leg in legs if leg.part.hollow]
    chord = _likeliest(tubes, tubes)
    main = chord.legs[0]
    braces = [leg for leg in tubes if leg not in chord.legs and not in_line(leg, main)]
    stands_alone = len(chord.legs) == 2 or not chord.rivals
    if braces and stands_alone and not any(in_one_plane(main, each, crossing.legs[0]) for each in braces):
        return chord
    return None
