"""The facts that the rows of the catalogue test, and how to ask for them."""

import json
from collections.abc import Iterable
from typing import Any

from weldrules import Fact, read_table
from weldrules_fatigue.catalogue.table import Condition
from weldrules_fatigue.inputs import BACKING, MISALIGNMENT, NDT

_SIGNED = ("eccentricity_ratio",)
_SIZES = ("stressed_thickness", "cover_thickness", "chord_wall", "brace_wall", "chord_width", "tube_diameter")


def _declared(row: dict[str, str]) -> Fact[Any]:
    name = row["name"]
    least = -1e12 if name in _SIGNED else 0.1 if name in _SIZES else 0.0
    limits: dict[str, Any] = {} if row["type"] == "bool" else {"within": (least, 1e12)}
    kind = bool if row["type"] == "bool" else float
    return Fact(
        name, on=tuple(row["on"].split()), type=kind, unit=row["unit"], meaning=row["meaning"], **limits
    )


_SHARED: list[Fact[Any]] = [NDT, BACKING, MISALIGNMENT]
_OWN = [_declared(row) for row in read_table("weldrules_fatigue", "conditions.csv")]
CONDITIONS = {fact.name: fact for fact in _SHARED + _OWN}


def remedy(item_id: str, conditions: Iterable[Condition]) -> str:
    """One entry of project file, with each fact as the first condition on it wants it."""
    lines: dict[str, str] = {}
    for each in conditions:
        if each.comparison == "=":
            line = str(each)
        elif each.fact == "misalignment_ratio":
            line = f"{MISALIGNMENT.line}  # mm, at most {each.limit:g} of the plate between; 0 in a tee"
        else:
            line = f"{each.fact} = <number>"
        lines.setdefault(each.fact, line)
    where = f"where = {{ id = {json.dumps(item_id, ensure_ascii=False)} }}"
    return "\n".join(("[[facts]]", where, *lines.values()))
