"""Faults that users of other tools have met.

An intermittent weld drawn as continuous, and two property sets of one name, are in tests/ifc.
"""

import math

import pytest
from pytest import approx

import weldrules
from ifc_builder import IfcBuilder, Length, fin_plate
from support import only


def with_project(ifc, folder, project=""):
    (folder / "weldrules.toml").write_text(project)
    return weldrules.check(ifc.write(folder))


@pytest.mark.parametrize("forces", [(-1500, -900), (-900, -1500)])
def test_a_through_chord_whose_force_steps_at_the_node(job, forces):
    job.member("chord", (-3000, 0, 0), (3000, 0, 0), "CHS 219.1x8", "S355J2H")
    for x, force in zip((0, 3000, 3000, 6000), (forces[0], *forces, forces[1]), strict=True):
        job.force(member="chord", x=x, N=force)
    step = (forces[1] - forces[0]) / math.sqrt(2)
    for name, x, force in (("a", -1500, step), ("b", 1500, -step)):
        job.node("k", (0, 0, 0)).member(name, "k", (x, 0, 1500), "CHS 114.3x6.3", "S355J2H")
        job.force(member=name, at="k", N=force)
    # EN 1993-1-8, Table 7.2. The chord's own force is that of the less compressed side.
    gamma, gap = 219.1 / 16, 219.1 - 114.3 * math.sqrt(2)
    k_g = gamma**0.2 * (1 + 0.024 * gamma**1.2 / (1 + math.exp(0.5 * gap / 8 - 1.33)))
    n_p = 900e3 / (math.pi * 211.1 * 8 * 355)
    resistance = k_g * (1 - 0.3 * n_p * (1 + n_p)) * 355 * 8**2 * math.sqrt(2) * (1.8 + 10.2 * 114.3 / 219.1)
    for brace in "ab":
        assert job.result("chs.resistance", part=brace).utilisation == approx(abs(step) * 1e3 / resistance)


def end_weld(job, section, roll=None, **forces):
    job.member("m", (0, 0, 0), (900, 0, 0), section, roll=roll).plate("wall", 20)
    job.sections["force"].clear()
    job.weld("w", "m wall", at="m.start", throat=5).force(member="m", at="m.start", **forces)
    return job.result("fillet.strength").utilisation


def test_a_section_wider_than_deep_is_not_stood_upright(job):
    flat = end_weld(job, "RHS 100x200x8", My=30)
    assert flat == approx(end_weld(job, "RHS 200x100x8", Mz=30))
    # As lines with square corners, W = b h + h^2 / 3: 33333 upright and 23333 flat.
    assert flat / end_weld(job, "RHS 200x100x8", My=30) == approx(33333 / 23333, rel=0.03)


def test_a_profile_wider_than_deep_in_ifc(tmp_path):
    ifc = IfcBuilder()
    ifc.member("m", ifc.i_profile(190, 200, 6.5, 10, 18), (0, 0, 0), (900, 0, 0))
    (member,) = with_project(ifc, tmp_path).model.members.values()
    assert (member.section.h, member.section.b, abs(member.frame.z[2])) == (190, 200, 1)


@pytest.mark.parametrize("section", ["IPE 300", "UPN 200", "L 150x100x10"])
@pytest.mark.parametrize(("roll", "y"), [(90, (0, 0, 1)), (180, (0, -1, 0)), (-90, (0, 0, -1))])
def test_the_forces_of_a_rolled_member_roll_with_it(job, section, roll, y):
    forces = {"N": 40, "Vy": 10, "Vz": 30, "My": 12, "Mz": -2}
    assert end_weld(job, section, None, **forces) == approx(end_weld(job, section, roll, **forces))
    assert job.read().members["m"].frame.y == approx(y)


def test_two_welds_that_share_a_property_set_keep_their_own_results(tmp_path):
    ifc = IfcBuilder()
    long, short = (fin_plate(ifc, length=length, properties={}, solid="axis")[0] for length in (200, 100))
    sharing = [reference for reference, guid in ifc.ids.items() if guid in (long, short)]
    ifc.properties(sharing, "Pset_FastenerWeld", {"Type1": "fillet", "a": Length(4)})
    (tmp_path / "weldrules.toml").write_text(
        '[[facts]]\nwhere = { kind = "weld" }\nends_full_size = true\nforces = [{ Vz = 250 }]'
    )
    outcome = weldrules.check(ifc.write(tmp_path), out=tmp_path, reports=())
    copy = pytest.importorskip("ifcopenshell").open(outcome.written[0])
    get_psets = pytest.importorskip("ifcopenshell.util.element").get_psets
    for weld, length, status in ((long, 200, "pass"), (short, 100, "fail")):
        expected = 250e3 / (2 * length * 4) / (360 / math.sqrt(3) / 0.8 / 1.25)
        assert only(outcome, "fillet.strength", weld).utilisation == approx(expected)
        sets = get_psets(copy.by_guid(weld))
        assert (sets["WeldRules_Summary"]["Status"], sets["Pset_FastenerWeld"]["a"]) == (status, 4)


@pytest.mark.parametrize("unit", ["mm", "m"])
@pytest.mark.parametrize(
    ("text", "throat"),
    [
        ("4.5", 4.5),
        ("4,5", 4.5),
        (" a = 4.5 mm", 4.5),
        ("a4.5", 4.5),
        ("z6", 6 / math.sqrt(2)),
        ("tbc", None),
    ],
)
def test_a_throat_stored_as_text(tmp_path, unit, text, throat):
    ifc = IfcBuilder(unit=unit)
    fin_plate(ifc, properties={"Type1": "fillet", "a": text}, solid="axis")
    (weld,) = with_project(ifc, tmp_path).model.welds.values()
    assert weld.throat == approx(throat)


def test_a_member_that_lost_its_material_is_asked_about(tmp_path):
    ifc = IfcBuilder()
    profile = ifc.i_profile(300, 150, 7.1, 10.7, 15)
    ifc.member("kept", profile, (0, 0, 0), (900, 0, 0))
    lost = ifc.ids[ifc.member("lost", profile, (0, 900, 0), (900, 900, 0), material=None)]
    outcome = with_project(ifc, tmp_path)
    result = only(outcome, "brittle.thickness", lost)
    assert (outcome.exit_code, result.status, "grade = " in result.remedy) == (3, "needs-input", True)


@pytest.mark.parametrize("name", ["PL60*200", "PL200*60", "BL 60x200", "FL200X60", "PLT60"])
def test_a_plate_with_no_shape_has_the_thickness_in_its_name(tmp_path, name):
    ifc = IfcBuilder()
    ifc.element("IFCPLATE", "plate", description=name, material="S355J2")
    # EN 1993-1-10, Table 2.1: S355J2 at -30 C and 0.75 fy may be 40 mm thick.
    assert only(with_project(ifc, tmp_path), "brittle.thickness").utilisation == approx(60 / 40)
