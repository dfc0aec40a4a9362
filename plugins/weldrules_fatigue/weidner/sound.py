"""fatigue.weidner-nominal and fatigue.weidner-local: the splice with no flaw found."""

from weldrules import Case, NotCovered, Result, Rule, Weld
from weldrules_fatigue.curves.sn import Curve
from weldrules_fatigue.inputs import PARTIAL_FACTORS, spectrum_fact
from weldrules_fatigue.loading.spectra import Spectrum, Stresses
from weldrules_fatigue.loading.stated import has_loading
from weldrules_fatigue.rules.rating import Rating
from weldrules_fatigue.rules.resistance import mind_flaw
from weldrules_fatigue.weidner.formulas import root_scf
from weldrules_fatigue.weidner.peers import record_curves, record_factors
from weldrules_fatigue.weidner.splice import (
    FACTS,
    Splice,
    is_chs_splice,
    nominal_stresses,
    rate_splice,
    root_stresses,
    tested_splice,
    with_range_limit,
)

NOTCH_SPECTRUM = spectrum_fact(
    "notch_spectrum",
    "Ranges of first principal stress at the root of a CHS splice, from a model with its misalignment "
    "and a notch radius of 1 mm",
)
ROOT_STRESS_SPECTRUM = spectrum_fact(
    "root_stress_spectrum", "Ranges of structural stress at the root of a CHS splice, measured or modelled"
)

_NOMINAL, _STRUCTURAL, _NOTCH = 71.0, 100.0, 210.0
_SLENDERNESS_TESTED = (7.0, 30.5)


def check_nominal(case: Case[Weld]) -> Result | None:
    """A butt splice of circular hollow sections, welded from outside, against category 71.

    It holds for equal walls up to 50 mm with no size factor, for full penetration shown by testing,
    no backing, and a misalignment of at most 0.1 t. The code stops at a wall of 12.5 mm, and gives
    90 above 8 mm, which the tests do not support. The range is taken at the outer surface, because
    the cap has no category of its own. The plate category and the damage on DNV curve F3
    are shown beside it.
    """
    if not has_loading(case) or not is_chs_splice(case):
        return None
    splice = tested_splice(case)
    if not case.within("v / t", splice.v / splice.t, high=0.1):
        raise NotCovered("Category 71 covers a misalignment of at most 0.1 t; see fatigue.weidner-local")
    if 8 < splice.t <= 12.5:
        case.note("EN 1993-1-9 allows category 90 for this wall, which the tests on CHS do not support")
    if not _SLENDERNESS_TESTED[0] <= splice.d / splice.t <= _SLENDERNESS_TESTED[1]:
        case.note("d/t is outside the 7 to 30.5 of the tests, in which it had no effect")
    mind_flaw(case)
    stresses = nominal_stresses(case)
    rating = rate_splice(case, stresses, Curve(_NOMINAL), _NOMINAL, "Category 71, nominal stress")
    assert stresses.direct
    record_curves(case, splice.t, stresses.direct)
    return with_range_limit(rating, splice).result()


def check_local(case: Case[Weld]) -> Result | None:
    """The root of the same splice by structural stress (category 100) or notch stress (210).

    The structural stress is S_root + (SCF - 1) S_mid, with SCF = 2.17 (d/t)^-0.226 exp(1.6 v/t)
    (eq. 4.6). A stated range is taken as uniform through the wall. The formula is used only where it
    was fitted: d/t from 19.5 to 22.5, and v/t up to 0.15. Elsewhere, state `root_stress_spectrum` or,
    for a wall above 5 mm, `notch_spectrum`; either takes its place, and the worse of them governs.

    The factors of other codes for misalignment and for a step in the wall are shown beside it.
    """
    local = ((ROOT_STRESS_SPECTRUM, _STRUCTURAL, "structural"), (NOTCH_SPECTRUM, _NOTCH, "notch"))
    stated = [(blocks, category, name) for fact, category, name in local if (blocks := case.fact(fact))]
    if not (stated or has_loading(case)) or not is_chs_splice(case):
        return None
    record_factors(case)
    splice = tested_splice(case)
    mind_flaw(case)
    if NOTCH_SPECTRUM.name in case.item.facts and splice.t <= 5:
        raise NotCovered("A notch radius of 1 mm needs a wall above 5 mm")
    ratings = [
        rate_splice(
            case.branch(), Stresses(Spectrum.of(blocks)), Curve(c), c, f"Category {c:g}, {name} stress"
        )
        for blocks, c, name in stated
    ]
    rating = max(ratings, key=lambda each: each.utilisation) if ratings else _by_formula(case, splice)
    return (with_range_limit(rating, splice) if has_loading(case) else rating).result()


def _by_formula(case: Case[Weld], splice: Splice) -> Rating:
    fitted = (
        case.within("d / t", splice.d / splice.t, 19.5, 22.5),
        case.within("v / t", splice.v / splice.t, high=0.15),
    )
    if not all(fitted):
        cause = "Weidner's SCF holds only for d/t of 19.5 to 22.5 and a misalignment of at most 0.15 t"
        raise NotCovered(cause, ROOT_STRESS_SPECTRUM.remedy(case.item.id))
    scf = root_scf(splice.d, splice.t, splice.v)
    case.record("SCF", scf, formula="2.17 (d/t)^-0.226 exp(1.6 v/t)")
    stresses = root_stresses(case, splice, scf)
    return rate_splice(case, stresses, Curve(_STRUCTURAL), _STRUCTURAL, "Category 100, structural stress")


NOMINAL = Rule(
    "fatigue.weidner-nominal",
    title="One-sided CHS butt weld, by nominal stress",
    clause="Weidner (2022), Table 30",
    on=("weld",),
    check=check_nominal,
    role="advisory",
    counterparts=("fatigue.nominal",),
    facts=FACTS,
    settings=PARTIAL_FACTORS,
)
LOCAL = Rule(
    "fatigue.weidner-local",
    title="One-sided CHS butt weld, by local stress",
    clause="Weidner (2022), eq. 4.6 and Table 30",
    on=("weld",),
    check=check_local,
    role="advisory",
    counterparts=("fatigue.nominal",),
    facts=(*FACTS, ROOT_STRESS_SPECTRUM, NOTCH_SPECTRUM),
    settings=PARTIAL_FACTORS,
)
