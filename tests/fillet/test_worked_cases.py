"""Published values, and cases worked out apart from this code. Tolerances are their rounding."""

import json

import pytest

from support import mentions, working
from weldrules_fillet import formulas


def near(value):
    return pytest.approx(value, abs=0.5 * 10 ** -len(str(value).partition(".")[2]))


@pytest.mark.parametrize(
    ("grade", "annex", "f_vwd"),
    [
        ("S460M", "recommended", 249.4),
        ("S460M", "DE", 293.4),
        ("S690Q", "recommended", 355.6),
        ("S690Q", "DE", 296.4),
    ],
)
def test_side_weld_strengths_published_by_kleiner(pair, grade, annex, f_vwd):
    result = pair("lap", grade).basis(annex=annex).result("fillet.strength")
    assert working(result)["f_vw,d"] == near(f_vwd)


@pytest.mark.parametrize(("component", "kN_per_mm"), [("Vz", 1.01), ("Vy", 1.24)])
def test_blue_book_weld_resistances(pair, component, kN_per_mm):
    job = pair("lap", "S355", throat=4.2, sides=1, load={component: 100}).basis(strengths="product")
    assert 100 / 200 / job.result("fillet.strength").utilisation == near(kN_per_mm)


@pytest.mark.parametrize(
    ("f_y", "f_u", "beta_w", "ratio"),
    [(235, 360, 0.8, 0.46), (275, 430, 0.85, 0.48), (355, 510, 0.9, 0.55), (460, 550, 1, 0.74)],
)
def test_full_strength_ratios_of_steel_buildings_in_europe(f_y, f_u, beta_w, ratio):
    factors = {"f_y": f_y, "f_u": f_u, "beta_w": beta_w, "gamma_M0": 1, "gamma_M2": 1.25}
    assert formulas.full_strength_throat(1, faces=2, **factors) == near(ratio)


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


@pytest.mark.parametrize(
    ("length", "ends", "force", "utilisation"),
    [(200, True, 300, 0.746), (200, None, 300, 0.777), (900, True, 1629.5, 1.0001)],
)
def test_lap(pair, length, ends, force, utilisation):
    result = pair("lap", "S355", length=length, ends=ends, load={"Vz": force}).result("fillet.strength")
    assert result.utilisation == pytest.approx(utilisation, abs=5e-4)
    assert mentions(result.assumptions, "not full size") == (ends is None)


METHODS = ("directional", "simplified")


@pytest.mark.parametrize(("method", "utilisation"), [("directional", 0.728), ("simplified", 0.876)])
def test_plate(pair, method, utilisation):
    result = pair(load={"N": 100, "Vz": 80, "My": 6}).basis(weld_method=method).result("fillet.strength")
    assert result.utilisation == near(utilisation)
    assert method in result.message.lower()


ENDS = {
    "I": ("IPE 300", "S355", {"throat": 6, "web_throat": 4}, {"N": 50, "Vz": 150, "My": 90}, (0.601, 0.736)),
    "RHS": (
        "RHS 200x100x8",
        "S355J2H",
        {"throat": 5},
        {"N": 100, "Vz": 60, "My": 30, "Mz": 5},
        (0.807, 0.986),
    ),
    "CHS": (
        "CHS 168.3x8",
        "S355J2H",
        {"throat": 5},
        {"N": 200, "Vz": 50, "Mx": 10, "My": 15},
        (0.710, 0.826),
    ),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", ENDS)
def test_member_end(job, shape, method):
    section, grade, throats, load, utilisations = ENDS[shape]
    job.member("m", (0, 0, 0), (1000, 0, 0), section, grade).plate("s", 30, grade)
    job.weld("w", "m s", at="m.start", **throats).force(member="m", at="m.start", **load)
    result = job.basis(weld_method=method).result("fillet.strength", "w")
    assert result.utilisation == pytest.approx(utilisations[METHODS.index(method)], abs=5e-4)


def test_signs_on_an_angle_of_two_lines(pair):
    lines = [{"start": "0 0", "end": "100 0", "toe": "0 -1"}, {"start": "0 0", "end": "0 150", "toe": "-1 0"}]
    job = pair(
        None, lines=lines, length=None, sides=None, throat=5, load={"N": 20, "Vz": -30, "Mx": 2, "My": 3}
    )
    steps = working(job.result("fillet.strength"))
    assert (steps["sigma_perp"], steps["tau_perp"], abs(steps["tau_par"])) == (
        near(66.97),
        near(136.68),
        near(33.39),
    )
    assert job.basis(weld_method="simplified").result("fillet.strength").utilisation == pytest.approx(
        0.750, abs=5e-4
    )


def test_plate_on_an_unstiffened_flange(job):
    job.member("c", (0, 0, 0), (0, 0, 3000), "HEA 200", "S235").plate("p", 10.7, "S235")
    result = job.weld("w", "p c", joint="tee", length=150, sides=2, throat=5).result(
        "fillet.unstiffened-flange"
    )
    steps = working(result)
    assert (steps["k"], steps["b_eff"], steps["b_eff,min"]) == (near(0.9346), near(107.9), near(97.9))
    assert result.status == "pass"
    assert mentions(result.notes, "Unconfirmed")
