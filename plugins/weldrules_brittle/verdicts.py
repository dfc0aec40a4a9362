"""One result for a weld, from those of the parts that it joins."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from weldrules import Case, NeedsInput, NotCovered, Result, Weld
from weldrules_brittle.z_terms import class_number

T = TypeVar("T")

_BEST_FIRST = ("pass", "not-covered", "needs-input", "fail")


def worst(
    case: Case[Weld], tries: Iterable[tuple[str, T]], check: Callable[[Case[Weld], T], Result]
) -> Result:
    """Each try is a part's id and what `check` needs. One that has no verdict hides no failure."""
    results = []
    for name, subject in tries:
        sheet = case.branch(name)
        try:
            results.append(check(sheet, subject))
        except (NeedsInput, NotCovered) as reason:
            results.append(sheet.unanswered(reason))
    return max(results, key=_badness) if len(results) > 1 else results[0]


def _badness(result: Result) -> tuple[int, float, int]:
    z_class = class_number(result.answer.get("z_class", "none"))
    return (_BEST_FIRST.index(result.status), result.utilisation or 0.0, z_class)
