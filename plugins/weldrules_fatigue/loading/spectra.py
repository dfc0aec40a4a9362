"""Stress ranges with their counts, at one or more points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from weldrules import Array
from weldrules_fatigue.curves.sn import REFERENCE_CYCLES


@dataclass(frozen=True, eq=False)
class Spectrum:
    ranges: Array
    """Indexed by block and point."""
    counts: Array
    equivalent: NDArray[np.bool_]
    """The blocks that are damage-equivalent at 2e6 cycles, and so no real ranges."""
    minima: Array | None = None
    """The lowest stress of each cycle, tension positive, where the loading shows it."""
    loadings: tuple[str, ...] = ()
    """The model's loading behind each block."""

    @classmethod
    def of(cls, blocks: Sequence[Sequence[float]]) -> "Spectrum":
        ranges, counts = np.array([block for block in blocks if block[1] > 0], dtype=float).reshape(-1, 2).T
        return cls(ranges[:, None], counts, np.zeros(len(counts), dtype=bool)) if len(counts) else NO_RANGES

    @classmethod
    def equivalent_to(cls, stress_range: float) -> "Spectrum":
        return cls(np.array([[stress_range]]), np.array([REFERENCE_CYCLES]), np.array([True]))

    def times(self, factor: float) -> "Spectrum":
        minima = None if self.minima is None else self.minima * factor
        return replace(self, ranges=self.ranges * factor, minima=minima)

    @property
    def largest_real(self) -> float:
        return float(self.ranges[~self.equivalent].max(initial=0.0))


class Stresses(NamedTuple):
    """Their points are the same, unless one has a single point, which then holds for all."""

    direct: Spectrum | None
    shear: Spectrum | None = None


NO_RANGES = Spectrum(np.zeros((1, 1)), np.zeros(1), np.array([False]), np.zeros((1, 1)))


def one_after_another(spectra: Sequence[Spectrum]) -> Spectrum | None:
    """The blocks of spectra at the same points."""
    if len(spectra) < 2:
        return spectra[0] if spectra else None
    minima = [each.minima for each in spectra if each.minima is not None]
    return Spectrum(
        np.vstack([each.ranges for each in spectra]),
        np.concatenate([each.counts for each in spectra]),
        np.concatenate([each.equivalent for each in spectra]),
        np.vstack(minima) if len(minima) == len(spectra) else None,
        tuple(name for each in spectra for name in each.loadings),
    )


def side_by_side(spectra: Sequence[Spectrum]) -> Spectrum:
    """The points of spectra with the same blocks."""
    minima = [each.minima for each in spectra if each.minima is not None]
    return replace(
        spectra[0],
        ranges=np.hstack([each.ranges for each in spectra]),
        minima=np.hstack(minima) if len(minima) == len(spectra) else None,
    )
