"""Fillet and butt welds

The published cases cover the strength of side and end welds, the elastic distribution over two
lines, and the full-strength throat. Welds round a section, long joints, butt welds, detailing and
unstiffened flanges have computed cases only.

`fillet.strength` is also compared with [IDEA StatiCa](README.md#another-program).
"""

from validation.comparisons import published
from validation.welds import weld_cases
from weldrules_fillet import formulas


def whole_checks():
    """Whole checks

    Each runs from a model file to a result. The resistance is the load over the utilisation.
    """
    return weld_cases("fillet")


def full_strength_ratios():
    """Throat over wall for two full-strength fillets

    The formula alone, with the strengths that give the printed ratios.
    """
    source = "Steel Buildings in Europe, design guides, Part 5"
    rows = ((235, 360, 0.8, 0.46), (275, 430, 0.85, 0.48), (355, 510, 0.9, 0.55), (460, 550, 1, 0.74))
    for f_y, f_u, beta_w, ratio in rows:
        factors = {"f_y": f_y, "f_u": f_u, "beta_w": beta_w, "gamma_M0": 1, "gamma_M2": 1.25}
        ours = formulas.full_strength_throat(1, faces=2, **factors)
        yield published("fillet.full-strength", source, f"S{f_y}, f_u = {f_u}", "a/t", ours, ratio, 0.005)


GROUPS = (whole_checks, full_strength_ratios)
