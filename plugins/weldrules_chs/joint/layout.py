"""The braces of a CHS chord: their faces, angles, gaps and eccentricities."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from weldrules import Array, Case, Joint
from weldrules_chs.formulas.tubes import eccentricity
from weldrules_chs.inputs import GAP
from weldrules_chs.joint.chords import IN_PLANE, Chord, Leg, angle, cross, find_chord, in_line, legs_of


@dataclass(frozen=True, kw_only=True, eq=False)
class Brace:
    leg: Leg
    theta: float
    """The acute angle to the chord, degrees."""
    sine: float
    cot: float
    """Signed: positive if it leans along the chord's axis."""
    out: Array
    """The unit vector from the chord towards it."""
    normal: Array
    """Of the plane of brace and chord."""
    crown: float
    """Where its axis meets the face of the chord, along the chord."""
    offset: float
    """Of its axis from that of the chord, out of their plane."""

    @property
    def id(self) -> str:
        return self.leg.part.id

    @cached_property
    def d(self) -> float:
        return self.leg.size

    @cached_property
    def footprint(self) -> float:
        """Its length along the crown of the chord."""
        return self.d / self.sine


class Pair(NamedTuple):
    """Two braces on one face, in their order along the chord."""

    first: Brace
    second: Brace

    @property
    def gap(self) -> float:
        return self.second.crown - self.first.crown - (self.first.footprint + self.second.footprint) / 2

    def eccentricity(self, d0: float, gap: float | None = None) -> float:
        """As it is, or as it would be with another gap."""
        spacing = (self.gap if gap is None else gap) + (self.first.footprint + self.second.footprint) / 2
        return eccentricity(spacing, self.second.cot - self.first.cot, d0)


@dataclass(frozen=True, eq=False)
class Face:
    """The braces on one side of the chord, in their order along it."""

    braces: tuple[Brace, ...]

    @property
    def out(self) -> Array:
        return self.braces[0].out

    @cached_property
    def pairs(self) -> list[Pair]:
        return [Pair(*each) for each in pairwise(self.braces)]

    def eccentricity(self, d0: float) -> float | None:
        """Of its outer braces."""
        return None if self._depth is None else self._depth - d0 / 2

    @cached_property
    def _depth(self) -> float | None:
        """Below the crown of the chord, at which their axes cross."""
        return Pair(self.braces[0], self.braces[-1]).eccentricity(0.0) if len(self.braces) > 1 else None

    def overlaps(self, brace: Brace) -> bool:
        return brace in self._overlapping

    @cached_property
    def _overlapping(self) -> set[Brace]:
        return {brace for pair in self.pairs if pair.gap < 0 for brace in pair}


@dataclass(frozen=True, kw_only=True, eq=False)
class Layout:
    chord: Chord
    faces: tuple[Face, ...]
    braces: tuple[Brace, ...]
    """The circular ones, face by face. If the chord is not circular, all hollow ones."""
    attachments: tuple[Brace, ...]
    """The other members that end on the chord, or cross it."""

    @property
    def d0(self) -> float:
        return self.chord.legs[0].size

    def face_of(self, brace: Brace) -> Face:
        return self._faces[brace]

    def opposite(self, face: Face) -> Face | None:
        return self._opposites[face]

    @property
    def plane(self) -> bool:
        return len(self.faces) == 1 or (len(self.faces) == 2 and self.opposite(self.faces[0]) is not None)

    @cached_property
    def _faces(self) -> dict[Brace, Face]:
        return {brace: face for face in self.faces for brace in face.braces}

    @cached_property
    def _opposites(self) -> dict[Face, Face | None]:
        faces = self.faces
        return {
            one: next((f for f in faces if f is not one and is_opposite(f.out, one.out)), None)
            for one in faces
        }


def is_opposite(one: Array, other: Array) -> bool:
    return angle(one, other) >= 180 - IN_PLANE


def layout_of(case: Case[Joint]) -> Layout | None:
    """None without a hollow section, and for a splice. Raises NeedsInput."""
    return case.reuse("chs.layout", _layout, own=True)


def _layout(case: Case[Joint]) -> Layout | None:
    legs = legs_of(case.item, case.model)
    if not any(leg.part.hollow for leg in legs) or all(in_line(leg, legs[0]) for leg in legs):
        return None
    chord = find_chord(case.item, legs)
    main = chord.legs[0]
    ending = [_brace(chord, leg) for leg in legs if leg not in chord.legs]
    shapes = ("CHS",) if main.shape == "CHS" else ("CHS", "RHS")
    sides: list[list[Brace]] = []
    for brace in (each for each in ending if each.leg.shape in shapes):
        side = next((s for s in sides if all(angle(b.out, brace.out) <= IN_PLANE for b in s)), None)
        if side is None:
            sides.append([brace])
        else:
            side.append(brace)
    faces = tuple(_face(side, case.item.facts.get(GAP.name)) for side in sides)
    return Layout(
        chord=chord,
        faces=faces,
        braces=tuple(brace for face in faces for brace in face.braces),
        attachments=tuple(each for each in ending if each.leg.shape not in shapes),
    )


def _brace(chord: Chord, leg: Leg) -> Brace:
    main, direction = chord.legs[0], np.array(leg.arm.direction)
    cosine = float(direction @ chord.axis)
    sine = math.sqrt(max(1 - cosine**2, 1e-12))
    out = (direction - cosine * chord.axis) / sine
    normal = cross(chord.axis, out)
    start = np.subtract(leg.arm.point, main.arm.point)
    return Brace(
        leg=leg,
        theta=math.degrees(math.asin(sine)),
        sine=sine,
        cot=cosine / sine,
        out=out,
        normal=normal,
        crown=float(start @ chord.axis + (main.size / 2 - start @ out) * cosine / sine),
        offset=abs(float(start @ normal)),
    )


def _face(braces: list[Brace], gap: float | None) -> Face:
    """A stated gap moves the braces along the chord, and keeps their angles."""
    if gap is None:
        return Face(tuple(sorted(braces, key=lambda brace: (round(brace.crown, 3), brace.cot))))
    placed: list[Brace] = []
    for brace in sorted(braces, key=lambda brace: (round(brace.cot, 6), brace.crown)):
        if placed:
            brace = replace(
                brace, crown=placed[-1].crown + gap + (placed[-1].footprint + brace.footprint) / 2
            )
        placed.append(brace)
    return Face(tuple(placed))
