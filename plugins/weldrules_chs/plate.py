"""chs.plate"""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np

from weldrules import (
    Case,
    Joint,
    NeedsInput,
    NotCovered,
    Part,
    Result,
    Rule,
    Weld,
    elastic_section,
    host_fact,
)
from weldrules_chs.attachments import LONGITUDINAL, TRANSVERSE, Attachment, Loads, judge_attachment, plate
from weldrules_chs.inputs import (
    ACTION,
    CHORD,
    GAMMA_M5,
    JOINT_FORM,
    PLATE_OPPOSITE,
    PLATE_ORIENTATION,
    STIFFENED,
)
from weldrules_chs.joint.actions import GIVE_FORCES
from weldrules_chs.joint.chords import STRAIGHT, angle
from weldrules_chs.joint.layout import Brace, Layout, is_opposite, layout_of
from weldrules_chs.joint.scope import OTHER_MEANS, is_welded, require_plain_chord, unknown_section
from weldrules_chs.joint.spans import Rows, rows_of

_WORST_FIRST = ("fail", "not-covered", "needs-input", "pass")


def check(case: Case[Any]) -> Result | list[Result] | None:
    """The wall of a CHS under a gusset plate, an I section or an RHS that is welded to it.

    Chord face failure and punching shear are checked for axial force and the two moments, whose terms are
    added linearly. Shear is not. k_p comes from the more compressed side of the tube. A failure answers with
    `required_chord_wall`, and without forces the answer is `resistance_kN`.

    | Item | Is | Forces |
    |---|---|---|
    | Weld | A tee weld from a plate to a CHS member | On the weld; the tube's worst, unless it is drawn |
    | Joint | A flat, an RHS or an I section (web along the tube), square on a CHS | In the members |

    A plate that is not drawn may run along the tube or across it, so it gets the worse result until
    `plate_orientation` is stated. Where a second attachment may lie opposite, the lower of the T and X
    resistances is taken.

    The chord keeps the limits of `chs.resistance`. The width b1 across it is 0.4 d0 to d0, and the length h1
    along it up to 4 d0. A plate that is bent across its thickness can fail but not pass. An open section with
    no weld in the model may be bolted, so where the tables do not cover it the result is `info`. End plates
    and plates in a slotted tube get no result. A plate along the face of an RHS is not covered.
    """
    return _check_weld(case) if isinstance(case.item, Weld) else _check_joint(case)


def _check_weld(case: Case[Weld]) -> Result | None:
    weld = case.item
    if _loads_a_box_lengthwise(case):
        raise NotCovered(
            "Plates along the face of an RHS are not covered", "Check the face to EN 1993-1-8, 7.5"
        )
    if (parts := _plate_on_tube(case, weld)) is None:
        return None
    attached, tube = parts
    if not weld.ordered:
        case.assume("The plate stands on the tube, and is not its end plate")
    if case.fact(STIFFENED):
        raise NotCovered("Plates on a stiffened tube are not covered", OTHER_MEANS)
    if weld.group is None or not weld.group.lines:
        raise NeedsInput("The model gives the weld no length or shape", host_fact("length").remedy(weld.id))
    t = case.thickness(attached)
    width, (y, z) = _extent(weld, t)
    loads = None
    if forces := case.loads(weld.group):
        rows = Rows(case, forces, "uls")
        values = (rows.axial.largest, rows.component(4, z, -y).largest, rows.component(4, y, z).largest)
        loads = Loads(rows.loadings, values, rows.origin)
    no_forces = NeedsInput("The plate has no design forces", host_fact("forces").remedy(weld.id))
    chord_rows, sides = _tube_rows(case, tube), _plate_sides(case, tube)
    kinds = _orientations(case, attached, tube, width)
    results = []
    for kind in kinds:
        trial = case.branch()
        own = loads
        if loads and kind == TRANSVERSE:
            own = loads._replace(values=(loads.values[0], loads.values[2], loads.values[1]))
        attachment = plate(kind, attached, width, t, sides)
        try:  # forces from the project file are in loadings of their own, in which the tube has none
            concurrent = "forces" not in weld.facts
            results.append(
                judge_attachment(trial, tube, attachment, own, chord_rows, no_forces, concurrent=concurrent)
            )
        except NotCovered as reason:
            results.append(trial.unanswered(reason))
    if {each.status for each in results} == {"pass", "not-covered"}:
        raise NeedsInput(
            "The plate is covered only if it runs one way on the tube", PLATE_ORIENTATION.remedy(weld.id)
        )
    return min(results, key=_severity)


def _loads_a_box_lengthwise(case: Case[Weld]) -> bool:
    """A wall that runs across the face is left to 4.10, and a hollow brace to chs.resistance."""
    weld, parts = case.item, case.model.joined_by(case.item)
    box = parts[1].section if len(parts) == 2 and weld.ordered and weld.joint == "tee" else None
    if box is None or box.shape != "RHS" or parts[0].hollow or weld.facts.get(STIFFENED.name):
        return False
    return not any(
        seam.across_support or (seam.across_support is None and (seam.length or 0) <= max(box.h, box.b) + 1)
        for seam in weld.seams
    )


def _severity(result: Result) -> tuple[float, ...]:
    utilisation = math.inf if result.utilisation is None else result.utilisation
    return _WORST_FIRST.index(result.status), -utilisation, result.answer.get("resistance_kN", 0.0)


def _plate_on_tube(case: Case[Any], weld: Weld) -> tuple[Part, Part] | None:
    parts = case.model.joined_by(weld)
    if len(parts) != 2 or weld.joint in ("lap", "butt"):
        return None
    attached, tube = parts if weld.ordered or parts[0].kind == "plate" else parts[::-1]
    if tube.section is None or tube.section.shape != "CHS":
        return None
    if attached.kind != "plate":  # a member that meets the tube in a joint is checked there
        flat = attached.section is not None and attached.section.shape == "flat"
        if not flat or any(tube.id in joint.members for joint in case.model.joints_of(attached)):
            return None
    round_the_tube = (weld.length or 0.0) >= 0.95 * math.pi * tube.section.h and any(
        run.closed for run in weld.runs
    )
    return None if round_the_tube and _normal_angle(attached, tube) != 90 else (attached, tube)


def _normal_angle(attached: Part, tube: Part) -> float | None:
    """Between the plate's normal and the tube, snapped to 0 or 90 degrees; None if not drawn."""
    if attached.frame is None or tube.frame is None:
        return None
    found = angle(attached.frame.y, tube.frame.x)
    found = min(found, 180 - found)
    return 0 if found <= STRAIGHT else 90 if found >= 90 - STRAIGHT else found


def _extent(weld: Weld, t: float) -> tuple[float, tuple[float, float]]:
    """The welded width of the plate, and its direction in the plane of the weld."""
    assert weld.group
    lines = weld.group.lines
    points = np.array([point for line in lines for point in (line.start, line.end)])
    longest = max(lines, key=lambda line: line.length)
    ends = (longest.start, longest.end)
    if longest.length <= 2 * t:  # drawn in short pieces
        ends = max(combinations(points.tolist(), 2), key=lambda pair: math.dist(*pair))
    if (length := math.dist(*ends)) == 0:
        raise NotCovered("A weld that is not straight along the plate is not covered", OTHER_MEANS)
    direction = np.subtract(*ends) / length
    return float(np.ptp(points @ direction)), (float(direction[0]), float(direction[1]))


def _orientations(case: Case[Weld], attached: Part, tube: Part, width: float) -> list[str]:
    assert tube.section
    if stated := case.fact(PLATE_ORIENTATION):
        return [f"{stated} plate"]
    if (drawn := _normal_angle(attached, tube)) is not None:
        if drawn not in (0, 90):
            raise NotCovered("A plate that is skew to the tube is not covered", OTHER_MEANS)
        return [TRANSVERSE if drawn == 0 else LONGITUDINAL]
    if width > math.pi * tube.section.h / 2:
        case.assume("The plate runs along the tube, as it is too long to stand across it")
        return [LONGITUDINAL]
    case.assume(
        "The plate may run along the tube or across it: the worse, until 'plate_orientation' is stated"
    )
    return [LONGITUDINAL, TRANSVERSE]


def _plate_sides(case: Case[Weld], tube: Part) -> tuple[bool, ...]:
    if (stated := case.fact(PLATE_OPPOSITE)) is not None:
        return (stated,)
    weld = case.item
    reach = 2 * (tube.section.h if tube.section else 0.0)
    for other in case.model.welds_on(tube):
        near = not (weld.position and other.position) or math.dist(weld.position, other.position) <= reach
        if near and set(other.joins) != set(weld.joins) and _plate_on_tube(case, other):
            case.assume(
                "Another plate may lie opposite: the lower of T and X, until 'plate_opposite' is stated"
            )
            return (False, True)
    case.assume("Nothing bears on the tube opposite the plate")
    return (False,)


def _tube_rows(case: Case[Weld], tube: Part) -> list[Rows]:
    """On both sides of the weld, or at every station if its place is not known."""
    if tube.forces is None:
        return []
    stations = set(tube.forces.stations)
    if case.item.position and tube.frame:
        at = tube.frame.to_local(case.item.position)[0]
        before, beyond = [s for s in stations if s <= at], [s for s in stations if s >= at]
        stations = {max(before), at, min(beyond)} if before and beyond else stations
    else:
        case.assume("The place of the plate on the tube is not known: its worst station")
    places = (
        rows_of(case, tube.forces.at(station, side)) for station in sorted(stations) for side in (-1, 1)
    )
    return [rows for rows in places if rows]


def _check_joint(case: Case[Joint]) -> list[Result] | None:
    try:
        layout = layout_of(case)
    except NeedsInput:  # chs.resistance says so
        return None
    if layout is None or layout.chord.legs[0].shape != "CHS":
        return None
    results: dict[str, list[Result]] = {}
    for each in layout.attachments:
        results.setdefault(each.id, []).extend(_judge_member(case.branch(each.id), layout, each))
    return [
        min(own, key=lambda r: (9,) if r.status == "info" else _severity(r))
        for own in results.values()
        if own
    ]


def _judge_member(case: Case[Joint], layout: Layout, brace: Brace) -> Iterator[Result]:
    leg = brace.leg
    welded = leg.part.hollow or is_welded(case, layout, leg)
    if leg.shape is None:
        if not layout.braces:
            yield case.unanswered(unknown_section(leg.part))
        return
    if not welded:
        case.assume("The member is welded straight to the tube, though the model has no weld there")
    try:
        require_plain_chord(case, layout)
        attachment, turned = _attachment(case, layout, brace)
        loads = None
        if rows := rows_of(case, leg.arm.forces):
            moments = [rows.span(rows.values[:, column]).largest for column in ((5, 4) if turned else (4, 5))]
            loads = Loads(rows.loadings, (rows.axial.largest, moments[0], moments[1]), rows.origin)
        sides = [rows_of(case, each.arm.forces) for each in layout.chord.legs]
        chord_rows = [each for each in sides if each] if all(sides) else []
        support = min((each.part for each in layout.chord.legs), key=lambda part: case.strength(part).fy)
        no_forces = NeedsInput("The joint is within validity, but has no design forces", GIVE_FORCES)
        yield judge_attachment(case, support, attachment, loads, chord_rows, no_forces)
    except NotCovered as reason:
        yield (
            case.unanswered(reason)
            if welded
            else case.result("info", f"If it is welded to the tube: {reason.cause}")
        )
    except NeedsInput as reason:
        yield case.unanswered(reason)


def _attachment(case: Case[Joint], layout: Layout, brace: Brace) -> tuple[Attachment, bool]:
    """And whether its depth lies across the chord. Raises NotCovered."""
    part = brace.leg.part
    section, frame = part.section, part.frame
    assert section and frame
    others = [each for each in (*layout.braces, *layout.attachments) if each is not brace]
    if section.shape not in ("flat", "I", "RHS"):
        raise NotCovered("Of the sections on a tube, only flats, I sections and RHS are covered", OTHER_MEANS)
    if not case.within("theta", brace.theta, 90 - STRAIGHT) or brace.offset > 0.05 * layout.d0:
        raise NotCovered(
            "A section that does not stand square on the tube's axis is not covered", OTHER_MEANS
        )
    if not all(is_opposite(each.out, brace.out) for each in others):
        raise NotCovered("A section with other members beside it on the tube is not covered", OTHER_MEANS)
    roll = angle(frame.z, layout.chord.axis)
    turned = abs(roll - 90) <= STRAIGHT
    if (turned and section.shape == "I") or not (turned or min(roll, 180 - roll) <= STRAIGHT):
        raise NotCovered("A section whose web does not run along the tube is not covered", OTHER_MEANS)
    action = case.fact(ACTION)
    sides = (action == "X",) if action in ("X", "Y") else (False, True) if others else (False,)
    if sides == (False,):
        case.assume("Nothing bears on the tube opposite the member")
    if section.shape == "flat":
        turned ^= section.b > section.h
        kind = TRANSVERSE if turned else LONGITUDINAL
        width, t = max(section.h, section.b), min(section.h, section.b)
        return plate(kind, part, width, t, sides), turned ^ (section.b > section.h)
    elastic = elastic_section(section)
    assert elastic
    sizes = [(section.h, 2 * elastic.Iy / section.h), (section.b, 2 * elastic.Iz / section.b)]
    (h1, in_plane), (b1, out_of_plane) = sizes[::-1] if turned else sizes
    kind = "RHS" if section.hollow else "I section"
    return Attachment(
        kind, part, b1, h1, section.thickness, (elastic.area, in_plane, out_of_plane), sides
    ), turned


RULE = Rule(
    "chs.plate",
    title="Plate or section on a CHS",
    clause="EN 1993-1-8:2005, Tables 7.3 and 7.4",
    on=("weld", "joint"),
    check=check,
    facts=(PLATE_ORIENTATION, PLATE_OPPOSITE, STIFFENED, CHORD, ACTION, JOINT_FORM),
    settings=(GAMMA_M5,),
)
