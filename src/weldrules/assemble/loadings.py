"""Applying what the project file says about loadings."""

from collections.abc import Iterable
from dataclasses import replace

from weldrules.errors import some_of
from weldrules.model.loadings import Loading, Loadings
from weldrules.model.structure import Model
from weldrules.project.contents import Project
from weldrules.project.host_facts import FORCES
from weldrules.project.selectors import matches_loosely


def complete_loadings(model: Model, project: Project) -> Model:
    """Call it once the welds have their facts: forces stated there bring design loadings along."""
    loadings = {loading.id: loading for loading in model.loadings}
    for weld in model.welds.values():
        if stated := weld.facts.get(FORCES.name):
            for name in stated.loadings:
                loadings.setdefault(name, Loading(id=name, kind="uls"))
    warnings = []
    for pattern, kind in project.loadings.items():
        names = [pattern] if pattern in loadings else [n for n in loadings if matches_loosely(pattern, n)]
        loadings |= {name: replace(loadings[name], kind=kind) for name in names}
        if not names:
            warnings.append(f"[loadings] '{pattern}' matches no loading of the model")
    warnings += _rows_left_out(model, loadings.values())
    return replace(model, loadings=Loadings(loadings.values()), warnings=(*model.warnings, *warnings))


def _rows_left_out(model: Model, loadings: Iterable[Loading]) -> list[str]:
    basic = {loading.id for loading in loadings if not loading.terms and not loading.refusal}
    names = [
        item.id
        for items in (model.members, model.welds)
        for item in items.values()
        if item.forces and not basic.issubset(item.forces.loadings)
    ]
    return [f"Taken as unloaded in the loadings in which they have no row: {some_of(names)}"] * bool(names)
