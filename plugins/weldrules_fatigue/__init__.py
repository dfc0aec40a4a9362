"""Fatigue to EN 1993-1-9:2005. `weldrules_fatigue.sn_tests` is public."""

from __future__ import annotations

from typing import TYPE_CHECKING

from weldrules import hookimpl

if TYPE_CHECKING:
    import click

    from weldrules import Rule


@hookimpl
def weldrules_rules() -> list[Rule]:
    from weldrules_fatigue.breunig import hfmi, web_bending
    from weldrules_fatigue.rules import hot_spot, nominal
    from weldrules_fatigue.tubular import scf
    from weldrules_fatigue.weidner import flaw, sound

    research = [hfmi.RULE, web_bending.RULE, scf.RULE, sound.NOMINAL, sound.LOCAL, flaw.RULE]
    return [nominal.RULE, hot_spot.RULE, *research]


@hookimpl
def weldrules_commands() -> list[click.Command]:
    from weldrules_fatigue.command import sn_fit

    return [sn_fit]
