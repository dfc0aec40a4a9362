"""Chaining the straight pieces of a weld into runs."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from weldrules.model.geometry import Point2, Vector, dot
from weldrules.model.welds import SQUARE, Bead, Run, Weld
from weldrules.project.host_facts import FUSION_ANGLE

TOUCHING = 0.5
_FOLDED_BACK = math.cos(math.radians(5))


class Chain(NamedTuple):
    pieces: list[int]
    closed: bool


def chain_up(
    beads: Sequence[Bead], may_join: Callable[[int, int], bool] = lambda i, j: True
) -> tuple[list[Chain], list[tuple[bool, bool]]]:
    """The chains of beads that meet end to end, and whether each end of each bead is open."""
    open_ends = [[True, True] for _ in beads]
    chain_of = [[index] for index in range(len(beads))]
    meeting = list(_meeting([point for bead in beads for point in (bead.start, bead.end)]))
    directions = [bead.direction for bead in beads] if meeting else []
    for first, second in meeting:
        (i, end_i), (j, end_j) = divmod(first, 2), divmod(second, 2)
        cos = dot(directions[i], directions[j])
        # Two beads on one root line are the two sides of a joint, not a loop.
        if i != j and (cos if end_i == end_j else -cos) < _FOLDED_BACK and may_join(i, j):
            open_ends[i][end_i] = open_ends[j][end_j] = False
            larger, smaller = sorted((chain_of[i], chain_of[j]), key=len, reverse=True)
            if larger is not smaller:
                larger += smaller
                for index in smaller:
                    chain_of[index] = larger
    chains = [
        Chain(sorted(pieces), closed=not any(True in open_ends[piece] for piece in pieces))
        for pieces in {id(each): each for each in chain_of}.values()
    ]
    return chains, [(start, end) for start, end in open_ends]


def _meeting(points: Sequence[Vector]) -> Iterator[tuple[int, int]]:
    """The pairs that touch. They are sought along a direction that no plane of a structure is normal to."""
    ranked = sorted([(0.7 * x + 0.5 * y + 0.43 * z, index) for index, (x, y, z) in enumerate(points)])
    first = 0
    for last, (at, index) in enumerate(ranked):
        while ranked[first][0] < at - TOUCHING:
            first += 1
        for _, other in ranked[first:last]:
            if math.dist(points[index], points[other]) <= TOUCHING:
                yield min(index, other), max(index, other)


def make_run(
    weld: Weld,
    length: float | None,
    throat: float | None,
    angles: Point2 = SQUARE,
    closed: bool = False,
    seated: bool = True,
    touches: tuple[str, ...] = (),
) -> Run:
    """A run of this weld, with its intermittence and any fusion angle that is stated."""
    pieces = weld.intermittent
    if pieces and length is not None and length <= pieces[0] + TOUCHING:
        pieces = None  # the model draws each piece
    return Run(weld.id, length, throat, closed, fusion_angles(weld, angles), pieces, seated, touches)


def fusion_angles(weld: Weld, drawn: Point2) -> Point2:
    stated = weld.facts.get(FUSION_ANGLE.name)
    return drawn if stated is None else (stated, stated)


def smallest(throats: Iterable[float | None]) -> float | None:
    """None if any is unknown."""
    sizes = [size or 0.0 for size in throats]
    return min(sizes, default=0.0) or None
