"""Welds, splices and joints under fatigue loadings, as native models."""

import math

from support import Job
from weldrules.testing import _toml as toml


class FatigueJob(Job):
    """The weld is `w` and the joint `j`."""

    def fatigue(self, **settings):
        self.project += "[fatigue]\n" + "".join(f"{key} = {toml(value)}\n" for key, value in settings.items())
        return self

    def straight(self, plates=(12, 30), grade="S355J2", **weld):
        self.plate("attached", plates[0], grade).plate("support", plates[1], grade)
        size = {} if weld.get("type") == "butt" else {"throat": 5}
        return self.weld(
            "w", "attached support", **{"joint": "tee", "length": 300, "sides": 2, **size, **weld}
        )

    def splice(self, section="CHS 406.4x20", other=None):
        self.node("s", (0, 0, 0)).member("a", (-3000, 0, 0), "s", section, "S355J2H")
        self.member("b", "s", (3000, 0, 0), other or section, "S355J2H")
        return self.weld("w", "a b", type="butt", at="s")

    def lattice(self, chord, brace, angles):
        self.node("j", (0, 0, 0)).member("chord", (-2000, 0, 0), "j", chord, "S355J2H")
        self.member("chord2", "j", (2000, 0, 0), chord, "S355J2H")
        for index, angle in enumerate(map(math.radians, angles)):
            self.member(
                f"b{index}", "j", (2000 * math.cos(angle), 0, 2000 * math.sin(angle)), brace, "S355J2H"
            )
        return self

    def state(self, loading, cycles=None, **items):
        """A fatigue loading, with the forces on the weld or on members at their common node."""
        self.loading(loading, "fatigue", cycles=cycles)
        node = "j" if "j" in self.sections["node"] else "s"
        for name, forces in (items | ({"chord2": items["chord"]} if "chord" in items else {})).items():
            self.force(loading, **({"weld": "w"} if name == "w" else {"member": name, "at": node}), **forces)
        return self

    def check(self, **options):
        return super().check(select=["fatigue"], **options)

    def nominal(self, **facts):
        return (self.facts("w", **facts) if facts else self).result("fatigue.nominal", "w")
