"""The force rows of the native model."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, cast

import numpy as np

from weldrules.formats.native.elements import LARGEST_NUMBER, Tag
from weldrules.formats.xml_files import Element
from weldrules.model.forces import (
    COMPONENTS,
    FROM_KN_AND_KNM,
    STATION_TOLERANCE,
    Array,
    Forces,
    MemberForces,
)
from weldrules.model.loadings import Loading
from weldrules.model.parts import Part
from weldrules.model.welds import Weld

_ATTRIBUTES = ("member", "weld", "at", "x", "loading", *COMPONENTS)
_ATTRIBUTE_SET = frozenset(_ATTRIBUTES)

# The row of each loading at one place. A step in a member's forces is a second place.
_Rows = dict[str, int]


class ForceRows(NamedTuple):
    on_members: dict[str, MemberForces]
    on_welds: dict[str, Forces]


class ForceReader:
    """Rows are many, so each is read as cheaply as can be and examined only if something is amiss."""

    def __init__(
        self, members: Mapping[str, Part], welds: Mapping[str, Weld], loadings: Mapping[str, Loading]
    ) -> None:
        self._members, self._welds, self._loadings = members, welds, loadings
        self._basic = {name: name for name, loading in loadings.items() if not loading.terms}
        self._on_welds: dict[str, _Rows] = {}
        self._on_members: dict[str, dict[float, list[_Rows]]] = {}
        self._shared: dict[tuple[str, ...], tuple[str, ...]] = {}

    def read(self, sections: Iterable[Tag]) -> ForceRows:
        numbers: list[float] = []
        places: dict[tuple[str | None, ...], list[_Rows]] = {}
        for section in sections:
            for element in section.child_elements("force"):
                row = cast("dict[str, str]", dict(element.items()))
                get = row.get
                key = (get("member"), get("weld"), get("at"), get("x"))
                loading = self._basic.get(get("loading", ""))
                if loading is None or key not in places or not _ATTRIBUTE_SET.issuperset(row):
                    tag = Tag(section.source, element, _ATTRIBUTES)
                    loading, places[key] = self._loading(tag), self._place(tag)
                for rows in places[key]:
                    if loading not in rows:
                        rows[loading] = len(numbers) // 6
                        break
                else:
                    cause = f"repeats the forces at this place in the loading '{loading}'"
                    raise Tag(section.source, element, _ATTRIBUTES).error(cause)
                numbers += _numbers(section, element, row)
        values = np.array(numbers).reshape(-1, 6) * FROM_KN_AND_KNM
        return ForceRows(
            {name: self._member_forces(stations, values) for name, stations in self._on_members.items()},
            {
                name: Forces(loadings=self._share(rows), values=values[list(rows.values())])
                for name, rows in self._on_welds.items()
            },
        )

    def _loading(self, tag: Tag) -> str:
        loading = tag.reference("loading", self._loadings, "loading")
        if loading.terms:
            raise tag.error(f"is in the loading '{loading.id}', which has terms and so no forces of its own")
        return loading.id

    def _place(self, tag: Tag) -> list[_Rows]:
        given = [key for key in ("member", "weld", "at", "x") if tag.optional(key)]
        if given == ["weld"]:
            return [self._on_welds.setdefault(tag.reference("weld", self._welds, "weld").id, {})]
        if given not in (["member", "at"], ["member", "x"]):
            raise tag.error("needs 'weld', or 'member' with one of 'at' and 'x'")
        member = tag.reference("member", self._members, "member")
        assert member.nodes and member.length
        if "at" in given:
            ends = dict(zip(member.nodes, (0.0, member.length), strict=True))
            station = tag.reference("at", ends, f"end node of '{member.id}'")
        else:
            station = tag.number("x")
            if not -STATION_TOLERANCE <= station <= member.length + STATION_TOLERANCE:
                raise tag.error(f"has x = {station:g}, but '{member.id}' is {member.length:g} long")
        for end in (0.0, member.length):
            if abs(station - end) <= STATION_TOLERANCE:
                return self._on_members.setdefault(member.id, {}).setdefault(end, [{}])
        return self._on_members.setdefault(member.id, {}).setdefault(station, [{}, {}])

    def _member_forces(self, by_station: dict[float, list[_Rows]], values: Array) -> MemberForces:
        places: list[tuple[float, _Rows]] = []
        for station, (before, *beyond) in sorted(by_station.items()):
            places.append((station, before))
            places += [(station, before | step) for step in beyond if step]
        loadings = self._share(dict.fromkeys(name for _, rows in places for name in rows))
        indices = np.array([[rows.get(name, -1) for name in loadings] for _, rows in places])
        # A loading with a row at one station only says nothing about the others.
        known = np.where(indices[..., None] >= 0, values[indices], np.nan)
        return MemberForces(stations=tuple(station for station, _ in places), loadings=loadings, values=known)

    def _share(self, names: Iterable[str]) -> tuple[str, ...]:
        loadings = tuple(names)
        return self._shared.setdefault(loadings, loadings)


def _numbers(section: Tag, element: Element, row: dict[str, str]) -> list[float]:
    try:
        numbers = [float(row.get(name, 0)) for name in COMPONENTS]
        if sum(map(abs, numbers)) <= LARGEST_NUMBER:
            return numbers
    except ValueError:
        pass
    tag = Tag(section.source, element, _ATTRIBUTES)
    return [tag.number(name, 0.0) for name in COMPONENTS]
