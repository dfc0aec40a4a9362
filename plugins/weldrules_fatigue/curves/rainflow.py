"""Rainflow counting (ASTM E1049) by the four-point rule, in linear time."""

from typing import NamedTuple

import numpy as np

from weldrules import Array
from weldrules_fatigue.curves.funnels import close_funnels

# Each way of counting costs several times as much for each point as the one before it, and is used while it
# takes out its share of the points. So their costs form geometric series.
_SHARE_OF_A_SWEEP = 0.12
_SHARE_OF_FUNNELS = 0.15
_FEWEST_POINTS = 300


class Cycles(NamedTuple):
    ranges: Array
    minima: Array
    counts: Array
    """1 for a closed cycle and 0.5 for one that is left over."""


def count_cycles(history: Array, repeating: bool = False) -> Cycles:
    """A history that is `repeating` starts at its highest peak, so that every cycle closes."""
    if not np.isfinite(history).all():
        raise ValueError(f"sample {np.isfinite(history).argmin() + 1} is no finite number")
    points = _reversals(history)
    if repeating and len(points):
        top = int(points.argmax())
        points = _reversals(np.concatenate([points[top:], points[: top + 1]]))
    firsts: list[Array] = []
    seconds: list[Array] = []
    while len(points) >= _FEWEST_POINTS:
        before = len(points)
        points = _sweep(points, firsts, seconds)
        if len(points) == before:
            break
        if len(points) > (1 - _SHARE_OF_A_SWEEP) * before:
            closing, closed = close_funnels(points)
            firsts.append(points.take(closing))
            seconds.append(points.take(closed))
            points = np.delete(points, np.concatenate([closing, closed]))
            if len(points) > (1 - _SHARE_OF_FUNNELS) * before:
                points = _stack(points, firsts, seconds)
                break
    else:
        points = _stack(points, firsts, seconds)
    if repeating:  # what is left is the peak, the lowest trough and the peak again
        points = points[:2]
    first, second = np.concatenate([*firsts, points[:-1]]), np.concatenate([*seconds, points[1:]])
    counts = np.ones(len(first))
    if not repeating:
        counts[sum(map(len, firsts)) :] = 0.5
    return Cycles(np.abs(first - second), np.minimum(first, second), counts)


def _reversals(history: Array) -> Array:
    moves = history[1:] != history[:-1]
    if not moves.all():
        history = history.compress(np.concatenate([[True], moves]))
    if len(history) < 3:
        return history
    rising = history[1:] > history[:-1]
    return history.compress(np.concatenate([[True], rising[1:] != rising[:-1], [True]]))


def _sweep(points: Array, firsts: list[Array], seconds: list[Array]) -> Array:
    """Take out, all at once, each range that is no larger than its two neighbours."""
    ranges = np.diff(points)
    np.abs(ranges, out=ranges)
    closed = np.zeros(len(points), dtype=bool)
    closed[1:-2] = (ranges[1:-1] <= ranges[:-2]) & (ranges[1:-1] <= ranges[2:])
    if (closed[1:] & closed[:-1]).any():  # equal ranges share a point: take every other one
        closed[1:-1:2] &= ~(closed[:-2:2] | closed[2::2])
    starts = np.flatnonzero(closed)
    firsts.append(points.take(starts))
    seconds.append(points[1:].take(starts))
    return points.compress(~(closed | np.roll(closed, 1)))


def _stack(points: Array, firsts: list[Array], seconds: list[Array]) -> Array:
    """The same rule point by point, for the few that are left and for what the others cannot count."""
    stack: list[float] = []
    pairs: list[float] = []
    for point in points.tolist():
        while len(stack) > 2:
            second, first = stack[-1], stack[-2]
            inner = abs(second - first)
            if inner > abs(point - second) or inner > abs(first - stack[-3]):
                break
            pairs += (first, second)
            del stack[-2:]
        stack.append(point)
    firsts.append(np.array(pairs[::2]))
    seconds.append(np.array(pairs[1::2]))
    return np.array(stack)
