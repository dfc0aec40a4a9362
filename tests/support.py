"""Small native models, and the real program run on them."""

import json
from pathlib import Path
from xml.sax.saxutils import quoteattr

from click.testing import CliRunner

import weldrules
from weldrules.cli.main import main

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"


def tag(name, /, *children, **attributes):
    pairs = "".join(
        f" {key}={quoteattr(str(value))}" for key, value in attributes.items() if value is not None
    )
    return f"<{name}{pairs}>{''.join(children)}</{name}>" if children else f"<{name}{pairs}/>"


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(key)} = {toml(each)}" for key, each in value.items()) + " }"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list | tuple) else json.dumps(value)


class Job:
    """A native model and its project file, built up call by call. Units: mm, kN, kNm."""

    def __init__(self, folder):
        self.folder = Path(folder)
        self.sections = {name: {} for name in ("node", "member", "plate", "weld", "loading", "force")}
        self.settings = {}
        self.project = ""

    def node(self, id, point):
        self.sections["node"][id] = tag("node", id=id, **dict(zip("xyz", point, strict=True)))
        return self

    def member(self, id, start, end, section, grade="S355J2", **more):
        """`start` and `end` are node ids, or points that become the nodes `<id>.start` and `<id>.end`."""
        ends = {"start": start, "end": end}
        for key, point in ends.items():
            if not isinstance(point, str):
                ends[key] = f"{id}.{key}"
                self.node(ends[key], point)
        self.sections["member"][id] = tag("member", id=id, section=section, grade=grade, **ends, **more)
        return self

    def plate(self, id, thickness, grade="S355J2"):
        self.sections["plate"][id] = tag("plate", id=id, thickness=thickness, grade=grade)
        return self

    def weld(self, id, joins, lines=(), type="fillet", **more):
        children = [tag("line", **line) for line in lines]
        self.sections["weld"][id] = tag("weld", *children, id=id, type=type, joins=joins, **more)
        return self

    def loading(self, id, kind="uls", terms=None, **more):
        children = [tag("term", loading=name, factor=factor) for name, factor in (terms or {}).items()]
        self.sections["loading"][id] = tag("loading", *children, id=id, kind=kind, **more)
        return self

    def force(self, loading="ULS", **attributes):
        if loading not in self.sections["loading"]:
            self.loading(loading)
        rows = self.sections["force"]
        rows[len(rows)] = tag("force", loading=loading, **attributes)
        return self

    def basis(self, **settings):
        self.settings |= settings
        return self

    def facts(self, where, **facts):
        """`where` is a selector, or an id."""
        stated = {"where": {"id": where} if isinstance(where, str) else where, **facts}
        self.project += "[[facts]]\n" + "".join(f"{key} = {toml(value)}\n" for key, value in stated.items())
        return self

    def write(self):
        sections = "".join(
            f"<{name}s>\n" + "".join(f"  {row}\n" for row in rows.values()) + f"</{name}s>\n"
            for name, rows in self.sections.items()
            if rows
        )
        path = self.folder / "model.xml"
        path.write_text(f'<model xmlns="urn:weldrules:model:1">\n{sections}</model>\n', encoding="utf-8")
        basis = "".join(f"{key} = {toml(value)}\n" for key, value in self.settings.items())
        (self.folder / "weldrules.toml").write_text(f"[basis]\n{basis}{self.project}", encoding="utf-8")
        return path

    def read(self, **options):
        return weldrules.read(self.write(), **options)

    def check(self, **options):
        return weldrules.check(self.write(), **options)

    def result(self, rule, item=None, part=None):
        return only(self.check(), rule, item, part)


def results(outcome, rule, item=None, part=None):
    return [
        r for r in outcome.results if r.rule == rule and item in (None, r.item) and part in (None, r.part)
    ]


def only(outcome, rule, item=None, part=None):
    """The one result of a rule, or None."""
    assert not [r.message for r in outcome.results if r.status == "error"]
    found = results(outcome, rule, item, part)
    assert len(found) <= 1, found
    return found[0] if found else None


def working(result):
    return {step.symbol: step.value for step in result.working}


def mentions(texts, words):
    return any(words in text for text in texts)


def run(*arguments):
    return CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
