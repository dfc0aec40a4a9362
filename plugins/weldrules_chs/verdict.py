"""From a joint to one result for each brace, with its working."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from weldrules import Case, Joint, NeedsInput, NotCovered, Result, host_fact
from weldrules_chs.formulas.tubes import Values
from weldrules_chs.inputs import ACTION, FAR_FACE_LOAD, GAP
from weldrules_chs.joint.actions import GIVE_FORCES, Actions, actions_of
from weldrules_chs.joint.flow import NOISE, Flow, flow_of
from weldrules_chs.joint.layout import Brace, Layout
from weldrules_chs.joint.moments import is_eccentric, is_wide_apart, without_secondary
from weldrules_chs.joint.scope import Lattice, lattice_of, spatial_type
from weldrules_chs.joint.validity import THICKEST_CHORD, Limits, check_lattice
from weldrules_chs.picture import draw_joint
from weldrules_chs.rating import Capacity, Method, Rating, Ratings, rate

STOCK_WALLS = (
    2.6,
    2.9,
    3.2,
    3.6,
    4,
    4.5,
    5,
    5.6,
    6.3,
    7.1,
    8,
    8.8,
    10,
    11,
    12.5,
    14.2,
    16,
    17.5,
    20,
    22.2,
    25,
)
KN, KNM = 1e3, 1e6


def judge(case: Case[Joint], layout: Layout, method: Method) -> list[Result]:
    """What holds for the whole joint holds for each brace, so each gets a result whatever happens."""
    try:
        lattice = method.prepare(case, lattice_of(case, layout))
        actions = actions_of(case, layout)
        flow = flow_of(layout, actions, case.fact(ACTION)) if actions else None
        limits = Limits(case)
        check_lattice(limits, lattice, actions, flow)
        method.check_limits(limits, lattice)
        limits.enforce()
    except (NeedsInput, NotCovered) as reason:
        return [each.unanswered(reason) for each in branches(case, layout)]
    if actions is None or flow is None:
        return list(_resistances(case, lattice, method))
    actions = without_secondary(case, layout, actions)
    ratings = rate(case.model, method, lattice, actions, flow)
    wall = _passing_wall(case, method, lattice, actions, flow) if ratings.worst > 1 else None
    if flow.stated and case.role == "code":
        free = rate(case.model, method, lattice, actions, flow_of(layout, actions, None)).worst
        if ratings.worst <= 1 < free:
            case.note("The joint passes only with the action that is stated: by force flow it fails")
    return [
        _rated(case.branch(brace.id), method, lattice, brace, ratings, flow, wall) for brace in layout.braces
    ]


def branches(case: Case[Joint], layout: Layout) -> Iterator[Case[Joint]]:
    """A copy for each brace, with its picture. A bare kink has only the second leg of its chord."""
    for brace in layout.braces:
        branch = case.branch(brace.id)
        if layout.chord.legs[0].shape == "CHS":
            branch.figure = partial(draw_joint, layout, brace)
        yield branch
    if not layout.braces:
        yield case.branch(layout.chord.legs[-1].part.id)


def at(values: Values, row: int) -> float:
    """In one loading, of what may be the same in all."""
    return float(values[row] if np.ndim(values) else values)


def _resistances(case: Case[Joint], lattice: Lattice, method: Method) -> Iterator[Result]:
    layout = lattice.layout
    case.assume("The resistances are for an unloaded chord; force in it lowers them")
    if not layout.plane:
        case.note("The resistances are those of plane joints, before the multiplanar factor mu")
    capacities = method.capacities(lattice, None)
    for branch, brace in zip(branches(case, layout), layout.braces, strict=True):
        face, capacity = layout.face_of(brace), capacities[brace]
        _record_geometry(branch, lattice, brace)
        formulas = method.record(branch, lattice, brace, None, 0)
        _record_capacity(branch, capacity, formulas, 0, "KXY", moments=True)
        shape = "K" if len(face.braces) > 1 else "X" if layout.opposite(face) else "Y"
        action = stated if (stated := branch.fact(ACTION)) in ("X", "Y") else shape
        punching = math.inf if action == "K" and face.overlaps(brace) else capacity.punching[0]
        resistance = min(at(getattr(capacity, action), 0), punching) / KN
        if case.role == "code":
            reason = NeedsInput("The joint is within validity, but has no design forces", GIVE_FORCES)
            yield branch.unanswered(reason, action=action, resistance_kN=resistance)
        else:
            yield branch.result("info", "No design forces", action=action, resistance_kN=resistance)


def _passing_wall(
    case: Case[Joint], method: Method, lattice: Lattice, actions: Actions, flow: Flow
) -> float | None:
    """The thinnest stock wall with which every brace passes, at the same diameter and forces."""
    chord = lattice.chord
    walls = [t for t in STOCK_WALLS if chord.t < t <= min(chord.d / 10, THICKEST_CHORD)]

    def passes(t: float) -> bool:
        trial = case.branch()
        try:
            fy = min(trial.strength(leg.part, thickness=t).fy for leg in lattice.layout.chord.legs)
            thicker = replace(lattice, chord=chord._replace(t=t, fy=min(fy, chord.fy)))
            limits = Limits(trial)
            method.check_limits(limits, thicker)
            limits.enforce()
        except NotCovered:
            return False
        return rate(case.model, method, thicker, actions, flow).worst <= 1

    index = bisect_left(walls, True, key=passes)
    return float(walls[index]) if index < len(walls) else None


def _rated(
    case: Case[Joint],
    method: Method,
    lattice: Lattice,
    brace: Brace,
    ratings: Ratings,
    flow: Flow,
    wall: float | None,
) -> Result:
    rating, actions = ratings.braces[brace], ratings.actions
    row = int(rating.total.argmax())
    utilisation, loading = float(rating.total[row]), actions.loadings[row]
    _record_geometry(case, lattice, brace)
    _record_forces(case, lattice, brace, actions, row)
    formulas = method.record(case, lattice, brace, actions, row)
    action = _record_flow(case, lattice, brace, actions, flow, row)
    if math.isinf(utilisation):
        message = "The chord yields at the joint"
    else:
        moments = bool(rating.in_plane[row] + rating.out_of_plane[row] > 0)
        _record_capacity(
            case, rating.capacity, formulas, row, _used(lattice, brace, actions, flow, row), moments
        )
        message = f"{_record_ratios(case, lattice, brace, rating, row)}, as {action}"
        if actions.braces[brace].torsion[row] > 0.1 * at(rating.capacity.out_of_plane, row):
            case.note("The brace carries torsion, which the check leaves out")
    if utilisation > 1:
        message += (
            f": a chord wall of {wall:g} mm passes" if wall else ": no chord wall within validity passes"
        )
    case.figure = partial(draw_joint, lattice.layout, brace, f"{action} in {loading}")
    return case.rate(
        utilisation,
        message,
        loading=loading,
        action=action,
        required_chord_wall=wall if utilisation > 1 else None,
    )


def _record_geometry(case: Case[Joint], lattice: Lattice, brace: Brace) -> None:
    layout, chord, tube = lattice.layout, lattice.chord, lattice.tubes[brace]
    face = layout.face_of(brace)
    case.record("di", tube.d, "mm", origin=case.origin(host_fact("section"), brace.leg.part))
    case.record("theta", brace.theta, "degrees", origin="model")
    case.record("beta", tube.d / chord.d, formula="di / d0")
    case.record("gamma", chord.gamma, formula="d0 / (2 t0)")
    if (e := face.eccentricity(chord.d)) is not None and math.isfinite(e):
        case.record("e", round(e, 6), "mm", formula="from the gap; positive away from the braces")
    if len(face.braces) > 1 and GAP.name not in case.item.facts:
        case.assume(
            "The gap follows from the axes of the model; if it is made otherwise, state the fact 'gap'"
        )
    if not layout.plane:
        case.record("multiplanar joint", spatial_type(layout)[0], origin="model")
        case.unconfirmed("the multiplanar factors of Table 7.7")


def _record_forces(case: Case[Joint], lattice: Lattice, brace: Brace, actions: Actions, row: int) -> None:
    own, layout = actions.braces[brace], lattice.layout
    case.record("N,Ed", own.N[row] / KN, "kN", origin=own.origin)
    case.record("Mip,Ed", own.in_plane[row] / KNM, "kNm", origin=own.origin)
    case.record("Mop,Ed", own.out_of_plane[row] / KNM, "kNm", origin=own.origin)
    for leg, side in zip(layout.chord.legs, actions.chord, strict=True):
        case.record(f"N0 of {leg.part.id}", side.axial.extreme[row] / KN, "kN", origin=side.origin)
        if side.axial.largest.max() > lattice.chord.N_pl:
            case.note("The chord's force is above its yield load: it fails as a member")
    if any(is_eccentric(face, lattice.chord.d) for face in layout.faces):
        case.assume("e is outside -0.55 d0 to 0.25 d0: its moment is added to those of the model")
        case.unconfirmed("that the moment of the eccentricity is shared by I/L")


def _record_flow(
    case: Case[Joint], lattice: Lattice, brace: Brace, actions: Actions, flow: Flow, row: int
) -> str:
    """Gives the action in words."""
    face = lattice.layout.face_of(brace)
    if actions.loose[row]:
        case.assume("The loading is an envelope: the worst forces of all members are taken together")
        if face not in flow.stated:
            case.note(
                "An envelope hides how the braces carry each other; combinations give a lower utilisation"
            )
            return "the worst action"
    shares = {name: float(each[row]) for name, each in flow.shares[brace]._asdict().items()}
    for name, share in shares.items():
        case.record(f"share_{name}", share, origin="project file" if face in flow.stated else "force flow")
    if face not in flow.stated and ACTION.name in case.item.facts:
        case.note("K action needs two braces on one side, so force flow decides for this one")
    words = [
        name if share > 0.995 else f"{share:.0%} {name}" for name, share in shares.items() if share >= 0.005
    ]
    apart = is_wide_apart(face, lattice.chord.d)
    if apart:
        case.note("With e above 0.25 d0, the braces are also checked as Y joints")
    if face not in flow.stated and (shares["Y"] > NOISE or apart) and actions.far_load[face][row]:
        if not case.fact(FAR_FACE_LOAD):
            case.assume(
                "A load at the node may bear opposite the braces: the Y share takes the lower of X and Y"
            )
    else:
        case.fact(FAR_FACE_LOAD)
    return " + ".join(words)


def _used(lattice: Lattice, brace: Brace, actions: Actions, flow: Flow, row: int) -> str:
    """The actions whose resistances may enter."""
    face, shares = lattice.layout.face_of(brace), flow.shares[brace]
    if actions.loose[row]:
        return "KXY"
    y = shares.Y[row] > 0 or is_wide_apart(face, lattice.chord.d)
    x = shares.X[row] > 0 or (y and face not in flow.stated and actions.far_load[face][row])
    return "K" * bool(shares.K[row] > 0) + "X" * bool(x) + "Y" * bool(y)


def _record_capacity(
    case: Case[Joint], capacity: Capacity, formulas: Mapping[str, str], row: int, actions: str, moments: bool
) -> None:
    lines = [(f"N{name},Rd", getattr(capacity, name), KN, formulas.get(name, "")) for name in actions]
    lines.append(("Nps,Rd", capacity.punching[0], KN, formulas["punching"]))
    if "X" in actions:
        lines.append(("NV,Rd", capacity.chord_shear, KN, formulas.get("chord_shear", "")))
    if moments:
        lines += [
            ("Mip,Rd", capacity.in_plane, KNM, formulas["in_plane"]),
            ("Mop,Rd", capacity.out_of_plane, KNM, formulas["out_of_plane"]),
            ("Mip,ps,Rd", capacity.punching[1], KNM, "punching shear, EN 1993-1-8 Table 7.5"),
            ("Mop,ps,Rd", capacity.punching[2], KNM, "punching shear, EN 1993-1-8 Table 7.5"),
        ]
    for symbol, values, factor, formula in lines:
        if math.isfinite(value := at(values, row)):
            case.record(symbol, value / factor, "kN" if factor == KN else "kNm", formula=formula)


def _record_ratios(case: Case[Joint], lattice: Lattice, brace: Brace, rating: Rating, row: int) -> str:
    """Gives the mode that governs."""
    if not lattice.layout.plane:
        case.record("mu", at(rating.mu, row), formula="Table 7.7; above 1 only on X action")
    modes = {name: float(each[row]) for name, each in rating.modes.items()}
    for name, ratio in modes.items():
        if name == "chord face":
            formula = "|N,Ed| (sum of share / resistance), plus that of each neighbour of the same sign"
            case.record(f"u, {name}", ratio, formula=formula)
        elif ratio:
            case.record(f"u, {name}", ratio, formula="|N,Ed| / resistance")
    mode = max(modes, key=lambda name: modes[name])
    bending = float(rating.in_plane[row] ** 2 + rating.out_of_plane[row])
    if bending:
        case.record(
            "u, moments", bending, formula="(Mip,Ed / Mip,Rd)^2 + Mop,Ed / Mop,Rd, with the lower resistances"
        )
    if in_gap := at(rating.in_gap, row):
        case.record("u, chord in the gap", in_gap, formula="(N0 / Npl,0)^2 + (V0 / Vpl,0)^2")
        case.unconfirmed("the check of the chord in the gap")
    if in_gap > modes[mode] + bending:
        return "Chord in the gap"
    return mode.capitalize() + (" with moments" if bending >= 0.005 else "")
