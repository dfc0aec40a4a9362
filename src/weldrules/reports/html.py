"""report.html: one file that opens offline."""

from weldrules.engine.extensions import Report
from weldrules.engine.outcome import Outcome
from weldrules.engine.results import severity
from weldrules.reports import digest


def render(outcome: Outcome) -> bytes:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("weldrules.reports"), autoescape=True, undefined=jinja2.StrictUndefined
    )
    results = sorted(outcome.results, key=lambda result: (result.role != "code", severity(result)))
    page = environment.get_template("report.html").render(outcome=outcome, results=results, digest=digest)
    return page.encode("utf-8", "replace")


REPORT = Report("html", file_name="report.html", render=render)
