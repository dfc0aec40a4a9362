"""Which tubular joints the fatigue rules may pass."""

import pytest

K_JOINT = ("CHS 139.7x7.1", "CHS 76.1x5.6", (45, 135))
LARGE = ("CHS 406.4x16", "CHS 219.1x8")


@pytest.mark.parametrize(
    ("facts", "status"),
    [
        ({"action": "K", "joint_form": "plain"}, "pass"),
        ({"action": "X"}, "not-covered"),
        ({"action": "Y"}, "not-covered"),
        ({"joint_form": "flattened"}, "not-covered"),
        ({"joint_form": "flattened", "category": 36}, "pass"),
    ],
)
def test_table_8_7_is_for_plain_k_joints(job, facts, status):
    job.lattice(*K_JOINT).facts("j", spectrum=[[30, 2e6]], **facts)
    assert job.result("fatigue.nominal", part="b0").status == status


def test_efthymious_factors_are_for_plain_joints(job):
    job.lattice(*LARGE, [60]).facts("j", spectrum=[[10, 1e6]], joint_form="stiffened")
    assert job.result("fatigue.tubular-scf").status == "not-covered"


def test_the_chord_can_be_named(job):
    job.lattice("CHS 219.1x10", "CHS 219.1x10", (90, 270)).facts("j", spectrum=[[5, 1e6]], chord="b0")
    parts = {each.part for each in job.check().results if each.rule == "fatigue.tubular-scf"}
    assert parts == {"chord", "chord2"}
