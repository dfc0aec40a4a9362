"""Welds from IfcFastener elements."""

import math
import re
from collections.abc import Hashable, Mapping, Sequence
from itertools import chain

import numpy as np

from weldrules.engine.extensions import Source
from weldrules.formats.ifc.beads import beads_of_axis, beads_of_solid, placed
from weldrules.formats.ifc.placements import BAD_GEOMETRY, Placements
from weldrules.formats.ifc.relations import Relations
from weldrules.formats.ifc.representations import Mesh, curve_points, items, mesh_of, solids
from weldrules.formats.ifc.settings import WELD_PROPERTIES, WELD_SIZE
from weldrules.formats.ifc.step import Entity, attribute
from weldrules.formats.ifc.weld_properties import PropertyNames, WeldProperties
from weldrules.formats.ifc.weld_sides import Side, read_sides
from weldrules.model.geometry import Point2, angle_between, midpoint
from weldrules.model.welds import AllRound, Bead, Gap, InSpace, Layout, Straight, Weld, WeldType
from weldrules.project import host_facts

_WEAKEST_FIRST: tuple[WeldType | None, ...] = (None, "other", "partial-penetration", "fillet", "butt")


class WeldReader:
    def __init__(self, source: Source, relations: Relations, placements: Placements) -> None:
        self.unreadable: list[str] = []
        self._source = source
        self._relations = relations
        self._placements = placements
        self._solids: dict[int, list[Bead]] = {}
        self._meshes: dict[Hashable, list[Bead]] = {}
        self._names = PropertyNames(source.setting(WELD_PROPERTIES))

    def read(self, element: Entity, name: str, joins: tuple[str, ...], known: Mapping[str, object]) -> Weld:
        """`known` holds the ids of the model's parts."""
        try:
            beads, has_shape = self._beads(element)
        except BAD_GEOMETRY:
            beads, has_shape = [], True
            self.unreadable.append(name)
        drawn = [bead.throat for bead in beads if bead.throat]
        properties = WeldProperties(
            self._relations.properties(element),
            self._names,
            self._placements.millimetres,
            min(drawn, default=None),
        )
        sides = read_sides(properties, drawn, self._source.setting(WELD_SIZE))
        self._refuse_absurd_sizes(element, name, sides, properties)
        kinds = {side.type for side in sides}
        kind = min(kinds, key=_WEAKEST_FIRST.index)
        gaps = {}
        if kind is None and (text := " / ".join(side.type_name for side in sides if side.type_name)):
            gaps[host_facts.WELD_TYPE.name] = Gap(
                f"The weld type '{text}' is not known", host_facts.WELD_TYPE.remedy(name)
            )
        if kinds == {"fillet", "butt"}:
            kind, gaps[host_facts.WELD_TYPE.name] = (
                None,
                Gap(
                    "The weld is a butt weld on one side and a fillet on the other",
                    host_facts.WELD_TYPE.remedy(name),
                ),
            )
        if not any(side.type_name for side in sides) and not properties.has("throat"):
            properties.assumptions.append("The weld's type is not stated: a fillet")
        pieces = _pieces(properties)
        if pieces is None and _is_intermittent(properties):
            cause = "The weld is intermittent, but its piece length or gap is not given"
            gaps[host_facts.INTERMITTENT.name] = Gap(cause, host_facts.INTERMITTENT.remedy(name))
        layout = _layout(sides, beads if kind == "fillet" else _as_axis(beads), has_shape, pieces, properties)
        throats = [side.throat for side in sides if side.throat]
        listed = (each for each in re.findall(r"[\w$]{22}", properties.text("members")) if each in known)
        return Weld(
            id=name,
            name=element.Name or None,
            type=kind,
            joins=joins or tuple(listed),
            ordered=False,
            throat=min(throats) if len(throats) == len(sides) else None,
            sized_by_leg=all(side.by_leg for side in sides),
            sizing=next((side.sizing for side in sides if side.sizing), None),
            layout=layout,
            intermittent=pieces,
            position=midpoint(beads[0].start, beads[0].end) if beads else None,
            gaps=gaps,
            assumptions=tuple(dict.fromkeys(properties.assumptions)),
        )

    def _beads(self, element: Entity) -> tuple[list[Bead], bool]:
        """From its solids or else its axis; and whether it has any shape at all."""
        frame = self._placements.frame(element.ObjectPlacement)
        body = list(solids(items(element, "Body"), self._placements, frame))
        beads = [placed(bead, solid.frame) for solid in body for bead in self._solid_beads(solid.item)]
        if not beads:
            curves = [(s.item, s.frame) for s in solids(items(element, "Axis"), self._placements, frame)]
            curves = curves or [(s.item.Directrix, s.frame) for s in body if attribute(s.item, "Directrix")]
            for curve, place in curves:
                beads += (placed(b, place) for b in beads_of_axis(curve_points(curve, self._placements)))
            return beads, bool(body or curves)
        return beads, True

    def _solid_beads(self, item: Entity) -> list[Bead]:
        if item.id() not in self._solids:
            mesh = mesh_of(item, self._placements)
            self._solids[item.id()] = self._mesh_beads(mesh) if mesh else []
        return self._solids[item.id()]

    def _mesh_beads(self, mesh: Mesh) -> list[Bead]:
        """Exporters write equal welds as solids that differ in their last digits."""
        places = np.fromiter(chain.from_iterable(mesh.points), float).round(6) + 0.0  # no -0.0
        key = (places.tobytes(), *map(tuple, mesh.faces))
        if key not in self._meshes:
            self._meshes[key] = beads_of_solid(mesh)
        return self._meshes[key]

    def _refuse_absurd_sizes(
        self, element: Entity, name: str, sides: Sequence[Side], properties: WeldProperties
    ) -> None:
        lengths = [*(side.length for side in sides), properties.length("piece"), properties.length("spacing")]
        for fact, sizes in (
            (host_facts.THROAT, [side.throat for side in sides]),
            (host_facts.LENGTH, lengths),
        ):
            for size in sizes:
                if size is not None and not fact.within[0] <= size <= fact.within[1]:
                    cause = f"a {fact.name} of {size:g} mm is impossible; look at the file's units"
                    raise self._source.error(cause, f"#{element.id()}, weld {name}")


def _is_intermittent(properties: WeldProperties) -> bool:
    flag = properties.text("intermittent").lower()
    if flag in ("continuous", "false"):
        return False
    return bool(flag) or (properties.length("spacing") is not None and _count(properties) != 1)


def _count(properties: WeldProperties) -> int | None:
    count = properties.text("count")
    return min(int(float(count)), 10_000) if re.fullmatch(r"\d+(\.0*)?", count) else None


def _pieces(properties: WeldProperties) -> Point2 | None:
    piece, spacing = properties.length("piece"), properties.length("spacing")
    if not (piece and spacing and _is_intermittent(properties)):
        return None
    properties.assumptions.append("The spacing of an intermittent weld is the clear gap, not the pitch")
    return piece, spacing


def _as_axis(beads: list[Bead]) -> list[Bead]:
    """A groove's triangle has no legs on the parts."""
    return [bead._replace(legs=None) for bead in beads]


def _layout(
    sides: list[Side], beads: list[Bead], has_shape: bool, pieces: Point2 | None, properties: WeldProperties
) -> Layout:
    piece, count = properties.length("piece"), _count(properties)
    if pieces:
        piece = count and count * sum(pieces) - pieces[1]
    stated = [(side.length or piece or None, side.throat) for side in sides]
    if beads and not _drawn_longer(beads, sides, [length for length, _ in stated]):
        return InSpace(beads=tuple(_sized(bead, sides) for bead in beads), sides=len(sides))
    if beads:
        properties.assumptions.append("The weld is drawn longer than its properties say: the stated lengths")
    around = re.search("around|rundum|umlauf", properties.text("around"), re.IGNORECASE)
    if around or not (has_shape or pieces or any(length for length, _ in stated)):
        return AllRound()
    if count and count > 1 and not _is_intermittent(properties) and len(stated) == 1:
        properties.assumptions.append(f"The weld's {count} elements lie side by side")
        stated *= min(count, 16)
    return Straight(sides=tuple(stated))


def _drawn_longer(beads: Sequence[Bead], sides: Sequence[Side], stated: Sequence[float | None]) -> bool:
    lengths = [length for length in stated if length]
    if len(lengths) < len(stated):
        return False
    counted = all(side.length for side in sides)  # each side has its own length, so none is left out
    too_many = counted and sum(bead.length for bead in beads) > 1.1 * sum(lengths) + 2
    return too_many or max(bead.length for bead in beads) > 1.02 * max(lengths) + 1


def _sized(bead: Bead, sides: Sequence[Side]) -> Bead:
    """With the stated throat of the side that it draws; the smallest if that is not clear."""
    if not all(side.throat for side in sides):
        return bead._replace(throat=None)
    angle = math.radians(angle_between(*bead.legs)) if bead.legs else math.pi / 2
    narrowing = min(math.cos(angle / 2) * math.sqrt(2), 1.0) if angle > 1.58 else 1.0  # a = z cos(alpha / 2)
    throats = sorted((side.throat or 0.0) * (narrowing if side.by_leg else 1.0) for side in sides)
    fitting = [each for each in throats if bead.throat and each <= 1.03 * bead.throat]
    return bead._replace(throat=fitting[-1] if fitting else throats[0])
