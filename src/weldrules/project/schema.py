"""The JSON Schema of the project file, for editors. It follows from the declarations."""

from typing import Any

from weldrules.model.loadings import LOADING_KINDS
from weldrules.project.contents import Vocabulary
from weldrules.project.selectors import SELECTOR_KEYS
from weldrules.project.waivers import WAIVER_SCHEMA


def project_schema(vocabulary: Vocabulary) -> dict[str, Any]:
    adopt = {"type": "array", "items": {"enum": list(vocabulary.adoptable)}}
    sections: dict[str, dict[str, Any]] = {"basis": {"adopt": adopt}}
    for setting in vocabulary.settings.values():
        sections.setdefault(setting.section, {})[setting.name] = setting.json_schema()
    patterns = {"type": ["string", "integer", "array"], "items": {"type": ["string", "integer"]}}
    entry = _table(
        {"where": _table(dict.fromkeys(SELECTOR_KEYS, patterns))}
        | {name: fact.json_schema() for name, fact in sorted(vocabulary.facts.items())}
    )
    terms = {"type": "object", "minProperties": 1, "additionalProperties": {"type": "number"}}
    combination = _table({"kind": {"enum": list(LOADING_KINDS)}, "terms": terms})
    combination["required"] = ["kind", "terms"]
    tables = {name: _table(dict(sorted(keys.items()))) for name, keys in sorted(sections.items())}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "weldrules project file",
        **_table(
            {
                "adopt": adopt,
                **tables,
                "grades": {"type": "object", "additionalProperties": {"type": "string"}},
                "loadings": {"type": "object", "additionalProperties": {"enum": list(LOADING_KINDS)}},
                "waivers": {"type": "array", "items": WAIVER_SCHEMA},
                "combinations": {"type": "object", "additionalProperties": combination},
                "facts": {"type": "array", "items": entry | {"required": ["where"]}},
            }
        ),
    }


def _table(properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "additionalProperties": False}
