"""The detail of a member or plate away from any weld."""

from weldrules import Case, NeedsInput, Part
from weldrules_fatigue.details.notches import Notch, known
from weldrules_fatigue.details.shapes import is_flat
from weldrules_fatigue.inputs import CATEGORY, DETAIL


def notch_of_part(case: Case[Part], direct: bool) -> Notch:
    """`direct` says whether it needs a category for direct stress."""
    part, section = case.item, case.item.section
    detail = case.fact(DETAIL)
    if detail is None and CATEGORY.name not in part.facts and direct:
        if part.hollow or not (is_flat(part) or (section and section.r and section.process != "welded")):
            raise NeedsInput("It is not known how the section is made, or its seam", DETAIL.remedy(part.id))
        detail = (
            "cut_plate" if part.kind == "plate" else "rolled_plate" if is_flat(part) else "rolled_section"
        )
        case.assume("The part has no hole, weld or attachment where this stress acts")
    values = known(
        part.facts,
        stressed_thickness=part.thickness,
        weathering_steel=part.grade.weathering if part.grade else None,
        bolt_diameter=section.h if section and section.shape == "round" else None,
    )
    return Notch(detail, "part", values, (part,))
