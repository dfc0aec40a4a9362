"""An IFC model and an analysis model of the same structure, for the tests of merging."""

import math

import numpy as np
from maker import beads
from maker.ifc_writer import IfcWriter

import weldrules
from support import ROOT, Job, only

__all__ = ["SAMPLES", "Pair", "axes_of", "beads", "check_sample"]

SAMPLES = ROOT / "sample_models"


def check_sample(name, *forces, **options):
    folder = SAMPLES / name
    return weldrules.check(folder / f"{name}.ifc", forces=forces or [folder / "analysis.xml"], **options)


def axes_of(start, end, roll=0.0):
    """Rows x, y and z, as the manual of the native model defines them."""
    x = np.subtract(end, start) / math.dist(start, end)
    y = np.cross((0, 0, 1), x) if abs(x[2]) < 1 - 1e-9 else np.array([0.0, 1.0, 0.0])
    y /= np.linalg.norm(y)
    z, cos, sin = np.cross(x, y), math.cos(math.radians(roll)), math.sin(math.radians(roll))
    return np.array([x, cos * y + sin * z, cos * z - sin * y])


def section_forces(start, end, roll, at, load):
    """Statics of a cantilever. `load` is its free end, and the global force and moment there."""
    tip, force, moment = (np.array(each, dtype=float) for each in load)
    axes = axes_of(start, end, roll)
    cut = start + at * axes[0]
    towards_tip = np.sign((2 * tip - start - end) @ axes[0])
    vectors = (axes @ force, axes @ (moment + np.cross((tip - cut) / 1000, force)))
    return dict(zip(("N", "Vy", "Vz", "Mx", "My", "Mz"), towards_tip * np.concatenate(vectors), strict=True))


class Pair:
    def __init__(self, folder):
        self.folder = folder
        self.ifc, self.analysis = IfcWriter("test"), Job(folder)

    def cantilever(self, name, start, end, load, section="IPE 300", roll=0.0, loading="ULS", **more):
        self.analysis.member(name, tuple(start), tuple(end), section, roll=roll, **more)
        for at in (0.0, math.dist(start, end)):
            forces = section_forces(np.array(start), np.array(end), roll, at, load)
            self.analysis.force(loading, member=name, x=at, **forces)
        return self

    def files(self):
        return {"model": self.ifc.write(self.folder / "model.ifc"), "forces": [self.analysis.write()]}

    def read(self):
        return weldrules.read(**self.files())

    def check(self):
        return weldrules.check(**self.files())

    def forces(self, member):
        return self.read().members[self.ifc.global_id(member)].forces

    def result(self, weld, rule="fillet.strength"):
        return only(self.check(), rule, self.ifc.global_id(weld))
