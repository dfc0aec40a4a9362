"""Published values, and cases worked out apart from this code. Tolerances are their rounding."""

import json

import pytest

from weld_cases import computed, read_cases
from weldrules_fillet import formulas


@pytest.mark.parametrize("case", read_cases("fillet"), ids=lambda case: case["title"])
def test_worked_case(job, case):
    assert computed(job, case) == pytest.approx(case["value"], abs=case["tolerance"])


@pytest.mark.parametrize(
    ("f_y", "f_u", "beta_w", "ratio"),
    [(235, 360, 0.8, 0.46), (275, 430, 0.85, 0.48), (355, 510, 0.9, 0.55), (460, 550, 1, 0.74)],
)
def test_full_strength_ratios_of_steel_buildings_in_europe(f_y, f_u, beta_w, ratio):
    factors = {"f_y": f_y, "f_u": f_u, "beta_w": beta_w, "gamma_M0": 1, "gamma_M2": 1.25}
    assert formulas.full_strength_throat(1, faces=2, **factors) == pytest.approx(ratio, abs=0.005)


def test_idea_statica_results(corpus, job):
    """Each set of throat stresses is put on one line of weld by the forces that cause it."""
    cases = json.loads((corpus / "idea-weld-results/cases.json").read_text())["static"]
    assert len(cases) == 8
    job.plate("p", 10, "S 355").plate("s", 20, "S 355").facts({"kind": "weld"}, ends_full_size=True)
    for case in cases:
        given = case["inputs"]
        sigma, tau, along = (given[f"{name}_MPa"] for name in ("sigma_perp", "tau_perp", "tau_par"))
        kN = given["throat_mm"] * given["length_mm"] / 1e3
        line = {"start": "0 0", "end": f"0 {given['length_mm']}", "toe": "1 0", "throat": given["throat_mm"]}
        job.weld(case["id"], "p s", [line], joint="tee")
        job.force(
            weld=case["id"], N=kN * (sigma + tau) / 2**0.5, Vy=kN * (tau - sigma) / 2**0.5, Vz=kN * along
        )
    for case in cases:
        expected = case["program_output"]["utilisation"]
        assert job.result("fillet.strength", case["id"]).utilisation == pytest.approx(expected, rel=1e-6)
