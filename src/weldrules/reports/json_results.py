"""results.json"""

import json
import math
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
    encode = json.JSONEncoder(allow_nan=False, default=str).encode
    lines = [f"  {encode(key)}: {encode(value)}," for key, value in head.items()]
    results = ",\n".join(f"    {encode(_plain(result))}" for result in outcome.results)
    return "\n".join(["{", *lines, '  "results": [', results, "  ]", "}", ""]).encode("ascii")


def _plain(result: Result) -> dict[str, Any]:
    return {
        "rule": result.rule,
        "item": result.item,
        "kind": result.kind,
        "part": result.part,
        "role": result.role,
        "status": result.status,
        "utilisation": result.utilisation,
        "loading": result.loading,
        "answer": dict(result.answer),
        "message": result.message,
        "remedy": result.remedy,
        "waiver": result.waiver and result.waiver._asdict(),
        "clause": result.clause,
        "assumptions": result.assumptions,
        "notes": result.notes,
        "limits": [{key: _finite(value) for key, value in each._asdict().items()} for each in result.limits],
        "working": [
            {"symbol": symbol, "value": _finite(value), "unit": unit, "origin": origin, "formula": formula}
            for symbol, value, unit, origin, formula in result.working
        ],
    }


def _finite(value: Any) -> Any:
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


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
