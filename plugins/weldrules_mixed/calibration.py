"""A correlation factor from tests on side welds, by EN 1990 Annex D as Kleiner (2018) applies it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from weldrules import Array

__all__ = ["Calibration", "Strengths", "calibrate"]

FEWEST_TESTS = 4
_K_D_INFINITE = 3.04
# EN 1990 Table D2, V_X unknown. It ends at 30; that value is kept up to 100 tests.
_K_DN = {4: 11.4, 5: 7.85, 6: 6.36, 8: 5.07, 10: 4.51, 20: 3.64, 30: 3.44}
_MANY_TESTS = 100
_V_PARENT, _V_FILLER = 0.04, 0.06


class Strengths(NamedTuple):
    """The tensile strength of a material in MPa: each is one number, or one for each test."""

    measured: ArrayLike
    nominal: ArrayLike
    mean: ArrayLike
    """Of all production, not of the tested batch."""
    deviation: ArrayLike
    """The standard deviation of all production."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Calibration:
    n: int
    b: float
    """The slope of test against prediction."""
    V_delta: float
    """The scatter about that slope."""
    V_r: float
    """The scatter of the resistance, with that of its variables."""
    gamma_star: float
    """The partial factor that the prediction needs on nominal strengths."""
    beta_w: float
    predicted: Array
    """The shear strength of each test from its measured materials, MPa."""


def calibrate(
    tau: ArrayLike,
    parent: Strengths,
    filler: Strengths,
    *,
    procedure: int = 1,
    V_A: float = 0.11,
    weights: tuple[float, float] = (0.25, 0.75),
    beta_in: float = 1.0,
    gamma_M2: float = 1.25,
) -> Calibration:
    """beta_w for tau_Rd = (x f_u,parent + y f_u,filler) / (sqrt(3) beta_w gamma_M2), with `weights` x and y.

    `tau` is the peak load over the fracture area of each test of one filler class, and `parent` its
    weaker part. Procedure 1 is the standard one; procedure 2, Kleiner's, weights the scatter of each
    material by its share of the strength. `V_A` is the scatter of the fracture area. `beta_in` is the
    factor in the prediction: it scales b and gamma_star, and leaves beta_w as it is.

    Raises ValueError on fewer than four tests, or on a value that is not positive and finite.
    """
    r_e = np.asarray(tau, dtype=float)
    if r_e.ndim != 1 or len(r_e) < FEWEST_TESTS:
        raise ValueError(f"at least {FEWEST_TESTS} tests are needed")
    if procedure not in (1, 2):
        raise ValueError("the procedure is 1 or 2")
    P, F = (np.array([np.broadcast_to(v, r_e.shape) for v in each], dtype=float) for each in (parent, filler))
    positive = np.concatenate([r_e, *P[:3], *F[:3], [beta_in, gamma_M2, sum(weights)]])
    others = np.concatenate([P[3], F[3], [V_A, *weights]])
    if not (np.isfinite([*positive, *others]).all() and positive.min() > 0 and others.min() >= 0):
        raise ValueError("strengths and factors must be finite and positive")
    (x, y), n = weights, len(r_e)
    r_t, r_n, r_m = (x * P[:3] + y * F[:3]) / (np.sqrt(3) * beta_in)

    b = r_e @ r_t / (r_t @ r_t)
    V_delta2 = np.expm1(np.var(np.log(r_e / (b * r_t)), ddof=1))
    if procedure == 1:
        V_rt2 = np.full(n, _V_PARENT**2 + _V_FILLER**2 + V_A**2)
    else:
        V_rt2 = ((x * P[3]) ** 2 + (y * F[3]) ** 2) / (x * P[2] + y * F[2]) ** 2 + V_A**2
    Q = np.sqrt(np.log1p(V_rt2 + V_delta2))
    if not Q.all():
        raise ValueError("there is no scatter at all")
    k_dn = _K_D_INFINITE if n > _MANY_TESTS else np.interp(n, list(_K_DN), list(_K_DN.values()))
    r_d = b * r_m * np.exp(-(_K_D_INFINITE * np.log1p(V_rt2) + k_dn * np.log1p(V_delta2)) / Q - 0.5 * Q**2)
    gamma_star = float(np.mean(r_n / r_d))
    return Calibration(
        n=n,
        b=float(b),
        V_delta=float(np.sqrt(V_delta2)),
        V_r=float(np.sqrt(V_delta2 + V_rt2.mean())),
        gamma_star=gamma_star,
        beta_w=beta_in * gamma_star / gamma_M2,
        predicted=r_t,
    )
