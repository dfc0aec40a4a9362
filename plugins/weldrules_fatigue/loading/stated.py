"""Stress ranges that the project file states."""

from dataclasses import replace
from typing import Any

import numpy as np

from weldrules import Case, NeedsInput
from weldrules_fatigue import inputs
from weldrules_fatigue.loading.bridges import equivalence_factor
from weldrules_fatigue.loading.histories import history
from weldrules_fatigue.loading.spectra import Spectrum, Stresses, one_after_another

_RANGE_FACTS = frozenset(fact.name for fact in inputs.RANGE_FACTS)


def has_loading(case: Case[Any]) -> bool:
    """Whether anything says that the item is under fatigue."""
    return not _RANGE_FACTS.isdisjoint(case.item.facts) or model_has_loading(case)


def model_has_loading(case: Case[Any]) -> bool:
    counted = case.is_stated(inputs.EVENTS) or case.is_stated(inputs.CYCLES)
    factored = inputs.LAMBDA.name in case.item.facts or inputs.CRITICAL_LENGTH.name in case.item.facts
    return counted or factored or bool(case.model.loadings.of_kind("fatigue"))


def stated_stresses(case: Case[Any]) -> Stresses:
    """Where several are stated, their damage adds."""
    recorded = history(case)
    direct, shear = ([each] if each else [] for each in (recorded.stresses if recorded else (None, None)))
    for spectra, blocks, equivalent in (
        (direct, inputs.SPECTRUM, inputs.EQUIVALENT_RANGE),
        (shear, inputs.SHEAR_SPECTRUM, inputs.EQUIVALENT_SHEAR_RANGE),
    ):
        if stated := case.fact(blocks):
            spectra.append(Spectrum.of(stated))
        if (stress_range := case.fact(equivalent)) is not None:
            spectra.append(Spectrum.equivalent_to(stress_range))
    if (stress_range := case.fact(inputs.LOAD_MODEL_RANGE)) is not None:
        if (factor := equivalence_factor(case)) is None:
            cause = "The range under the fatigue load model needs lambda, or a road bridge's critical_length"
            raise NeedsInput(cause, inputs.LAMBDA.remedy(case.item.id))
        direct.append(Spectrum.equivalent_to(factor * stress_range))
    if direct and case.model.loadings.of_kind("fatigue"):
        case.assume("The stated ranges stand in place of the model's fatigue loadings")
    return Stresses(one_after_another(direct), one_after_another(shear))


def with_permanent_load(case: Case[Any], spectrum: Spectrum) -> Spectrum:
    """It has minima only if they are known with the permanent load in them."""
    if (lowest := case.fact(inputs.STRESS_MIN)) is not None:
        return replace(spectrum, minima=np.full_like(spectrum.ranges, lowest))
    if spectrum.minima is None or (permanent := case.fact(inputs.PERMANENT_STRESS)) is None:
        return replace(spectrum, minima=None)
    return replace(spectrum, minima=spectrum.minima + permanent)
