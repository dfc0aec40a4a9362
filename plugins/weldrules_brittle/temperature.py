"""The reference temperature T_Ed of EN 1993-1-10, equation 2.2."""

from typing import NamedTuple

from weldrules import Case, NeedsInput, NotCovered, Part
from weldrules_brittle import formulas, inputs
from weldrules_brittle.bends import is_cold_formed, tightest_bend
from weldrules_brittle.subgrades import COLDEST

FACTS = (
    inputs.TEMPERATURE,
    inputs.STRAIN_RATE,
    inputs.RATE_SHIFT,
    inputs.BEND_RADIUS,
    inputs.FORMING_SHIFT,
    inputs.NORMALISED,
)
# EN 1993-1-8 Table 4.2 lets even the tightest corner be welded up to this thickness.
_LIGHT_GAUGE = 4.0


class Temperature(NamedTuple):
    steel: float
    shift: float
    open_forming: NeedsInput | NotCovered | None
    """Why `shift` lacks the term for a section's cold-formed zones."""

    @property
    def T_Ed(self) -> float:
        return self.steel + self.shift


def reference_temperature(case: Case[Part], fy_t: float) -> Temperature:
    steel = case.fact(inputs.TEMPERATURE)
    if steel is None:
        steel = case.setting(inputs.LOWEST_TEMPERATURE)
        if not case.is_stated(inputs.LOWEST_TEMPERATURE):
            case.assume(f"The lowest steel temperature is {steel:g} C; if not, state temperature in [basis]")
    shift, open_forming = _rate_shift(case, fy_t), None
    try:
        shift += _forming_shift(case, steel + shift)
    except (NeedsInput, NotCovered) as reason:
        open_forming = reason
    case.record("T_Ed", steel + shift, "degrees C", formula="temperature + dT_rate + dT_cf")
    return Temperature(steel, shift, open_forming)


def _rate_shift(case: Case[Part], fy_t: float) -> float:
    if (stated := case.fact(inputs.RATE_SHIFT)) is not None:
        return stated
    if (rate := case.fact(inputs.STRAIN_RATE)) is None:
        case.assume("There is no impact load; if there is, state strain_rate")
    shift = float(formulas.strain_rate_shift(rate or 0.0, fy_t))
    if shift:
        case.record("dT_rate", shift, "K", formula="-(1440 - fy(t)) / 550 ln(strain_rate / 0.0004)^1.5")
        case.unconfirmed("the shift for strain rate of equation 2.3; dT_rate can be stated instead")
    return shift


def _forming_shift(case: Case[Part], unformed: float) -> float:
    part = case.item
    if (stated := case.fact(inputs.FORMING_SHIFT)) is not None:
        return stated
    if case.fact(inputs.NORMALISED):
        return 0.0
    if not is_cold_formed(part):
        if part.section and part.hollow and part.section.process is None:
            case.assume("A hollow section is hot-finished; if it is cold-formed, state bend_radius or dT_cf")
        elif not part.hollow:
            case.assume("A plate or open section is not bent cold; if it is, state bend_radius")
        return 0.0
    if not part.hollow and inputs.BEND_RADIUS.name not in part.facts and case.thickness(part) <= _LIGHT_GAUGE:
        case.assume("No crack starts in the corners of a cold-formed open section up to 4 mm thick")
        return 0.0
    bend = tightest_bend(case, part)
    strain = float(formulas.forming_strain(bend.depth, bend.radius))
    shift = float(formulas.cold_forming_shift(strain))
    case.record("eps_cf", strain, "%", formula=f"100 d / (2 r + d), d = {bend.depth:g} mm")
    if not bend.stated and not case.within("T_Ed in the cold-formed zone", unformed + shift, low=COLDEST):
        cause = "Cold forming takes the reference temperature below -50 C, where Table 2.1 ends"
        raise NotCovered(cause, inputs.FORMING_SHIFT.remedy(part.id))
    case.record("dT_cf", shift, "K", formula="-3 eps_cf")
    return shift
