"""Chaining the straight pieces of a weld into runs."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from weldrules.model.geometry import Point2, dot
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
    ends = [point for bead in beads for point in (bead.start, bead.end)]
    open_ends = [[True, True] for _ in beads]
    chain_of = [[index] for index in range(len(beads))]
    for (first, here), (second, there) in combinations(enumerate(ends), 2):
        if math.dist(here, there) > TOUCHING or first // 2 == second // 2:
            continue
        (i, end_i), (j, end_j) = divmod(first, 2), divmod(second, 2)
        cos = dot(beads[i].direction, beads[j].direction)
        # Two beads on one root line are the two sides of a joint, not a loop.
        if (cos if end_i == end_j else -cos) < _FOLDED_BACK and may_join(i, j):
            open_ends[i][end_i] = open_ends[j][end_j] = False
            merged = sorted({*chain_of[i], *chain_of[j]})
            for index in merged:
                chain_of[index] = merged
    chains = [
        Chain(pieces, closed=not any(any(open_ends[piece]) for piece in pieces))
        for index, pieces in enumerate(chain_of)
        if pieces[0] == index
    ]
    return chains, [(start, end) for start, end in open_ends]


def make_run(
    weld: Weld, length: float | None, throat: float | None, angles: Point2 = SQUARE, closed: bool = False
) -> Run:
    """A run of this weld, with its intermittence and any fusion angle that is stated."""
    pieces = weld.intermittent
    if pieces and length is not None and length <= pieces[0] + TOUCHING:
        pieces = None  # the model draws each piece
    return Run(weld.id, length, throat, closed, fusion_angles(weld, angles), pieces)


def fusion_angles(weld: Weld, drawn: Point2) -> Point2:
    stated = weld.facts.get(FUSION_ANGLE.name)
    return drawn if stated is None else (stated, stated)


def smallest(throats: Iterable[float | None]) -> float | None:
    """None if any is unknown."""
    sizes = list(throats)
    return None if None in sizes or not sizes else min(size for size in sizes if size is not None)
