"""Routing every item to the rules for its kind, and holding their results to account."""

import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from weldrules.engine.case import ROUNDING, Case, Context
from weldrules.engine.outcome import Outcome
from weldrules.engine.plugins import Fault, describe
from weldrules.engine.registry import Registry
from weldrules.engine.results import NOT_CHECKED, WORST_FIRST, Result, Schedule
from weldrules.engine.rules import Rule, Unanswered
from weldrules.errors import InputError
from weldrules.model.structure import Item, Model
from weldrules.project.contents import Project

WHOLE_MODEL = "model"


def run_rules(model: Model, project: Project, registry: Registry) -> Outcome:
    context = Context(model, project)
    results = list(_model_gaps(model))
    with np.errstate(all="ignore"):  # NaN is caught in the result, where it names the item
        for rule in registry.rules.values():
            for kind in rule.on:
                for item in model.items(kind).values():
                    results += _run(rule, item, context)
    for name in project.adopt:
        results = _adopt(registry.rules[name], results)
    faults = list(registry.faults)
    schedules = tuple(_schedules(registry.rules.values(), model, results, faults))
    settings = project.vocabulary.settings.values()
    outcome = Outcome(
        model=model,
        results=tuple(results),
        rules=registry.rules,
        basis={each.name: project.setting(each) for each in settings if each.section == "basis"},
        adopted=project.adopt,
        versions=registry.versions,
        schedules=schedules,
    )
    return with_faults(outcome, faults)


def with_faults(outcome: Outcome, faults: Iterable[Fault]) -> Outcome:
    """The outcome with an error result for each fault of a plugin, and its results sorted."""
    errors = (
        Result(
            rule="plugin.error",
            item=fault.plugin,
            kind="plugin",
            status="error",
            message=f"Plugin '{fault.plugin}': {fault.cause}",
            plugin=fault.plugin,
        )
        for fault in faults
    )
    results = sorted((*outcome.results, *errors), key=lambda r: (r.rule, r.item, r.part or "", r.kind))
    return replace(outcome, results=tuple(results))


def _model_gaps(model: Model) -> Iterator[Result]:
    for gap in model.gaps:
        yield Result(
            rule="model.complete",
            item=WHOLE_MODEL,
            kind=WHOLE_MODEL,
            status="needs-input",
            message=gap.cause,
            remedy=gap.remedy,
            plugin=WHOLE_MODEL,
        )


def _run(rule: Rule, item: Item, context: Context) -> list[Result]:
    case = Case(rule, item, context)
    results: list[Result] = []
    try:
        try:
            returned = rule.check(case)
            for result in [returned] if isinstance(returned, Result) else returned or ():
                results.append(_vetted(result))
        except Unanswered as reason:
            results.append(case.unanswered(reason))
    except InputError:
        raise  # a file that the project file names is unusable
    except (Exception, SystemExit) as error:
        results = [Case(rule, item, context).result("error", f"{rule.id} raised {describe(error)}")]
    return results


def _vetted(result: Result) -> Result:
    """Nothing that a plugin returns can be a false pass by its own numbers, or break a report."""
    utilisation = result.utilisation
    if result.status not in WORST_FIRST or result.role not in ("code", "advisory"):
        raise ValueError(f"'{result.status}' or '{result.role}' is no status or role")
    if utilisation is not None:
        if not 0 <= utilisation < math.inf:
            raise ValueError(f"the utilisation is {utilisation}")
        if result.status in NOT_CHECKED or (result.status == "pass" and utilisation > 1 + ROUNDING):
            raise ValueError(f"the status '{result.status}' cannot have a utilisation of {utilisation}")
    if result.answer:
        json.dumps(dict(result.answer), allow_nan=False)
    return result


def _adopt(rule: Rule, results: list[Result]) -> list[Result]:
    """Swap the roles of a rule and its counterparts, wherever the adopted rule gives a verdict."""

    def place(result: Result) -> tuple[str, str, str | None]:
        return (result.kind, result.item, result.part if result.kind == "joint" else None)

    def counts(result: Result) -> bool:
        return result.rule == rule.id and result.status in ("pass", "fail", "needs-input")

    taken = {place(result) for result in results if counts(result) and result.status != "needs-input"}
    adopted = []
    for result in results:
        if counts(result):
            result = replace(result, role="code", notes=(*result.notes, "Adopted by the project file"))
        elif result.rule in rule.counterparts and result.role == "code" and place(result) in taken:
            notes = (*result.notes, f"Replaced by {rule.id}, which the project file adopts")
            result = replace(result, role="advisory", notes=notes)
        adopted.append(result)
    return adopted


def _schedules(
    rules: Iterable[Rule], model: Model, results: list[Result], faults: list[Fault]
) -> Iterator[Schedule]:
    for rule in rules:
        try:
            if rule.schedule:
                own = [result for result in results if result.plugin == rule.plugin]
                if schedule := rule.schedule(model, own):
                    yield schedule
        except Exception as error:
            faults.append(Fault(rule.plugin, f"the schedule of {rule.id} raised {describe(error)}"))
