"""Published and computed values, from tests/data/chs."""

import csv
import tomllib

import numpy as np
import pytest

from support import DATA, only, working
from weldrules import check
from weldrules_chs.formulas import cidect, en, lipp
from weldrules_chs.formulas.tubes import Tube


def table(name):
    with (DATA / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


CASES = tomllib.loads((DATA / "chs/worked_cases.toml").read_text())["case"]
TESTS, RUNS = table("chs/lipp_tests.csv"), table("chs/lipp_fe_study.csv")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_worked_case(case, job, joint, gusset):
    if "plate" in case:
        result = gusset(case["chord"], case["N0"][0], **case["plate"])
    else:
        find = joint(**case)
        if case["rule"] == "chs.lipp-sls":
            service = case.get("service", {"N": case["braces"][0][2], "N0": case["N0"][0]})
            job.loading("SLS", "sls-characteristic")
            for member, key in (("left", "N0"), ("right", "N0"), ("b1", "N"), ("b2", "N")):
                job.force("SLS", member=member, at="j", N=service[key])
        result = find(case["rule"], case.get("part", "b1"))
    assert result.status == case["status"], result.message
    found = working(result) | {"utilisation": result.utilisation}
    for symbol, (value, tolerance) in case["expect"].items():
        assert found[symbol] == pytest.approx(value, abs=tolerance), symbol
    assert result.figure().traces


def test_the_worked_model(tmp_path):
    project = tmp_path / "weldrules.toml"
    project.write_text('[[facts]]\nwhere = { kind = "joint", id = "k" }\naction = "K"\ngap = 40\n')
    outcome = check(DATA / "cases.xml", project=project, select=["chs"])
    rows = [row for row in table("expected.csv") if row["rule"].startswith("chs")]
    assert len(rows) == 2
    for row in rows:
        result = only(outcome, row["rule"], row["item"], row["part"])
        assert result.utilisation == pytest.approx(float(row["utilisation"]), abs=5e-4)


def specimen(row):
    chord = Tube(*(float(row[key]) for key in ("d0_mm", "t0_mm", "f02_chord_MPa")))
    return chord, float(row["d1_mm"]), float(row["n"])


def test_lipps_32_predictions():
    compared = 0
    for row in TESTS:
        chord, d1, n = specimen(row)
        for state in ("ULS", "SLS"):
            if published := row[f"pub_N_{state.lower()}_k_kN"]:
                joint = (state, row["brace_load"], d1 / chord.d, chord.d / chord.t)
                predicted = chord.fy * chord.t**2 * lipp.q(*joint) * lipp.qf(*joint, n) / 1e3
                assert predicted == pytest.approx(float(published), rel=0.005), row["specimen"]
                compared += 1
    assert compared == 32


@pytest.mark.parametrize("row", TESTS[:12], ids=lambda row: row["specimen"])
def test_the_code_values_that_lipp_publishes(row):
    chord, d1, n = specimen(row)
    scale, beta = 1.1 * (0.9 if chord.fy > 355 else 1), d1 / chord.d
    by_en = en.k_p(-n) * en.face_x(chord, d1, 90) / (chord.fy * chord.t**2)
    by_cidect = cidect.qu_x(beta, chord.gamma) * cidect.qf(n, cidect.c1_compression(beta))
    assert scale * by_en == pytest.approx(float(row["pub_Q_en2005_times_1p1"]), abs=0.05)
    assert scale * by_cidect == pytest.approx(float(row["pub_Q_cidect_times_1p1"]), abs=0.05)


@pytest.mark.parametrize("row", table("chs/lipp_scatter.csv"), ids=lambda row: "-".join([*row.values()][:4]))
def test_lipps_scatter(row):
    state, load = row["state"], row["brace_load"]
    runs = {
        tuple(float(run[key]) for key in ("beta", "d0_over_t0", "n")): float(run[f"Q_{state.lower()}_fe"])
        for run in RUNS
        if run["brace_load"] == load and lipp.q(state, load, float(run["beta"]), 10)
    }
    if row["factor"] == "Q":
        if (state, load) == ("SLS", "tension"):
            runs[1.0, 10.0, 0.0] = 24.08  # as his Table 30 has it
        ratios = [q / lipp.q(state, load, beta, G, mean=True) for (beta, G, n), q in runs.items() if n == 0]
    else:
        sign = 1 if row["chord"] == "tension" else -1
        ratios = [
            q / runs[beta, G, 0] / lipp.qf(state, load, beta, G, n)
            for (beta, G, n), q in runs.items()
            if sign * n >= 0
        ]
    assert (len(RUNS), len(ratios)) == (288, int(row["points"]))
    assert np.mean(ratios) == pytest.approx(float(row["mean"]), abs=float(row["mean_tolerance"]))
    scatter = 100 * np.std(ratios, ddof=1) / np.mean(ratios)
    assert scatter == pytest.approx(float(row["cov_percent"]), abs=float(row["cov_tolerance"]))
