"""S-N curves. Ranges are in MPa."""

import math
from typing import NamedTuple, Protocol

import numpy as np

from weldrules import Array

REFERENCE_CYCLES = 2e6
FEWEST_CYCLES = 1e4
CATEGORIES = (36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160)


class Endurance(Protocol):
    @property
    def slope(self) -> float: ...

    def endurance(self, ranges: Array) -> Array:
        """Cycles to failure; infinite where a range does no damage."""


class Curve(NamedTuple):
    """EN 1993-1-9:2005, 7.1. A slope of 5 gives the curve for shear and for Table 8.7."""

    strength: float
    """The range at 2e6 cycles."""
    slope: float = 3
    knee: float = 5e6
    cut_off: float = 1e8

    @property
    def fatigue_limit(self) -> float:
        return float(self.strength * (REFERENCE_CYCLES / self.knee) ** (1 / self.slope))

    @property
    def cut_off_limit(self) -> float:
        return float(self.fatigue_limit * (self.knee / self.cut_off) ** (1 / 5))

    def endurance(self, ranges: Array) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            ratio = self.fatigue_limit / ranges
            cycles = self.knee * ratio ** np.where(ratio <= 1, self.slope, 5)
        return np.where(cycles > self.cut_off, math.inf, cycles)


class Line(NamedTuple):
    """One slope, with neither knee nor cut-off."""

    strength: float
    slope: float = 3

    def endurance(self, ranges: Array) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            return REFERENCE_CYCLES * (self.strength / ranges) ** self.slope


def rounded_down(strength: Array | float, steps: int = 0) -> Array:
    """The category that a strength reaches, moved by `steps`; 0 below the lowest."""
    index = np.searchsorted(CATEGORIES, np.add(strength, 1e-9), side="right") + steps
    return np.asarray(np.take([0.0, *CATEGORIES], index, mode="clip"))
