"""Mixed grades and fillers

The published cases are the design strengths and the statistics of Kleiner (2018). His final factors
also rest on 139 tests that he does not list, so they are taken as printed and cannot be derived here.

![Kleiner's tests against his model](kleiner.png)

The 52 lap joints against the model of `mixed.kleiner`, with measured strengths and no partial factor.
Stresses are on the fracture area. These tests are among those that the model was fitted to.
Four lie below the prediction, by up to 9 %; the rule divides it by gamma_M2 = 1.25.
"""

import numpy as np

from validation.comparisons import published, series, table
from validation.welds import weld_cases
from weldrules_mixed.calibration import Strengths, calibrate

TESTS = table("mixed/kleiner_tests.csv")
# Nominal value, mean and standard deviation in production (Kleiner 2018, chapter 11).
POPULATIONS = {
    "S355J2+N": (490, 533.44, 16.53),
    "S460ML": (540, 632.73, 23.18),
    "S690QL": (770, 846.2, 29.73),
    "G46": (530, 610.0, 32.77),
    "G69": (770, 818.5, 40.98),
    "G89": (940, 1001.5, 57.06),
}
_SELECTORS = ("filler", "welding", "grade_weaker")


def whole_checks():
    """Whole checks

    Each runs from a model file to a result. On 1000 mm2 of throat, a resistance in kN is a strength in MPa.
    """
    return weld_cases("mixed")


@series
def calibrations():
    """Kleiner's 20 statistical evaluations

    Those that rest on his own 52 tests alone, by EN 1990 Annex D.
    """
    for row in table("mixed/kleiner_statistics.csv"):
        found = _calibrated(row)
        title = ", ".join(row[key] for key in _SELECTORS) + f", procedure {row['procedure']:g}"
        for quantity, ours, expected, tolerance in (
            ("n", found.n, row["n"], 0),
            ("b", found.b, row["b_published"], 0.01),
            ("V_delta, %", 100 * found.V_delta, row["V_delta_published_pct"], 0.01),
            ("V_r", found.V_r, row["V_r_published"], 0.001),
            ("gamma*", found.gamma_star, row["gamma_star_published"], 0.01),
            ("beta_w", found.beta_w, row["beta_w_published"], 0.01),
        ):
            if expected is not None:
                about = ("weldrules calibrate", "Kleiner (2018), chapter 11", title)
                yield published(*about, quantity, ours, expected, tolerance)


def _calibrated(row):
    tests = [test for test in TESTS if all(row[key] in ("all", test[key]) for key in _SELECTORS)]

    def strengths(name, measured):
        return Strengths(*np.array([(test[measured], *POPULATIONS[test[name]]) for test in tests]).T)

    return calibrate(
        [test["tau_max_MPa"] for test in tests],
        strengths("grade_weaker", "fu_parent_measured_MPa"),
        strengths("filler", "fu_filler_measured_MPa"),
        procedure=int(row["procedure"]),
        V_A=row["V_A"],
        weights=(row["weight_parent"], row["weight_filler"]),
        beta_in=row["beta_in"],
    )


GROUPS = (whole_checks, calibrations)
