"""Welds that are drawn in space. Those between the same two parts are read together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import repeat
from typing import Any, NamedTuple

from weldrules.assemble.welds.in_plane import lay_out_straight
from weldrules.assemble.welds.runs import chain_up, make_run, smallest
from weldrules.assemble.welds.seams import Seated, find_seams, runs_lengthwise
from weldrules.assemble.welds.seating import Seat, seat_beads, wall_normal
from weldrules.assemble.welds.supports import Supports
from weldrules.model.forces import Forces
from weldrules.model.geometry import (
    Frame,
    Point2,
    angle_between,
    cross,
    dot,
    norm,
    parallel,
    scale,
    square_to,
    unit,
)
from weldrules.model.parts import Part
from weldrules.model.structure import Model
from weldrules.model.welds import Bead, Gap, InSpace, JointType, Run, Straight, Weld, WeldGroup, WeldLine
from weldrules.project.host_facts import LENGTH

_OFF_PLANE = 3.0
_SQUARE_ENOUGH = 0.5


class Piece(NamedTuple):
    """A bead with all that is known of it."""

    bead: Bead
    seat: Seat | None
    run: Run
    open_ends: tuple[bool, bool]


def lay_out_in_space(welds: Sequence[Weld], model: Model, supports: Supports) -> Iterator[Weld]:
    """For welds with the layout InSpace that all join the same parts."""
    parts = model.joined_by(next((weld for weld in welds if weld.ordered), welds[0]))
    beads = [bead for weld in welds for bead in _layout(weld).beads]
    found = None
    if len(parts) == 2:
        found = seat_beads(beads, parts, any(weld.ordered for weld in welds))
    seats = iter(found[1] if found else [None] * len(beads))
    pieces = {w.id: _pieces(w, [next(seats) for _ in _layout(w).beads], welds) for w in welds}
    if found is None:
        yield from (_unseated(weld, pieces[weld.id], model) for weld in welds)
        return
    attached, support = found[0]
    seated = [
        Seated(name, piece.bead, piece.seat, piece.run.closed)
        for name, own in pieces.items()
        for piece in own
        if piece.seat
    ]
    seams = find_seams(supports, attached, support, seated)
    joint = _joint(attached, support, seated)
    end_on = attached.kind == "member" and not any(runs_lengthwise(attached, e.bead) for e in seated)
    welded = {seam.wall for seam, _ in seams}
    walls = attached.section.walls if attached.section and end_on else ()
    for weld in welds:
        own = pieces[weld.id]
        main = main_piece(own)
        ordering: dict[str, Any] = {
            "joins": (attached.id, support.id),
            "ordered": True,
            "joint": weld.joint or joint,
        }
        if main is None or main.seat is None or _stands_for_more_sides(weld, own):
            yield _unseated(replace(weld, **ordering), own, model)
            continue
        frame = weld_plane(main, attached, end_on)
        parallel_shear = end_on and attached.section is not None and attached.section.shape in ("I", "RHS")
        yield replace(
            weld,
            **ordering,
            runs=_runs(own),
            seams=tuple(
                seam._replace(whole_edge=False) if weld.intermittent else seam
                for seam, names in seams
                if weld.id in names
            ),
            bare_walls=tuple(wall.name for wall in walls if wall.name not in welded),
            support_wall=main.seat.support,
            **_grouping(weld, flatten(own, frame), frame, parallel_shear),
        )


def main_piece(pieces: Sequence[Piece]) -> Piece | None:
    """The piece that shows best how the weld lies."""
    ranked = [((p.seat.fit, round(p.bead.length, 1)), p) for p in pieces if p.seat]
    return max(ranked, key=lambda pair: pair[0])[1] if ranked else None


def weld_plane(main: Piece, attached: Part, end_on: bool) -> Frame:
    """x leaves the support; z is that of a member welded at its end, or else along the weld."""
    assert main.seat and attached.frame
    x = unit(cross(main.bead.direction, main.seat.toe))
    x = x if dot(x, main.seat.up) > 0 else scale(x, -1)
    z = square_to(attached.frame.z, x)
    z = unit(z) if end_on and norm(z) > 0.1 else main.bead.direction
    return Frame(main.bead.start, x, cross(z, x), z)


def flatten(pieces: Sequence[Piece], frame: Frame) -> tuple[WeldLine, ...] | None:
    """The pieces as lines in the y-z plane of `frame`; None if they do not lie in it."""
    lines = []
    for bead, seat, run, open_ends in pieces:
        start, end = frame.to_local(bead.start), frame.to_local(bead.end)
        if max(abs(start[0]), abs(end[0])) > _OFF_PLANE:
            return None
        toe: Point2 | None = None
        if seat:
            x, y, z = frame.direction_to_local(seat.toe)
            if abs(x) < 0.1 and dot(seat.up, frame.x) > 0:
                toe = (y / math.hypot(y, z), z / math.hypot(y, z))
        if math.dist(start[1:], end[1:]) > 1e-3:
            lines.append(WeldLine(start[1:], end[1:], toe, bead.throat, run, open_ends))
    return tuple(lines)


def _layout(weld: Weld) -> InSpace:
    assert isinstance(weld.layout, InSpace)
    return weld.layout


def _pieces(weld: Weld, seats: list[Seat | None], neighbours: Sequence[Weld]) -> list[Piece]:
    beads = _layout(weld).beads
    hanging = [seat is not None and not seat.supported for seat in seats]
    chains, open_ends = chain_up(beads, lambda i, j: hanging[i] == hanging[j])
    pieces = []
    for members, closed in chains:
        own = [beads[i] for i in members]
        angles = [_fusion_angle(beads[i], seats[i]) for i in members]
        length, throat = sum(bead.length for bead in own), smallest(bead.throat for bead in own)
        run = make_run(weld, length, throat, (min(angles), max(angles)), closed)._replace(
            seated=not hanging[members[0]] and (any(seats[i] for i in members) or not any(seats)),
            touches=tuple(o.id for o in neighbours if o is not weld and _touch(own, _layout(o).beads)),
        )
        pieces += [Piece(beads[i], seats[i], run, open_ends[i]) for i in members]
    return pieces


def _runs(pieces: Sequence[Piece]) -> tuple[Run, ...]:
    return tuple({id(piece.run): piece.run for piece in pieces}.values())


def _fusion_angle(bead: Bead, seat: Seat | None) -> float:
    legs = bead.legs or (seat and (seat.up, seat.toe))
    angle = angle_between(*legs) if legs else 90.0
    return round(angle, 1) if abs(angle - 90) > _SQUARE_ENOUGH else 90.0


def _touch(beads: Sequence[Bead], others: Sequence[Bead]) -> bool:
    ends = [point for other in others for point in (other.start, other.end)]
    return any(
        min(map(math.dist, repeat(here), ends), default=math.inf) <= 2 * (bead.throat or 3.0)
        for bead in beads
        for here in (bead.start, bead.end)
    )


def _joint(attached: Part, support: Part, seated: Sequence[Seated]) -> JointType:
    """A lap has an attached wall that lies flat on its support."""
    for each in seated:
        normal = wall_normal(attached, each.seat.attached, each.middle)
        beneath = wall_normal(support, each.seat.support, each.middle)
        if not each.seat.on_face and parallel(normal, beneath) and parallel(normal, each.seat.up):
            return "lap"
    return "tee"


def _stands_for_more_sides(weld: Weld, pieces: Sequence[Piece]) -> bool:
    return len(pieces) == 1 and pieces[0].bead.legs is None and _layout(weld).sides > 1


def _unseated(weld: Weld, pieces: Sequence[Piece], model: Model) -> Weld:
    """With no solids to place it on, parallel runs still make a straight weld."""
    runs, layout = _runs(pieces), _layout(weld)
    if _stands_for_more_sides(weld, pieces):
        runs *= layout.sides
    direction = pieces[0].bead.direction
    if len(runs) > 2 or not all(parallel(direction, piece.bead.direction) for piece in pieces):
        return replace(weld, runs=runs, **_grouping(weld, None))
    straight = Straight(sides=tuple((run.length, run.throat) for run in runs))
    laid = lay_out_straight(replace(weld, forces=_unsigned(weld)), straight, model)
    assert laid.group
    lines = tuple(line._replace(run=run) for line, run in zip(laid.group.lines, runs, strict=True))
    return replace(laid, runs=runs, group=replace(laid.group, lines=lines))


def _grouping(
    weld: Weld, lines: tuple[WeldLine, ...] | None, plane: Frame | None = None, parallel_shear: bool = False
) -> dict[str, Any]:
    """The weld's group, or the gap that says why it has none."""
    if not lines:
        gap = Gap("The weld does not lie in one plane that the model shows", LENGTH.remedy(weld.id))
        return {"gaps": {**weld.gaps, "plane": gap}}
    group = WeldGroup(lines=lines, plane=plane, forces=_unsigned(weld), parallel_shear=parallel_shear)
    return {"group": group}


def _unsigned(weld: Weld) -> Forces | None:
    """Whoever states forces on a drawn weld cannot know which way its y and z point."""
    return weld.forces and replace(weld.forces, signs_known=False)
