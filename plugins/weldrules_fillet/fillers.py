"""Fillers, read from their names as a welding procedure prints them."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from weldrules import read_table


class Filler(NamedTuple):
    """A strength class of the ISO "-A" system, with its least strengths in MPa."""

    process: str
    """G solid wire, T cored wire, E stick electrode, W TIG or S submerged arc."""
    strength_class: int
    fy: float
    fu: float
    unconfirmed: bool

    @property
    def name(self) -> str:
        return f"{self.process}{self.strength_class}"


_STANDARD = re.compile(r"(?:(?:DIN|BS|EN|ISO)[ -]*)+\d{3,5}(?: ?- ?(?P<system>[AB])\b)?(?: ?: ?\d{4})?")
_SHORT = re.compile(r"(?P<process>[GTEWS])[ -]?(?P<strength>\d\d)")
_WHOLE = re.compile(
    r"""(?<![A-Z0-9]) (?P<process>[GTEWS]) [ -]? (?P<strength>\d\d)
    (?: [ -](?P<impact>[AZ02-9])(?![0-9P])  # not the covering of E 55 18
      | (?P<unspaced>[AZ])\b
      | (?<!S\d\d)[02-9](?=[A-Z]) )  # G464M21, but not the steel S460N
    (?![ -]?T(?:\d|G))  # T1 to T15 and TG mark a cored wire of system B or of AWS""",
    re.VERBOSE,
)
_BY_TENSILE_STRENGTH = re.compile(
    r"AWS|\b(?:ER|F)[ -]?\d|\bE[ -]?(?:\d\d ?[\dX]{2}|[6-9][01]|1[0-2]\d)"
    r"|\b[GTEWS] ?(?:4[39]|5[579]|6[29]|7[68]|83)"
)
_ALSO_IN_SYSTEM_B = (55, 62, 69)


@lru_cache(maxsize=1024)
def read_filler(name: str) -> Filler:
    """The class that a name states. Raises ValueError with the cause; it never guesses.

    The name may be whole or short, and may stand beside its standard, a trade name or its AWS twin.
    """
    text = " ".join(unicodedata.normalize("NFKC", name).upper().replace("_", " ").split())
    text = re.sub("[\u2010-\u2015]", "-", text)
    found = dict(filter(None, map(_designation, re.split(r"[/;|()=]", text))))
    paired = re.search(r"\b[GTEWS] ?\d\d ?/ ?\d\d\b", text)
    if len(found) > 1 or paired:
        raise ValueError(f"The filler '{name}' names more than one class")
    if found:
        return filler_classes()[min(found)]._replace(process=found[min(found)])
    if _BY_TENSILE_STRENGTH.search(text):
        raise ValueError(
            f"'{name}' is an AWS or ISO system B name: it gives tensile strength, not a yield class"
        )
    raise ValueError(f"The filler '{name}' names no class of the ISO \"-A\" system")


def _designation(piece: str) -> tuple[int, str] | None:
    system = match["system"] if (match := _STANDARD.search(piece)) else None
    bare = _STANDARD.sub(" ", piece).strip(" -:,.")
    matches = [each] if (each := _SHORT.fullmatch(bare)) else list(_WHOLE.finditer(bare))
    matches = [each for each in matches if int(each["strength"]) in filler_classes()]
    if system == "B" or len({each["strength"] for each in matches}) != 1:
        return None
    parts, strength = matches[0].groupdict(), int(matches[0]["strength"])
    # In system A the letter is an impact test at +20 C; in system B it means "as welded".
    if "A" in (parts.get("impact"), parts.get("unspaced")) and strength in _ALSO_IN_SYSTEM_B and not system:
        return None
    return strength, parts["process"]


@cache
def filler_classes() -> dict[int, Filler]:
    """Weakest first, as solid wires."""
    return {
        int(row["class"]): Filler(
            "G", int(row["class"]), float(row["fy"]), float(row["fu"]), bool(row["unconfirmed"])
        )
        for row in read_table("weldrules_fillet", "filler_classes.csv")
    }
