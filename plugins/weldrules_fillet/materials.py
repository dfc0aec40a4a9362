"""The strengths that a weld is rated on."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from weldrules import ANNEX, Case, Grade, Part, read_table
from weldrules_fillet.inputs import GAMMA_M0, GAMMA_M0_STAINLESS, GAMMA_M2
from weldrules_fillet.scope import is_high_strength, require_covered_grades

MATCHING_FILLER = "The filler matches the parent metal"
_THICKEST_BAND_DE = 40.0


@dataclass(frozen=True, kw_only=True)
class WeldStrength:
    f_u: float
    beta_w: float
    gamma_M2: float
    high_strength: bool
    """Either part is above S460."""

    @property
    def factors(self) -> dict[str, float]:
        return {"f_u": self.f_u, "beta_w": self.beta_w, "gamma_M2": self.gamma_M2}


def weld_strength(case: Case[Any], parts: tuple[Part, ...]) -> WeldStrength:
    """4.5.3.2(7): f_u and beta_w of the weaker part, never one of each."""
    require_covered_grades(case, parts)
    annex = case.setting(ANNEX)
    pairs = []
    for part in parts:
        thickness = case.thickness(part)
        # The German annex lets a thick part keep the f_u that holds up to 40 mm.
        banded = min(thickness, _THICKEST_BAND_DE) if annex == "DE" else thickness
        f_u = case.strength(part, "fu", thickness=banded).fu
        pairs.append((f_u, _beta_w(case, case.grade(part), annex), part))
    f_u, beta_w, weaker = min(pairs, key=lambda pair: (pair[0], -pair[1]))
    case.record("f_u", f_u, "MPa", formula=f"of the weaker part, {weaker.label}")
    case.record("beta_w", beta_w, origin="EN 1993-1-8 Table 4.1")
    lowest = min(each[0] / each[1] for each in pairs)
    if lowest < f_u / beta_w:
        case.note(f"The stronger part has the lower f_u/beta_w: {lowest:.0f} against {f_u / beta_w:.0f} MPa")
    if is_high_strength(weaker) and beta_w == 1:
        case.note("Above S460 the recommended beta_w = 1.0 is unsafe by Kleiner's tests, which need 1.07")
    case.assume(MATCHING_FILLER)
    gamma_M2 = case.setting(GAMMA_M2)
    if case.grade(weaker).stainless and not case.is_stated(GAMMA_M2):
        case.unconfirmed("gamma_M2 = 1.25 for stainless steel")
    return WeldStrength(
        f_u=f_u, beta_w=beta_w, gamma_M2=gamma_M2, high_strength=any(map(is_high_strength, parts))
    )


def gamma_M0(case: Case[Any], part: Part) -> float:
    if not case.grade(part).stainless:
        return case.setting(GAMMA_M0)
    if not case.is_stated(GAMMA_M0_STAINLESS):
        case.unconfirmed("gamma_M0 = 1.1 for stainless steel")
    return case.setting(GAMMA_M0_STAINLESS)


def _beta_w(case: Case[Any], grade: Grade, annex: str) -> float:
    if annex == "DE" and grade.subgrade == "MC":
        case.note("The German annex does not generally admit MC grades")
    if grade.strength_class is None:
        return 1.0  # EN 1993-1-4, every grade
    if row := _table().get(grade.strength_class):
        return float(row[annex])
    case.assume(f"Table 4.1 has no beta_w for S{grade.strength_class}: 1.0")
    return 1.0


@cache
def _table() -> dict[int, dict[str, str]]:
    return {int(row["class"]): row for row in read_table("weldrules_fillet", "beta_w.csv")}
