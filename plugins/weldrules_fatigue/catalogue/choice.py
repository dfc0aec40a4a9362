"""Choosing a row where each condition is true, false or unknown."""

from functools import cache, lru_cache
from typing import NamedTuple

from weldrules_fatigue.catalogue.table import Condition, Row, Values, rows_of


class Option(NamedTuple):
    """A row that no known fact rules out."""

    row: Row
    category: float
    missing: tuple[Condition, ...]

    @property
    def name(self) -> str:
        return f"{self.category:.4g}{'*' * self.row.starred}"


class Choice(NamedTuple):
    certain: Option | None
    """The highest row that is wholly met."""
    possible: tuple[Option, ...]
    """The rows above it that wait for facts, lowest first."""
    broken: tuple[Condition, ...]
    """If every row is ruled out: what the nearest one asks for in vain."""

    @property
    def lowest(self) -> Option | None:
        """What is certain, or else a provisional row."""
        return self.certain or (self.possible[0] if self.possible else None)


def choose(detail: str, stress: str, values: Values) -> Choice:
    return _choose(detail, stress, tuple(values.get(name) for name in facts_of(detail)))


@cache
def facts_of(detail: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.fact for row in rows_of(detail) for each in row.conditions))


@lru_cache(maxsize=8192)
def _choose(detail: str, stress: str, given: tuple[float | None, ...]) -> Choice:
    values = {name: value for name, value in zip(facts_of(detail), given, strict=True) if value is not None}
    options, refusals = [], []
    for row in (row for row in rows_of(detail) if row.stress == stress):
        if broken := tuple(each for each in row.conditions if each.holds(values) is False):
            refusals.append(broken)
        else:
            missing = tuple(each for each in row.conditions if each.holds(values) is None)
            options.append(Option(row, row.category_for(values), missing))
    options.sort(key=lambda option: (option.category, len(option.missing)))
    certain = max((each for each in options if not each.missing), key=lambda o: o.category, default=None)
    possible = tuple(each for each in options if certain is None or each.category > certain.category)

    def distance(broken: tuple[Condition, ...]) -> tuple[int, float]:
        return len(broken), sum(abs(values[each.fact] - each.limit) for each in broken)

    return Choice(certain, possible, () if options else min(refusals, key=distance, default=()))
