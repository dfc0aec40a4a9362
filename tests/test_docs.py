import json
import re
import tomllib

import jsonschema
import pytest

import weldrules
from generate import generated_files
from support import DATA, ROOT
from weldrules.engine import hooks

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_generated_files_are_current():
    stale = [path.name for path, text in generated_files().items() if path.read_text("utf-8") != text]
    assert not stale, "run: python scripts/dev.py generate"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_public_name_and_hook_is_documented():
    text = (ROOT / "docs/api.md").read_text("utf-8")
    names = [*weldrules.__all__, *(name for name in vars(hooks) if name.startswith("weldrules_"))]
    assert [name for name in names if not re.search(rf"`@?{name}\b", text)] == []
    assert all(getattr(weldrules, name) is not None for name in weldrules.__all__)


def test_the_project_schema_takes_a_real_file_and_refuses_a_misspelling():
    schema = json.loads((ROOT / "schemas/project.schema.json").read_text())
    jsonschema.validate(tomllib.loads((DATA / "weldrules.toml").read_text()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"basis": {"anex": "DE"}}, schema)
