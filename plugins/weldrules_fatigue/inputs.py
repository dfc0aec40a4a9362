"""The facts and settings that the fatigue rules share. The catalogue's own are in its data."""

import math
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from weldrules import Fact, Setting, host_fact
from weldrules_fatigue.catalogue.table import details

Blocks: TypeAlias = tuple[tuple[float, float], ...]

WELD = ("weld",)
_SOLID = ("weld", "member", "plate")
_ANY = ("weld", "joint", "member", "plate")


def spectrum_fact(name: str, meaning: str, on: tuple[str, ...] = WELD) -> Fact[Blocks]:
    return Fact(
        name,
        on=on,
        type=tuple,
        shape=(None, 2),
        unit="MPa, cycles",
        within=(0, 1e15),
        example="[[<range>, <cycles>]]",
        meaning=meaning,
    )


def stress_fact(name: str, meaning: str, on: tuple[str, ...] = WELD, least: float = 0) -> Fact[float]:
    return Fact(name, on=on, type=float, unit="MPa", within=(least, 1e4), meaning=meaning)


DETAIL: Fact[str] = Fact(
    "detail",
    on=_SOLID,
    type=str,
    choices=details("direct", "shear"),
    example='"<name from the list of details>"',
    meaning="Which fatigue detail this is; without it, geometry decides",
)
CATEGORY = stress_fact(
    "category", "The as-welded category for direct stress, used as it stands, with no size factor", _ANY, 1
)
NDT: Fact[bool] = Fact(
    "ndt", on=WELD, type=bool, meaning="Non-destructive testing, root included, found the weld within EN 1090"
)
BACKING: Fact[bool] = Fact("backing", on=WELD, type=bool, meaning="A backing strip or ring stays in place")
MISALIGNMENT: Fact[float] = Fact(
    "misalignment",
    on=WELD,
    type=float,
    unit="mm",
    within=(0, 1000),
    meaning="Offset between the two loaded walls or plates, specified or measured; never taken as 0 unasked",
)
FLAW: Fact[tuple[float, float]] = Fact(
    "flaw",
    on=WELD,
    type=tuple,
    shape=(2,),
    unit="mm",
    within=(0.001, 1e5),
    example="[0.5, 2]",
    meaning="Depth and whole length of a root flaw, found or assumed; for neighbours that lie closer "
    "than the shorter is long, the larger depth and the length over both",
)
BOLT_DIAMETER: Fact[float] = Fact(
    "bolt_diameter", on=_SOLID, type=float, unit="mm", within=(1, 1000), meaning="Of a bolt or threaded rod"
)
STRESSED_WIDTH: Fact[float] = Fact(
    "stressed_width",
    on=WELD,
    type=float,
    unit="mm",
    within=(1, 1e5),
    meaning="Width of the plates of a lap joint over which the force on the weld spreads",
)
# The fillet plugin declares these three too, in the same words.
ENDS_FULL_SIZE: Fact[bool] = Fact(
    "ends_full_size",
    on=WELD,
    type=bool,
    meaning="The weld is full size to its ends; if not, each open end loses one throat of length",
)
SHEAR_DISTRIBUTION: Fact[str] = Fact(
    "shear_distribution",
    on=WELD,
    type=str,
    choices=("uniform", "parallel"),
    meaning="Shear goes to every line, or only to the lines that run along it; "
    "without this, parallel round I sections and RHS and uniform elsewhere",
)
CORROSIVE: Fact[bool] = Fact(
    "corrosive",
    on=WELD,
    type=bool,
    meaning="Conditions are corrosive: the weld may not be intermittent, and no fatigue curve holds",
)

CHORD: Fact[str] = host_fact("chord")
ACTION: Fact[str] = host_fact("action")
GAP: Fact[float] = host_fact("gap")
JOINT_FORM: Fact[str] = host_fact("joint_form")
JOINT_FACTS: tuple[Fact[Any], ...] = (CHORD, ACTION, GAP, JOINT_FORM)
PINNED: Fact[bool] = Fact(
    "pinned_model",
    on=("joint",),
    type=bool,
    meaning="The forces come from a model with pinned braces, so k1 applies; "
    "without this, it is taken to if a brace has no moment",
)

SPECTRUM = spectrum_fact(
    "spectrum",
    "Real ranges of nominal direct stress; on a joint, in each brace, secondary moments included",
    _ANY,
)
SHEAR_SPECTRUM = spectrum_fact(
    "shear_spectrum", "Ranges of nominal shear stress; in a fillet weld, along it on its throat", _SOLID
)
HOT_SPOT_SPECTRUM = spectrum_fact(
    "hot_spot_spectrum", "Ranges of structural stress at the weld toe, misalignment included"
)
EQUIVALENT_RANGE = stress_fact(
    "equivalent_range", "The damage-equivalent range of nominal direct stress at 2e6 cycles", _ANY
)
EQUIVALENT_SHEAR_RANGE = stress_fact("equivalent_shear_range", "The same for shear stress", _SOLID)
EQUIVALENT_SLOPE: Fact[int] = Fact(
    "equivalent_slope",
    on=_ANY,
    type=int,
    within=(3, 5),
    example="5",
    meaning="The slope m with which the equivalent range of direct stress was worked out",
)
LOAD_MODEL_RANGE = stress_fact(
    "load_model_range", "The range of direct stress under the fatigue load model, for the lambda method", _ANY
)
HISTORY: Fact[Path] = Fact(
    "history",
    on=_ANY,
    type=Path,
    example='"history.csv"',
    meaning="A table over time, of `stress` and `shear` (MPa) or of the forces `N` to `Mz` (kN, kNm)",
)
HISTORY_REPEATS: Fact[float] = Fact(
    "history_repeats",
    on=_ANY,
    type=float,
    within=(1, 1e15),
    meaning="How often the history occurs in the design life",
)
STRESS_MIN = stress_fact(
    "stress_min", "Lowest stress of every cycle, permanent load included; tension positive", _SOLID, -1e4
)
PERMANENT_STRESS = stress_fact(
    "permanent_stress",
    "What permanent load adds to the stresses of a history or of the model's loadings; 0 if they hold it",
    _SOLID,
    -1e4,
)
STRESS_CONCENTRATION: Fact[float] = Fact(
    "stress_concentration",
    on=_ANY,
    type=float,
    within=(1, 20),
    meaning="k_f on the nominal direct stress, for a hole, corner or offset that the detail does not show",
)
LAMBDA: Fact[float] = Fact(
    "lambda",
    on=_ANY,
    type=float,
    within=(0.01, 20),
    meaning="The damage equivalent factor, with any impact factor, on the range under the fatigue load model",
)
CRITICAL_LENGTH: Fact[float] = Fact(
    "critical_length",
    on=_ANY,
    type=float,
    unit="m",
    within=(0.1, 2000),
    meaning="Makes lambda that of a road bridge: the span, or at a support the mean of the two spans",
)
BRIDGE_REGION: Fact[str] = Fact(
    "bridge_region",
    on=_ANY,
    type=str,
    choices=("mid-span", "support"),
    meaning="The support region reaches 0.15 of the span to each side of an inner support",
)


class Event(NamedTuple):
    """Loadings that follow one another, again and again."""

    loadings: tuple[str, ...]
    cycles: float


def _events(tables: tuple[Any, ...]) -> tuple[Event, ...]:
    for table in tables:
        if not isinstance(table, dict) or set(table) != {"loadings", "cycles"}:
            raise ValueError(f"must be {EVENTS.expects}")
        names, cycles = table["loadings"], table["cycles"]
        if not isinstance(names, list) or len(names) < 2 or not all(type(n) in (str, int) for n in names):
            raise ValueError('must name two or more loadings in each event; "unloaded" is no load at all')
        if type(cycles) not in (int, float) or not 0 < cycles < math.inf:
            raise ValueError("must have a number of cycles above 0 in each event")
    return tuple(Event(tuple(map(str, table["loadings"])), float(table["cycles"])) for table in tables)


def _number(name: str, meaning: str, most: float, unit: str = "") -> Setting[float | None]:
    return Setting(
        name, section="fatigue", type=float, unit=unit, within=(1, most), default=None, meaning=meaning
    )


GAMMA_MF: Setting[float] = Setting(
    "gamma_Mf",
    type=float,
    within=(1, 3),
    default=1.35,
    meaning="Partial factor on fatigue strength. Damage tolerant: 1.0, or 1.15 with high consequences; "
    "safe life: 1.15 or 1.35",
)
GAMMA_FF: Setting[float] = Setting(
    "gamma_Ff", type=float, within=(1, 3), default=1.0, meaning="Partial factor on fatigue loads"
)
CYCLES = _number("cycles", "How often the stress swings between the extremes of the fatigue loadings", 1e15)
EVENTS: Setting[tuple[Event, ...] | None] = Setting(
    "events",
    section="fatigue",
    type=tuple,
    convert=_events,
    default=None,
    example='[{ loadings = ["<id>", "<id>"], cycles = <number> }]',
    schema={
        "items": {
            "type": "object",
            "properties": {"loadings": {"type": "array", "minItems": 2}, "cycles": {"type": "number"}},
            "required": ["loadings", "cycles"],
            "additionalProperties": False,
        }
    },
    meaning='Pairs or sequences of fatigue loadings, and how often each occurs; "unloaded" is no load at all',
)
FROM_ZERO: Setting[bool | None] = Setting(
    "from_zero",
    section="fatigue",
    type=bool,
    default=None,
    meaning="The unloaded state counts among the extremes; without this it does, except for a pair of "
    "loadings with `cycles`",
)
DESIGN_LIFE = _number("design_life", "The time in which the cycles occur", 1000, "years")
LORRIES = _number("lorries_per_year", "N_obs, in the slow lane of a road bridge", 1e9)
LORRY_WEIGHT = _number("lorry_weight", "Q_m1, the fifth-power mean of their weights", 1e4, "kN")
OTHER_LANES: Setting[tuple[tuple[float, ...], ...] | None] = Setting(
    "other_lanes",
    section="fatigue",
    type=tuple,
    shape=(None, 3),
    within=(0, 1e9),
    default=None,
    example="[[<lorries a year>, <kN>, <influence>]]",
    meaning="Further lanes with lorries; the influence is relative to that of the slow lane",
)

PARTIAL_FACTORS: tuple[Setting[Any], ...] = (GAMMA_MF, GAMMA_FF)
SETTINGS = (*PARTIAL_FACTORS, CYCLES, EVENTS, FROM_ZERO, DESIGN_LIFE, LORRIES, LORRY_WEIGHT, OTHER_LANES)
RANGE_FACTS: tuple[Fact[Any], ...] = (
    SPECTRUM,
    SHEAR_SPECTRUM,
    EQUIVALENT_RANGE,
    EQUIVALENT_SHEAR_RANGE,
    LOAD_MODEL_RANGE,
    HISTORY,
)
LOADING_FACTS = (
    *RANGE_FACTS,
    EQUIVALENT_SLOPE,
    HISTORY_REPEATS,
    STRESS_MIN,
    PERMANENT_STRESS,
    STRESS_CONCENTRATION,
    LAMBDA,
    CRITICAL_LENGTH,
    BRIDGE_REGION,
)
