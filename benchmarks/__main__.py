"""python -m benchmarks"""

from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.cases import CASES, Line
from benchmarks.processes import check, job


@click.command()
@click.argument("cases", nargs=-1, type=click.Choice(list(CASES)))
@click.option(
    "--scale",
    type=click.FloatRange(0, min_open=True),
    default=1.0,
    help="Share of the full size of the models; try 0.1. The targets are for the full size.",
)
def main(cases: tuple[str, ...], scale: float) -> None:
    """Measure CPU time and peak memory against each baseline. With no case named, run them all."""
    click.echo(f"{'Work / against':<58}{'Measured':>11}{'Against':>11}{'Ratio':>9}  Target")
    with TemporaryDirectory() as folder:  # a first run compiles the modules
        job("halls", folder, 1)
        check(Path(folder, "halls.ifc"))
    for name in cases or CASES:
        with TemporaryDirectory() as folder:
            for line in CASES[name](Path(folder), scale):
                click.echo(_shown(line))


def _shown(line: Line) -> str:
    ratio = line.measured / line.against
    missed = "  MISSED" * (ratio > line.most)
    shown, target = (
        (1 / ratio, f">= {1 / line.most:g} faster") if line.faster else (ratio, f"<= {line.most:g}")
    )
    figures = "".join(f"{_number(value):>8} {line.unit:<2}" for value in (line.measured, line.against))
    return f"{line.work:<58}{figures}{_number(shown):>9}  {target}{missed}"


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


if __name__ == "__main__":
    main()
