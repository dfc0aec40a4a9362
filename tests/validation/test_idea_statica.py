"""Results of IDEA StatiCa Connection. They are third-party data, so the manual only describes them."""

import json
import math

import pytest
from pytest import approx

from fatigue_builder import FatigueJob
from support import working


def test_static_utilisations(corpus, job):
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


def test_fatigue_stresses(corpus, tmp_path):
    job = FatigueJob(tmp_path).basis(gamma_Mf=1.0)
    for case in json.loads((corpus / "idea-weld-results/cases.json").read_text("utf-8"))["fatigue"]:
        sigma, tau = case["inputs"]["sigma_perp_MPa"], case["inputs"]["tau_perp_MPa"]
        # On 1000 mm2 of throat at 45 degrees, a kN is a MPa.
        forces = {"N": (sigma + tau) / math.sqrt(2), "Vy": (sigma - tau) / math.sqrt(2)}
        job.sections["force"].clear()
        job.straight(length=100).state("F", 1e6, w=forces)
        found = working(job.nominal(detail="cruciform_root", misalignment=0))["largest delta_sigma_wf"]
        assert found == approx(case["program_output"]["max_equivalent_stress_MPa"])
