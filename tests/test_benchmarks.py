"""The generated models are fair work: every weld and row is read, and no rule raises."""

import sys
from pathlib import Path

import numpy as np

import weldrules

sys.path.insert(0, str(Path(__file__).parent.parent))
from benchmarks.analysis import Structure, trusses, write_iom, write_native
from benchmarks.halls import WELDS_A_FRAME, write_girder, write_halls


def test_the_halls_are_welded_and_loaded(tmp_path):
    model, structure = write_halls(tmp_path, frames=2)
    outcome = weldrules.check(model, forces=[write_native(tmp_path / "analysis.xml", structure)])
    welds = outcome.model.welds.values()
    assert outcome.verdict != "error"
    assert len(welds) == 2 * WELDS_A_FRAME
    assert all(weld.ordered and weld.seams for weld in welds)
    assert any(result.rule == "fillet.strength" and result.loading for result in outcome.results)


def test_the_girder_is_stitched_and_each_weld_has_its_entry(tmp_path):
    model = weldrules.read(write_girder(tmp_path, welds=5))
    assert [(weld.throat, len(weld.seams)) for weld in model.welds.values()] == [(4, 1)] * 5
    assert not model.warnings


def test_a_truss_is_the_same_in_both_formats(tmp_path):
    structure = Structure(trusses(joints=25, cases=2), cases=2, combinations=3, combined=True, stations=3)
    native = weldrules.check(write_native(tmp_path / "native.xml", structure))
    iom = weldrules.check(write_iom(tmp_path / "iom.xml", structure))
    for outcome in (native, iom):
        assert outcome.verdict != "error"
        assert not outcome.model.warnings
        assert len(outcome.model.joints) == 25
    for name, member in native.model.members.items():
        other = iom.model.members[name]
        assert other.section.thickness == member.section.thickness
        np.testing.assert_allclose(other.forces.values, member.forces.values, atol=100)
