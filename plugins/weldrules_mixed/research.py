"""mixed.rasche and mixed.kleiner"""

from dataclasses import replace
from functools import partial

from weldrules import Case, NeedsInput, NotCovered, Result, Rule, Weld
from weldrules_fillet import toolkit
from weldrules_fillet.formulas import f_vwd
from weldrules_mixed.formulas import weighted_strength
from weldrules_mixed.validity import (
    Pairing,
    factor,
    has_transverse_stress,
    is_researched,
    is_tested_match,
    tested_pairing,
)

_WEAK_GROUPS = ((460, 89), (690, 46), (700, 46))


def check_rasche(case: Case[Weld]) -> Result | None:
    """A fillet weld rated on its filler and its weaker part together, by Rasche's formula.

    (0.25 f_u,parent + 0.75 f_u,filler) / (beta gamma_M2) takes the place of f_u / (beta_w gamma_M2),
    and the weld is otherwise checked as in fillet.strength. The limit on sigma_perp stays on the parent.

    | Filler | G or E 42 | G, T or E 46 | G or T 69 | G 89 |
    |---|---|---|---|---|
    | beta | 0.89 | 0.85 | 1.09 | 1.19 |

    It applies where a `filler` is stated, to side and end welds. The weaker part must be S355 to S700, and
    undermatching is covered only as class 46 on S690 or S700. Nothing is interpolated between classes.

    The answer has `required_throat` beside `code_throat`, that of fillet.strength. The working lists
    the strength that each other class would give.
    """
    if not is_researched(case):
        return None
    pairing = tested_pairing(case, "rasche")
    robot, hand = (factor(pairing.filler, name) for name in ("k_mf_robot", "k_mf_hand"))
    if robot and hand:
        case.note(
            f"As a tendency only, robot welds reached {robot} times this resistance, hand-guided {hand}"
        )
    return _rate(case, pairing, "rasche")


def check_kleiner(case: Case[Weld]) -> Result | None:
    """A side weld rated as in mixed.rasche, with the lower factors of Kleiner's calibration.

    | Filler | G, T or E 46 | G or T 69 | G 89 |
    |---|---|---|---|
    | beta | 0.82 | 1.06 | 1.15 |

    They hold for shear along the weld. With stress across it in any loading the weld is `not-covered`,
    and mixed.rasche applies. With no forces the result is the side-weld strength, as information.

    The gain of 3 to 4 % on Rasche comes from a changed statistical procedure. Kleiner's own 52 tests,
    without the 139 that he took over, need 0.86, 1.06 and 1.25. From S460 up, the working also gives
    the strength by his model on the filler alone.
    """
    if not is_researched(case):
        return None
    pairing = tested_pairing(case, "kleiner")
    case.note(
        "Kleiner's own 52 tests alone need higher factors: 0.86, 1.06 and 1.25 for classes 46, 69 and 89"
    )
    transverse = has_transverse_stress(case)
    if transverse:
        raise NotCovered("Kleiner's factors are for side welds; with stress across the weld see mixed.rasche")
    _record_filler_only(case, pairing)
    if transverse is None:
        _equivalent_beta_w(case, pairing, "kleiner")
        tau_Rd = _side_weld_strength(case, pairing, "kleiner")
        case.record("f_vw,d", tau_Rd, "MPa", formula="f_u / (sqrt(3) beta_w gamma_M2)")
        return case.result("info", f"As a side weld with {pairing.filler.name} it resists {tau_Rd:.0f} MPa")
    return _rate(case, pairing, "kleiner")


def _rate(case: Case[Weld], pairing: Pairing, model: str) -> Result:
    weaker, _, filler = pairing
    if (weaker.grade.strength_class, filler.strength_class) in _WEAK_GROUPS:
        case.note("Kleiner's 8 tests of this steel and filler fell 13 to 16 % below Rasche's resistance")
    toolkit.warn_of_beta_w(case, [weaker])
    code_throat = case.once(("mixed.code_throat", case.item.id), partial(_code_throat, case.branch()))
    if code_throat:
        case.record("a by the code", code_throat, "mm", formula="required by fillet.strength")
    key = ("mixed.factors", model, filler, toolkit.likeness(weaker.part))
    beta_w = case.reuse(key, partial(_with_other_classes, pairing=pairing, model=model))
    clause = case.clause
    result = toolkit.rate_fillet(case, f_u=weaker.f_u, beta_w=beta_w)
    throat = result.answer.get("required_throat")
    if not (throat and code_throat):
        return result if result.clause == clause else replace(result, clause=clause)
    message = result.message
    if result.status in ("pass", "fail"):
        message = (
            f"{message}: with {filler.name} a = {throat:.2f} mm is needed, by the code {code_throat:.2f} mm"
        )
    return replace(
        result, clause=clause, message=message, answer={**result.answer, "code_throat": code_throat}
    )


def _with_other_classes(case: Case[Weld], pairing: Pairing, model: str) -> float:
    """The equivalent beta_w, with the strength that each class would give in the working."""
    beta_w = _equivalent_beta_w(case, pairing, model)
    for other in toolkit.filler_classes().values():
        if factor(other, model) and is_tested_match(other, pairing.weaker):
            tau_Rd = _side_weld_strength(case, pairing._replace(filler=other), model)
            case.record(
                f"f_vw,d with class {other.strength_class}", tau_Rd, "MPa", formula="to compare fillers"
            )
    return beta_w


def _equivalent_beta_w(case: Case[Weld], pairing: Pairing, model: str) -> float:
    """The factor on the parent's f_u that gives the model's strength; sigma_perp so keeps its limit."""
    weaker, _, filler = pairing
    beta, f_u = factor(filler, model), weighted_strength(weaker.f_u, filler.fu)
    assert beta
    case.record("f_u", weaker.f_u, "MPa", formula=f"of the weaker part, {weaker.part.label}")
    case.record("f_u,FM", filler.fu, "MPa", origin=filler.name)
    case.record("f_u,weld", f_u, "MPa", formula="0.25 f_u + 0.75 f_u,FM")
    case.record("beta", beta, origin=f"{model.title()}, class {filler.strength_class}")
    case.record("beta_w", beta * weaker.f_u / f_u, formula="beta f_u / f_u,weld")
    return beta * weaker.f_u / f_u


def _side_weld_strength(case: Case[Weld], pairing: Pairing, model: str) -> float:
    beta, f_u = factor(pairing.filler, model), weighted_strength(pairing.weaker.f_u, pairing.filler.fu)
    assert beta
    return f_vwd(f_u=f_u, beta_w=beta, gamma_M2=case.setting(toolkit.GAMMA_M2))


def _record_filler_only(case: Case[Weld], pairing: Pairing) -> None:
    """Kleiner's other model, which holds from S460 up and not for an undermatching filler."""
    weaker, _, filler = pairing
    beta = factor(filler, "kleiner_filler_only")
    if beta and 460 <= (weaker.grade.strength_class or 0) <= filler.fy:
        tau_Rd = f_vwd(f_u=filler.fu, beta_w=beta, gamma_M2=case.setting(toolkit.GAMMA_M2))
        case.record(
            "f_vw,d on the filler alone", tau_Rd, "MPa", formula=f"f_u,FM / (sqrt(3) {beta} gamma_M2)"
        )


def _code_throat(scratch: Case[Weld]) -> float | None:
    try:
        result = toolkit.rate_by_code(scratch)
    except (NeedsInput, NotCovered):
        return None
    return result.answer.get("required_throat") if result else None


_rule = partial(
    Rule,
    on=("weld",),
    role="advisory",
    counterparts=("fillet.strength", "mixed.undermatched"),
    facts=toolkit.FACTS,
    settings=toolkit.SETTINGS,
)
RASCHE = _rule(
    "mixed.rasche",
    title="Resistance by Rasche",
    clause="Rasche, as given in Kleiner (2018)",
    check=check_rasche,
)
KLEINER = _rule(
    "mixed.kleiner",
    title="Side-weld resistance by Kleiner",
    clause="Kleiner (2018), 11.8.3",
    check=check_kleiner,
)
