"""A user's table of FE results, and whether it can come from an elastic-plastic solid model."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from weldrules import Array, read_columns
from weldrules_brittle import formulas

COMPONENTS = ("sxx", "syy", "szz", "sxy", "syz", "sxz")

_SUFFIXES = (
    ("xx", "x", "11"),
    ("yy", "y", "22"),
    ("zz", "z", "33"),
    ("xy", "yx", "12"),
    ("yz", "zy", "23"),
    ("xz", "zx", "13", "31"),
)
_PREFIXES = ("s", "sigma_", "sig", "\u03c3", "tau_", "\u03c4", "t", "S.S")
_COLUMNS = {
    "point": ("point", "node", "node label", "node number", "element", "id"),
    "step": ("step", "load step", "increment", "frame", "time"),
    **{
        name: tuple(prefix + suffix for prefix in _PREFIXES for suffix in suffixes)
        for name, suffixes in zip(COMPONENTS, _SUFFIXES, strict=True)
    },
    "eps_1": ("eps_1", "epsilon_1", "\u03b51", "e1", "EPTO1", "LE.Max. Principal", "principal strain"),
}
_REQUIRED = ("point", "step", "sxx", "syy", "sxy", "eps_1")
_TO_MPA = {
    "": 1.0,
    "MPa": 1.0,
    "N/mm2": 1.0,
    "Pa": 1e-6,
    "N/m2": 1e-6,
    "kPa": 1e-3,
    "kN/m2": 1e-3,
    "GPa": 1e3,
    "kN/cm2": 10.0,
    "ksi": 6.894757,
    "psi": 6.894757e-3,
}
_TO_STRAIN = {"": 1.0, "1": 1.0, "mm/mm": 1.0, "m/m": 1.0, "in/in": 1.0, "%": 0.01}
_POISSON = 0.3
_HIGHEST_STRESS = 1e5
_LOWEST_YIELD = 150.0


class FeTable(NamedTuple):
    """One entry for each row."""

    points: list[str]
    steps: list[str]
    stresses: Array
    eps_1: Array
    refusal: str | None
    """Why Volz's criterion cannot use it."""


def read_fe_table(path: Path) -> FeTable:
    """Raises InputError."""
    table = read_columns(path, _COLUMNS, _REQUIRED)
    if not len(table):
        raise table.error("the table has no rows")

    missing = [name for name in COMPONENTS if name not in table]
    stresses = np.column_stack(
        [np.zeros(len(table)) if name in missing else table.converted(name, _TO_MPA) for name in COMPONENTS]
    )
    if (largest := np.abs(stresses).max(axis=1)).max() > _HIGHEST_STRESS:
        raise table.error(
            "the stresses are too large for MPa; put their unit in the headings", int(largest.argmax())
        )
    eps_1 = table.converted("eps_1", _TO_STRAIN)
    refusal = (
        f"The FE results lack {', '.join(missing)}, as from shells; all six stresses are needed"
        if missing
        else _refusal(stresses, eps_1)
    )
    return FeTable(table.texts("point"), table.texts("step"), stresses, eps_1, refusal)


def _refusal(stresses: Array, eps_1: Array) -> str | None:
    principal = np.linalg.eigvalsh(stresses[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
    sigma_v = formulas.equivalent_stress(stresses)
    # The margins allow for stresses and strains that were averaged at nodes.
    elastic = (principal[:, 2] - _POISSON * principal[:, :2].sum(axis=1)) / formulas.E
    if not ((eps_1 > 1.25 * np.abs(elastic) + 0.001) & (sigma_v > _LOWEST_YIELD)).any():
        return (
            "The FE results show no yielding, as from a linear run; the criterion needs elastic-plastic ones"
        )
    # A shell has no stress through its thickness: in global axes a principal stress, in its own a column.
    free = np.column_stack([np.abs(principal).min(axis=1), np.abs(stresses[:, :3])]) <= 1e-3 * sigma_v.max()
    if free.all(axis=0).any():
        return (
            "The FE results are plane stress, as from shells; the criterion needs points inside a solid model"
        )
    return None
