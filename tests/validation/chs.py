"""Joints of circular hollow sections

Every published case is an X joint at 90 degrees, from Lipp (2016). K, T and Y joints, moments,
punching shear and plates on a tube have computed cases only.

![Lipp's tests against his formulas](lipp.png)

The tests of Lipp, and of Rasmussen and Hasham, against the characteristic loads of `chs.lipp-uls` and
`chs.lipp-sls`, with measured sizes and strengths. The service load is that at 1 % indentation.
All 15 ultimate loads lie above the prediction. Of the 17 service loads, 4 lie below it, by up to 9 %.
"""

import numpy as np

from chs_builder import gusset_builder, joint_builder
from support import Job
from validation.comparisons import of_result, published, series, table, worked
from weldrules_chs.formulas import cidect, en, lipp
from weldrules_chs.formulas.tubes import Tube

TESTS = table("chs/lipp_tests.csv")


def whole_checks():
    """Whole checks

    Each runs from a model file to a result. Lipp's loads are held to 0.5 %.
    """
    for case in worked("chs")["case"]:
        result = _result(case)
        assert result.figure().traces
        yield from of_result(case, result)


def _result(case):
    job = Job()
    if "plate" in case:
        return gusset_builder(job)(case["chord"], case["N0"][0], **case["plate"])
    find = joint_builder(job)(**case)
    if case["rule"] == "chs.lipp-sls":
        service = case.get("service", {"N": case["braces"][0][2], "N0": case["N0"][0]})
        job.loading("SLS", "sls-characteristic")
        for member, key in (("left", "N0"), ("right", "N0"), ("b1", "N"), ("b2", "N")):
            job.force("SLS", member=member, at="j", N=service[key])
    return find(case["rule"], case.get("part", "b1"))


def _chord(test):
    return Tube(test["d0_mm"], test["t0_mm"], test["f02_chord_MPa"])


def characteristic_load(test, state):
    """In kN."""
    chord = _chord(test)
    joint = (state, test["brace_load"], test["d1_mm"] / chord.d, chord.d / chord.t)
    return float(chord.fy * chord.t**2 * lipp.q(*joint) * lipp.qf(*joint, test["n"]) / 1e3)


@series
def predictions():
    """Lipp's predictions for 18 tests"""
    pairs = [(test, state, test[f"pub_N_{state.lower()}_k_kN"]) for state in ("ULS", "SLS") for test in TESTS]
    printed = [pair for pair in pairs if pair[-1]]
    assert len(printed) == 32
    for test, state, load in printed:
        about = (f"chs.lipp-{state.lower()}", "Lipp (2016), Tables 28 and 31", test["specimen"])
        yield published(*about, "N,k", characteristic_load(test, state), load, 0.005 * load)


@series
def code_values():
    """The code resistances that Lipp prints for his 12 tests

    Chord face failure by the formulas alone, as Q = 1.1 N_Rd / (f_y t0^2), printed to one decimal.
    """
    for test in TESTS[:12]:
        chord, d1, n = _chord(test), test["d1_mm"], test["n"]
        scale, beta = 1.1 * (0.9 if chord.fy > 355 else 1), d1 / chord.d
        by_en = en.k_p(-n) * en.face_x(chord, d1, 90) / (chord.fy * chord.t**2)
        by_cidect = cidect.qu_x(beta, chord.gamma) * cidect.qf(n, cidect.c1_compression(beta))
        about = ("Lipp (2016), Tables 13 to 19", test["specimen"], "Q")
        yield published("chs.resistance", *about, scale * by_en, test["pub_Q_en2005_times_1p1"], 0.05)
        yield published("chs.cidect", *about, scale * by_cidect, test["pub_Q_cidect_times_1p1"], 0.05)


@series
def scatter():
    """The scatter of Lipp's 288 FE runs about his formulas

    The mean and the coefficient of variation of FE result over formula. They test every entry of the
    matrices of Qf, the repaired and the refitted ones among them.
    """
    runs = table("chs/lipp_fe_study.csv")
    assert len(runs) == 288
    for row in table("chs/lipp_scatter.csv"):
        ratios = _ratios(row, runs)
        assert len(ratios) == row["points"]
        title = "{factor}, brace in {brace_load}, chord force: {chord}".format(**row)
        about = (f"chs.lipp-{row['state'].lower()}", row["source"], title)
        mean, cov = np.mean(ratios), 100 * np.std(ratios, ddof=1) / np.mean(ratios)
        yield published(*about, f"mean, {row['factor']}", mean, row["mean"], row["mean_tolerance"])
        yield published(*about, f"CoV in %, {row['factor']}", cov, row["cov_percent"], row["cov_tolerance"])


def _ratios(row, runs):
    state, load = row["state"], row["brace_load"]
    Q = {
        (run["beta"], run["d0_over_t0"], run["n"]): run[f"Q_{state.lower()}_fe"]
        for run in runs
        if run["brace_load"] == load and lipp.q(state, load, run["beta"], 10)
    }
    if row["factor"] == "Q":
        if (state, load) == ("SLS", "tension"):
            Q[1.0, 10.0, 0.0] = 24.08  # as his Table 30 has it
        return [q / lipp.q(state, load, beta, G, mean=True) for (beta, G, n), q in Q.items() if n == 0]
    sign = 1 if row["chord"] == "tension" else -1
    return [
        q / Q[beta, G, 0] / lipp.qf(state, load, beta, G, n) for (beta, G, n), q in Q.items() if sign * n >= 0
    ]


GROUPS = (whole_checks, predictions, code_values, scatter)
