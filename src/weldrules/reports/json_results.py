"""results.json"""

import json
import math
from typing import Any

from weldrules.engine.extensions import Report
from weldrules.engine.outcome import Outcome
from weldrules.engine.results import Result
from weldrules.reports import digest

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
        "warnings": model.warnings,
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


REPORT = Report("json", file_name="results.json", render=render)
