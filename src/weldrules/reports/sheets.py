"""The lines of a calculation sheet, for the page and the terminal alike."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from weldrules.engine.results import Limit, Result, Step
from weldrules.reports.digest import answer_text, figure, utilisation_text

_FUNCTIONS = {"sqrt", "sin", "cos", "tan", "exp", "ln", "log", "min", "max", "abs"}
_TOKEN = re.compile(r"[A-Za-z]\w*(?:,\w+)*|\d+(?:\.\d+)?(?:e-?\d+)?|\S")


class Line(NamedTuple):
    symbol: str
    formula: str
    numbers: str
    """The formula with the values of its symbols, if the working has them all."""
    value: str
    origin: str


def lines_of(working: Sequence[Step]) -> Iterator[Line]:
    known: dict[str, float] = {}
    for symbol, value, unit, origin, formula in working:
        numbers = _with_numbers(formula, known) if formula else ""
        yield Line(symbol, formula, numbers, f"{figure(value)} {unit}".strip(), origin)
        if type(value) in (int, float):
            known[symbol] = float(value)


def limit_text(limit: Limit) -> str:
    low = "" if limit.low is None else f"{figure(limit.low)} <= "
    high = "" if limit.high is None else f" <= {figure(limit.high)}"
    return f"{low}{figure(limit.value)}{high}"


def verdict_text(result: Result) -> str:
    """Status, utilisation and loading."""
    was = f" (was {result.waiver.status})" if result.waiver else ""
    loading = f"in {result.loading}" if result.loading else ""
    return " ".join(filter(None, (result.status + was, utilisation_text(result.utilisation), loading)))


def sheet_text(result: Result) -> Iterator[str]:
    role = ", advisory" if result.role == "advisory" else ""
    piece = f" ({result.part})" if result.part else ""
    yield f"{result.rule}{piece}: {verdict_text(result)}{role}"
    waiver = result.waiver and f"Waived: {result.waiver.reason}"
    yield from (
        f"  {each}" for each in (result.clause, result.message, answer_text(result.answer), waiver) if each
    )
    lines = list(lines_of(result.working))
    width = min(max((len(line.symbol) for line in lines), default=0), 28)
    for line in lines:
        steps = " = ".join(filter(None, (line.formula if line.numbers else "", line.numbers, line.value)))
        remark = line.origin or ("" if line.numbers else line.formula)
        yield f"    {line.symbol:{width}} = {steps}" + (f"   [{remark}]" if remark else "")
    for limit in result.limits:
        yield f"  Limit on {limit.name}: {limit_text(limit)}, {'met' if limit.met else 'NOT MET'}"
    yield from (f"  Assumed: {each}" for each in result.assumptions)
    yield from (f"  Note: {each}" for each in result.notes)
    if result.remedy:
        yield "  To mend it:"
        yield from (f"    {line}" for line in result.remedy.splitlines())


def _with_numbers(formula: str, known: dict[str, float]) -> str:
    symbols, template = _template(formula)
    if not symbols or not all(symbol in known for symbol in symbols):
        return ""
    values = (known[symbol] for symbol in symbols)
    return template.format(*(f"({figure(value)})" if value < 0 else figure(value) for value in values))


@lru_cache(maxsize=4096)
def _template(formula: str) -> tuple[tuple[str, ...], str]:
    """Its symbols, and the formula with a slot for each and its products written out."""
    symbols, pieces, after_operand, end = [], [], False, 0
    for match in _TOKEN.finditer(formula):
        token = match[0]
        operand = token[0].isalnum() and token not in _FUNCTIONS
        product = after_operand and (token[0].isalnum() or token == "(")
        pieces.append(" * " if product else formula[end : match.start()])
        is_symbol = operand and token[0].isalpha() and token != "pi"
        symbols += [token] * is_symbol
        pieces.append("{}" if is_symbol else token.replace("{", "{{").replace("}", "}}"))
        after_operand, end = operand or token == ")", match.end()
    return tuple(symbols), "".join(pieces)
