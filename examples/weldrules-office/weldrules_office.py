"""An office's own rule, the fact that it reads, and a report for the workshop."""

from collections import Counter

from weldrules import Case, Fact, NeedsInput, Outcome, Report, Result, Rule, Weld, hookimpl

RATIO: Fact[float] = Fact(
    "office_throat_ratio",
    on=("weld",),
    type=float,
    within=(0.1, 2),
    meaning="Largest throat over the thinner part",
)


def check_throat(case: Case[Weld]) -> Result | None:
    """The office lays no fillet larger than 0.7 times the thinner part."""
    weld = case.item
    if weld.type != "fillet":
        return None
    if weld.throat is None:
        raise NeedsInput("The weld has no size")
    t_min = min(case.thickness(part) for part in case.parts(weld))
    largest = (case.fact(RATIO) or 0.7) * t_min
    case.record("a_max", largest, "mm", formula="0.7 t_min, or the stated ratio")
    return case.rate(weld.throat / largest, "Throat against the thinner part")


@hookimpl
def weldrules_rules() -> list[Rule]:
    return [
        Rule(
            "office.throat",
            title="Largest throat",
            clause="Office standard",
            on=("weld",),
            check=check_throat,
            facts=(RATIO,),
        )
    ]


def metres_by_throat(outcome: Outcome) -> bytes:
    lengths: Counter[float] = Counter()
    for weld in outcome.model.welds.values():
        if weld.throat and weld.total_length:
            lengths[weld.throat] += round(weld.total_length)
    return "".join(f"a = {a:g} mm: {mm / 1000:.2f} m\n" for a, mm in sorted(lengths.items())).encode()


@hookimpl
def weldrules_reports() -> list[Report]:
    return [Report("workshop", file_name="workshop.txt", render=metres_by_throat)]
