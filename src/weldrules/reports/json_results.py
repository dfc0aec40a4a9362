"""results.json"""

import io
import json
import math
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from weldrules.engine.extensions import Report
from weldrules.engine.outcome import Outcome
from weldrules.engine.results import WORST_FIRST, Limit, Result, Step, Waived
from weldrules.errors import InputError
from weldrules.files import read_input
from weldrules.reports import digest
from weldrules.text import decode

FORMAT = "weldrules-results/1"

_BETWEEN = ",\n"
_encode = json.JSONEncoder(allow_nan=False, default=str).encode


def render(outcome: Outcome) -> bytes:
    """One result to a line, which keeps a large file quick to write and to compare."""
    model = outcome.model
    head = {
        "format": FORMAT,
        "verdict": outcome.verdict,
        "summary": digest.headline(outcome),
        "exit_code": outcome.exit_code,
        "model": model.name,
        "inputs": [each._asdict() for each in model.inputs],
        "versions": dict(outcome.versions),
        "basis": dict(outcome.basis),
        "adopted": outcome.adopted,
        "ignored": outcome.ignored,
        "warnings": model.warnings,
        "remarks": model.remarks,
        "schedules": [each._asdict() for each in outcome.schedules],
    }
    file = io.BytesIO()
    lines = [f"  {_encode(key)}: {_encode(value)}," for key, value in head.items()]
    file.write("\n".join(["{", *lines, '  "results": [', ""]).encode("ascii"))
    writer = _ResultWriter()
    for index, result in enumerate(outcome.results):
        file.write(f"{_BETWEEN if index else ''}    {writer.line(result)}".encode("ascii"))
    file.write(b"\n  ]\n}\n")
    return file.getvalue()


class _ResultWriter:
    """Most lines of working and most words recur from item to item, so each is encoded once."""

    def __init__(self) -> None:
        kept = lru_cache(maxsize=1 << 16)
        self._words, self._fields = kept(_encode), kept(_encode_fields)

    def line(self, result: Result) -> str:
        words, fields = self._words, self._fields
        return (
            f'{{"rule": {words(result.rule)}, "item": {words(result.item)}, "kind": {words(result.kind)}, '
            f'"part": {words(result.part)}, "role": {words(result.role)}, "status": {words(result.status)}, '
            f'"utilisation": {_value(result.utilisation)}, "loading": {words(result.loading)}, '
            f'"answer": {_encode(dict(result.answer)) if result.answer else "{}"}, '
            f'"message": {words(result.message)}, "remedy": {words(result.remedy)}, '
            f'"waiver": {fields(result.waiver) if result.waiver else "null"}, '
            f'"clause": {words(result.clause)}, "assumptions": {words(tuple(result.assumptions))}, '
            f'"notes": {words(tuple(result.notes))}, "limits": [{", ".join(map(fields, result.limits))}], '
            f'"working": [{", ".join(map(fields, result.working))}]}}'
        )


def _encode_fields(row: Step | Limit | Waived) -> str:
    return _template(row._fields) % tuple(map(_value, row))


@cache
def _template(names: tuple[str, ...]) -> str:
    return "{" + ", ".join(f'"{name}": %s' for name in names) + "}"


def _value(value: Any) -> str:
    """A number that is not finite is written as text, for JSON has no such numbers."""
    if isinstance(value, float):
        return float.__repr__(value) if math.isfinite(value) else f'"{value}"'
    return "null" if value is None else _encode(value)


def read_results(path: Path) -> list[Result]:
    """The results of a file that `render` wrote. Raises InputError."""
    try:
        stored = json.loads(decode(read_input(path)).text)
        if stored["format"] != FORMAT:
            raise InputError(f"the format {stored['format']} needs a later weldrules", path)
        return [_restored(each) for each in stored["results"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError("this is not a whole results.json of weldrules", path) from None


def _restored(stored: dict[str, Any]) -> Result:
    if stored["status"] not in WORST_FIRST:
        raise ValueError(stored["status"])
    return Result(
        rule=str(stored["rule"]),
        item=str(stored["item"]),
        kind=stored.get("kind", ""),
        part=stored["part"],
        role=stored["role"],
        status=stored["status"],
        utilisation=None if stored["utilisation"] is None else float(stored["utilisation"]),
        loading=stored["loading"],
        answer=dict(stored["answer"] or {}),
        message=stored.get("message", ""),
        remedy=stored.get("remedy"),
        clause=stored.get("clause", ""),
        working=tuple(Step(*map(each.get, Step._fields)) for each in stored.get("working", ())),
        limits=tuple(Limit(*map(each.get, Limit._fields)) for each in stored.get("limits", ())),
        assumptions=tuple(stored.get("assumptions", ())),
        notes=tuple(stored.get("notes", ())),
        waiver=Waived(*map(stored["waiver"].get, Waived._fields)) if stored.get("waiver") else None,
    )


REPORT = Report("json", file_name="results.json", render=render)
