"""Fillet and butt welds to EN 1993-1-8:2005. The module `formulas` is public."""

from __future__ import annotations

from typing import TYPE_CHECKING

from weldrules import hookimpl

if TYPE_CHECKING:
    from weldrules import Rule


@hookimpl
def weldrules_rules() -> list[Rule]:
    from weldrules_fillet import butt, detailing, flange, full_strength, strength

    return [strength.RULE, detailing.RULE, butt.RULE, flange.RULE, full_strength.RULE]
