"""From fatigue tests to a detail category. `evaluate` and `Evaluation` are public."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from weldrules_fatigue.curves.sn import REFERENCE_CYCLES, rounded_down

__all__ = ["Evaluation", "evaluate"]

_SURVIVAL = 0.95


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """Strengths are ranges at 2e6 cycles, in MPa."""

    failures: int
    slope: float
    mean: float
    characteristic: float
    """The one-sided 95 % prediction bound."""
    deviation: float
    """The standard deviation of log10 N."""
    category: int | None
    """The characteristic strength, rounded down to the series of EN 1993-1-9; None below 36."""


def evaluate(
    ranges: ArrayLike, cycles: ArrayLike, *, slope: float | None = 3, distance_term: bool = True
) -> Evaluation:
    """Regress log N on log range, for the tests that failed; leave run-outs out.

    A `slope` of None is fitted. The bound widens with the distance from the tests to 2e6 cycles, as
    in Breunig (2022). Weidner (2022) drops that term for a fixed slope: `distance_term=False`.
    Raises ValueError if the tests cannot be evaluated.
    """
    S, N = np.asarray(ranges, dtype=float), np.asarray(cycles, dtype=float)
    if S.ndim != 1 or S.shape != N.shape or not (np.isfinite(S * N) & (S > 0) & (N > 0)).all():
        raise ValueError("each test needs a range and a number of cycles above 0")
    x, y, n = np.log10(S), np.log10(N), len(S)
    freedom = n - (1 if slope is not None else 2)
    if freedom < 1:
        raise ValueError(f"at least {n - freedom + 1} failures are needed, not {n}")
    S_xx = float(((x - x.mean()) ** 2).sum())
    widens = distance_term or slope is None
    if widens and np.ptp(x) == 0:
        raise ValueError("the tests must have at least two stress ranges")
    m = -float((x - x.mean()) @ (y - y.mean())) / S_xx if slope is None else float(slope)
    if not 0.1 <= m < math.inf:
        raise ValueError(f"the life must fall as the range rises, but the slope is {m:.3g}")
    log_a = y.mean() + m * x.mean()
    s = math.sqrt(((y + m * x - log_a) ** 2).sum() / freedom)
    x_50 = (log_a - math.log10(REFERENCE_CYCLES)) / m
    k = _student(_SURVIVAL, freedom) * math.sqrt(1 + 1 / n + ((x_50 - x.mean()) ** 2 / S_xx if widens else 0))
    characteristic = float(10 ** (x_50 - k * s / m))
    return Evaluation(
        failures=n,
        slope=m,
        mean=float(10**x_50),
        characteristic=characteristic,
        deviation=s,
        category=int(rounded_down(characteristic)) or None,
    )


def _student(probability: float, freedom: int) -> float:
    """The quantile of Student's t. With t = sqrt(f) tan(angle), its density is cos(angle)^(f - 1)."""
    angles = np.linspace(0, min(math.pi / 2, 12 / math.sqrt(freedom)), 20001)
    density = np.cos(angles) ** (freedom - 1)
    area = np.concatenate([[0], np.cumsum(density[1:] + density[:-1])])
    return math.sqrt(freedom) * math.tan(np.interp(2 * probability - 1, area / area[-1], angles))
