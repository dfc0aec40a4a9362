"""EN 1993-1-10 Table 3.2, and the classes of EN 1993-1-1 Table 3.2."""

from functools import cache, lru_cache

from weldrules import read_table


@lru_cache(maxsize=4096)
def term(name: str, key: str, size: float = 0.0) -> int:
    """Za to Ze, for the row `key` or for the band that holds `size`."""
    return next(Z for up_to, Z in bands(name, key) if round(size, 2) <= up_to)


def z_class(Z_Ed: float) -> int:
    """The class of EN 10164 to order; 0 for none."""
    return term("class", "Z_Ed", Z_Ed)


def class_name(z_class: int) -> str:
    return f"Z{z_class}" if z_class else "none"


def class_number(name: str) -> int:
    return 0 if name == "none" else int(name[1:])


@cache
def bands(name: str, key: str) -> tuple[tuple[float, int], ...]:
    """The upper limit and the value of each."""
    rows = read_table("weldrules_brittle", "z_terms.csv")
    return tuple(
        (float(r["up_to"] or "inf"), int(r["Z"])) for r in rows if (r["term"], r["key"]) == (name, key)
    )
