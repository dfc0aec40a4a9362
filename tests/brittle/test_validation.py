"""The published and computed cases of tests/data/brittle."""

import csv
import math
import shutil
import tomllib

import numpy as np
import pytest

from support import DATA, working
from weldrules_brittle import formulas
from weldrules_brittle.subgrades import STRESS_RATIOS, TEMPERATURES, table

FOLDER = DATA / "brittle"
WORKED = tomllib.loads((FOLDER / "worked_cases.toml").read_text(encoding="utf-8"))
FACTORS = ("K_T27J", "K_ReH", "K_t", "K_temp")


def about(value, tolerance):
    return pytest.approx(value, abs=tolerance + 1e-9)


@pytest.mark.parametrize("case", WORKED["case"], ids=lambda case: case["name"])
def test_worked_case(job, case):
    shutil.copy(FOLDER / "fe_results.csv", job.folder)
    job.plate("item", **case["plate"]).facts("item", **case["facts"])
    if "weld" in case:
        job.plate("stem", 60).weld("weld", "stem item", joint="tee", length=200, **case["weld"])
        job.facts("weld", **case["facts"])
    result = job.result(case["rule"], "weld" if "weld" in case else "item")
    assert result.status == case["status"]
    assert case.get("answer", {}).items() <= result.answer.items()
    found = working(result) | dict(result.answer) | {"utilisation": result.utilisation}
    assert {key: found[key] for key in case["expect"]} == {k: about(*v) for k, v in case["expect"].items()}


def printed(name):
    with (FOLDER / name).open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        row |= [row["misprint"].split("=")] if row["misprint"] else []
        row |= {key: float(row[key]) for key in row.keys() - {"case", "source", "misprint"}}
    return rows


def predicted(row):
    factors = formulas.strain_factors(**{key: row[key] for key in ("T27J", "ReH", "t", "temperature")})
    K_eps = math.prod(factors)
    return dict(zip(FACTORS, factors, strict=True), K_eps=K_eps, eps_r=formulas.limit_strain(K_eps, row["M"]))


TESTS, LIMIT_CASES = printed("volz_tests.csv"), printed("volz_limit_cases.csv")


@pytest.mark.parametrize("row", TESTS + LIMIT_CASES, ids=lambda row: row["case"])
def test_row_of_volz(row):
    found = predicted(row)
    if "ratio" in row:
        found["ratio"] = row["eps_test"] / found["eps_r"]
    assert found == {key: about(row[key], row["tolerance"]) for key in found}


def test_scatter_that_the_manual_quotes():
    assert (len(TESTS), len(LIMIT_CASES)) == (31, 26)
    logs = np.log([row["eps_test"] / predicted(row)["eps_r"] for row in TESTS])
    assert (logs < 0).sum() == 17
    assert np.exp(logs.mean() - 1.645 * logs.std(ddof=1)) == about(0.67, 0.005)


def test_true_stress_strain_from_a_tensile_test():
    case = WORKED["true_stress_strain"]
    strain, stress = formulas.true_stress_strain(**case["inputs"])[1:].T
    assert list(strain) == [about(*each) for each in case["strain"]]
    assert list(stress) == [about(*each) for each in case["stress"]]


def test_true_stress_strain_from_strengths():
    total = [(0, 0), (0.002, 420), (0.15, 690), (1, 1200)]
    assert formulas.true_stress_strain(420, 600) == pytest.approx(np.array(total))
    plastic = [(0, 420), (0.15 - 690 / 210e3, 690), (1 - 1200 / 210e3, 1200)]
    assert formulas.true_stress_strain(420, 600, plastic=True) == pytest.approx(np.array(plastic))


@pytest.mark.parametrize(
    "wrong", [{"ReH": 700}, {"ReH": math.nan}, {"Z": 0.6}, {"e_m": 13, "R_u": 330, "Z": 65}]
)
def test_true_stress_strain_refuses(wrong):
    with pytest.raises(ValueError, match=r"ReH|e_m"):
        formulas.true_stress_strain(**{"ReH": 355, "Rm": 510} | wrong)


def cells():
    for fy_nom, rows in table().items():
        for row in rows:
            for (i, j), t_max in np.ndenumerate(row.cells):
                yield fy_nom, row, STRESS_RATIOS[i], TEMPERATURES[j], t_max


def test_every_cell_obeys_the_shift_rule():
    """For one class and stress, t_max depends only on T_Ed - T27J."""
    seen = {}
    for fy_nom, row, ratio, T_Ed, t_max in cells():
        assert seen.setdefault((fy_nom, ratio, T_Ed - row.T27J), t_max) == t_max
    assert len(list(cells())) == 546 + 483
    assert sum(row.unconfirmed.sum() for rows in table().values() for row in rows) == 132 + 483


def limit_temperature(fy_nom, T27J, t, ratio):
    """Of a plate with a longitudinal attachment and a surface crack, by R6 and Wallin's master curve."""
    a = 2e-6 * t**3 + 6e-4 * t**2 + 0.1341 * t + 0.6349
    x, fy = a / t, fy_nom - 0.25 * t
    f_w = np.cos(np.pi * 2.5 * a / (7.5 * t) * np.sqrt(x)) ** -0.5
    Y = (1.094 + 0.94333 * x**2 - 0.45231 * x**4) * f_w / np.sqrt(1.3228)
    M_k = np.maximum(1, 1.05027 * x**-0.283645)
    sigma_gy = fy * (1 - np.pi * 2.5 * a**2 / (2 * t * (5 * a + t)))
    L_r, psi = ratio * fy / sigma_gy, 100 / sigma_gy
    rho = (0.1 * psi**0.714 - 0.007 * psi**2 + 3e-5 * psi**5) * np.clip(4 * (1.05 - L_r), 0, 1)
    K = (ratio * fy + 100) * np.sqrt(np.pi * a / 1000) * Y * M_k / ((1 + 0.5 * L_r**2) ** -0.5 - rho)
    toughness = np.maximum(((K - 20) * (5 * a / 25) ** 0.25 - 10) / 70, 1e-9)
    return T27J - 18 - np.minimum(-52 * np.log(toughness), 120) - 7


def test_every_cell_agrees_with_fracture_mechanics():
    case, t = WORKED["fracture_mechanics"], np.linspace(5, 215, 841)
    assert limit_temperature(**case["inputs"]) == about(*case["T_limit"])
    excess = [
        np.interp(T_Ed, limit_temperature(fy_nom, row.T27J, t, ratio), t) - t_max
        for fy_nom, row, ratio, T_Ed, t_max in cells()
        if t_max < 200
    ]
    assert len(excess) == case["cells"]
    assert [min(excess), max(excess)] == [about(*bound) for bound in case["bounds"]]
