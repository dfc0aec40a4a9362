"""The four-point rule on swings that die down and grow again, as those of a resonance or a beat do.

A funnel is a base point, then points that each stay inside the one two before, then points that each
reach it. The first kind pile up on a stack. Each of the second takes off all that it reaches, which a
search tells. The base stays, so all funnels can be counted at once.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from weldrules import Array

Indices: TypeAlias = NDArray[np.intp]


def close_funnels(points: Array) -> tuple[Indices, Indices]:
    """Where the two points of each cycle are among `points`, which are peaks and troughs in turn."""
    heights = points.copy()
    heights[int(points[0] > points[1]) :: 2] *= -1
    grows = np.concatenate([[True, False], heights[2:] >= heights[:-2]])
    opens = np.concatenate([[False], grows[:-1] & ~grows[1:]])
    bases, funnel_of = np.flatnonzero(opens) - 1, opens.cumsum() - 1

    growing = np.flatnonzero(grows)[1:]
    funnel = funnel_of[growing]
    # The first to reach its base is the last that is counted.
    at_base = ((growing - bases[funnel]) & 1 == 0) & (heights[growing] >= heights[bases[funnel]])
    ended = np.maximum.accumulate(np.where(at_base, funnel, -1))
    growing = growing[np.concatenate([[-1], ended])[:-1] < funnel]
    funnel = funnel_of[growing]

    # `top` is the first point that is off the stack, once a growing one has come.
    reached = np.minimum(_deepest_reached(heights, grows, funnel_of, growing), growing)
    top = np.minimum.accumulate(reached - funnel * len(points)) + funnel * len(points)
    follows = funnel[1:] == funnel[:-1]
    last, top_before = growing[:-1], top[:-1]
    on_its_like = follows & ((last - top_before) & 1 == 1)
    on_the_stack = follows & ~on_its_like & (top[1:] < top_before)

    lowest = np.full(len(bases), len(points))
    np.minimum.at(lowest, funnel, top)
    taken_off = ~grows & (np.arange(len(points)) >= lowest[funnel_of])
    taken_off[top_before[on_the_stack] - 1] = False
    piled = np.flatnonzero(taken_off)
    return (
        np.concatenate([piled[::2], top_before[on_the_stack] - 1, last[on_its_like] - 1]),
        np.concatenate([piled[1::2], last[on_the_stack], last[on_its_like]]),
    )


def _deepest_reached(
    heights: Array, grows: NDArray[np.bool_], funnel_of: Indices, growing: Indices
) -> Indices:
    """For each growing point, the first of its kind in the pile that it reaches; a later one if none."""
    keys = np.empty(len(heights), dtype=complex)  # complex numbers sort by one part, then by the other
    keys.real, keys.imag = funnel_of, -heights
    reached = np.empty_like(growing)
    for kind in (0, 1):
        piled = 2 * np.flatnonzero(~grows[kind::2]) + kind
        own = np.flatnonzero(growing & 1 == kind)
        reached[own] = np.append(piled, len(heights))[np.searchsorted(keys[piled], keys[growing[own]])]
    return reached
