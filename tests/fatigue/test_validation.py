"""The published and computed cases of tests/data/fatigue."""

import csv
import json
import math
import tomllib

import numpy as np
import pytest
from pytest import approx

from support import DATA, working
from weldrules_fatigue.breunig import formulas as hfmi
from weldrules_fatigue.curves.sn import Curve
from weldrules_fatigue.sn_tests import evaluate
from weldrules_fatigue.tubular import formulas as efthymiou
from weldrules_fatigue.weidner import formulas as weidner

CASES = tomllib.loads((DATA / "fatigue/worked_cases.toml").read_text("utf-8"))["case"]


def table(name):
    def number(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    with (DATA / "fatigue" / name).open(encoding="utf-8") as file:
        return [{key: number(text) for key, text in row.items()} for row in csv.DictReader(file)]


def fit(row, **options):
    series = row["series"]
    tests = [t for t in table("sn_tests.csv") if series in (t["series"], t["series"].split()[0])]
    ranges, cycles = zip(*((t["range"], t["cycles"]) for t in tests if not t["runout"]), strict=True)
    return evaluate(ranges, cycles, slope=None if row["slope"] == "free" else row["slope"], **options)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_worked_case(job, case):
    job.basis(**case.get("basis", {"gamma_Mf": 1.15})).fatigue(**case.get("fatigue", {}))
    if "joint" in case:
        job.lattice(**case["joint"])
    else:
        job.splice(case["splice"]) if "splice" in case else job.straight(**case["weld"])
    if "ranges" in case:
        job.state("F", **case["ranges"])
    item, part = ("j", "b0") if "joint" in case else ("w", None)
    if "facts" in case:
        job.facts(item, **case["facts"])
    result = job.result(case["rule"], item, part)
    assert result.status == case["status"], result.message
    found = working(result) | dict(result.answer) | {"utilisation": result.utilisation}
    for key, (value, tolerance) in case.get("expect", {}).items():
        assert found[key] == approx(value, abs=tolerance), key


@pytest.mark.parametrize("row", table("bridge_utilisations.csv"), ids=lambda row: row["item"])
def test_bridge_utilisation(job, row):
    job.straight().basis(gamma_Mf=row["gamma_Mf"])
    result = job.nominal(category=row["category"], equivalent_range=row["equivalent_range"])
    assert result.utilisation == approx(row["published"], abs=row["tolerance"])


def test_the_curve_of_category_71():
    curve = Curve(71)
    assert (curve.fatigue_limit, curve.cut_off_limit) == approx((52.31, 28.73), abs=0.005)
    assert curve.endurance(np.array([100.0, 40, 25, 0])) == approx([715_822, 19_130_593, math.inf, math.inf])
    assert Curve(80, 5).cut_off_limit == approx(0.4573 * 80, abs=0.005)


def test_hfmi_categories():
    for row in table("hfmi_categories.csv"):
        grade, R = int(row["grade"]), row["R"]
        assert hfmi.dast_strength(row["detail"], grade, np.array([R])) == [row["published_dast"] or 0]
        assert hfmi.iiw_category(row["as_welded"], grade, R) == row["published_iiw"]


def test_hfmi_crossings():
    for row in table("hfmi_crossings.csv"):
        stress_range, cycles = hfmi.crossing(row["as_welded"], row["treated"])
        assert stress_range == approx(row["published_range"], rel=row["relative_tolerance"])
        assert cycles == approx(row["published_cycles"] or 25_849, rel=row["relative_tolerance"])


@pytest.mark.parametrize("row", table("sn_breunig.csv"), ids=lambda row: f"{row['series']}-{row['slope']}")
def test_breunigs_statistics(row):
    found = fit(row)
    for kind in ("computed", "published") if row["published_tolerance"] else ("computed",):
        expected = (row[f"{kind}_mean"], row[f"{kind}_characteristic"])
        assert (found.mean, found.characteristic) == approx(expected, rel=row[f"{kind}_tolerance"])


@pytest.mark.parametrize("row", table("sn_weidner.csv"), ids=lambda row: f"{row['series']}-{row['slope']}")
def test_weidners_statistics(row):
    found = fit(row, distance_term=False)
    assert found.characteristic == approx(row["published_characteristic"], abs=row["tolerance"])
    assert row["published_mean"] in (None, approx(found.mean, abs=row["tolerance"]))


def test_crack_growth_strengths():
    rows = table("crack_growth_strengths.csv")
    assert len(rows) == 150
    for row in rows:
        flaw = (row["t"], row["misalignment"], row["depth"], row["aspect"], weidner.MEAN_RATES[row["steel"]])
        for kind in ("computed", "published"):
            assert weidner.surface_crack_strength(*flaw) == approx(row[kind], rel=row[f"{kind}_tolerance"])


@pytest.mark.parametrize("row", table("crack_growth_lives.csv"), ids=lambda row: f"{row['published']:.0f}")
def test_crack_growth_lives(row):
    paris, flaw = weidner.MEAN_RATES[row["steel"]], (row["t"], row["misalignment"], 0.5)
    if row["crack"] == "long":
        strength = weidner.long_crack_strength(*flaw, paris, L=6.64)  # the root width of that series
    else:
        strength = weidner.surface_crack_strength(*flaw, 0.5, paris, row["final_depth"] or 0.0)
    for kind in ("computed", "published"):
        assert 2e6 * (strength / 71) ** paris.m == approx(row[kind], rel=row[f"{kind}_tolerance"])


def test_weidners_root_scf_and_flaw_table():
    tubes = [(914, 43.6), (559, 25.4), (406.4, 20), (219.1, 11)]
    assert [weidner.root_scf(d, t, t / 10) for d, t in tubes] == approx(
        [1.280, 1.266, 1.289, 1.295], abs=5e-4
    )
    flaws = [(0.5, 2), (1, 2), (1, 20)]
    assert [weidner.tabulated_category("S355J2H", 20, 2, *flaw) for flaw in flaws] == [71, 63, None]


def test_efthymious_factors():
    y = efthymiou.Geometry(219.1 / 406.4, 12.7, 0.5, 8000 / 406.4, 60)
    expected = [5.577, 3.162, 1.962, 4.176, 5.076, 2.830, 2.563, 3.975]
    assert np.ravel(efthymiou.y_joint(y, 0.7)) == approx(expected, abs=5e-4)
    expected = [10.088, 1.445, 2.169, 4.787, 8.139, 2.411, 2.476, 4.557]
    assert np.ravel(efthymiou.x_joint(y._replace(alpha=3200 / 406.4, theta=90), 1)) == approx(
        expected, abs=5e-4
    )
    assert efthymiou.DnvCurve(8).endurance(np.array([121.4])) == approx([1.688e6], rel=1e-3)
    assert efthymiou.CidectCurve(8).endurance(np.array([121.4, 61.0])) == approx([3.80e6, math.inf], rel=2e-3)


def test_weld_stress_agrees_with_idea_statica(job, corpus):
    for case in json.loads((corpus / "idea-weld-results/cases.json").read_text("utf-8"))["fatigue"]:
        sigma, tau = case["inputs"]["sigma_perp_MPa"], case["inputs"]["tau_perp_MPa"]
        # On 1000 mm2 of throat at 45 degrees, a kN is a MPa.
        forces = {"N": (sigma + tau) / math.sqrt(2), "Vy": (sigma - tau) / math.sqrt(2)}
        job.sections["force"].clear()
        job.straight(length=100).state("F", 1e6, w=forces)
        found = working(job.nominal(detail="cruciform_root", misalignment=0))["largest delta_sigma_wf"]
        assert found == approx(case["program_output"]["max_equivalent_stress_MPa"])
