"""`weldrules check` and `weldrules inspect`"""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import weldrules

_PATH = click.Path(path_type=Path, readable=False)


def model_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """The model, and the files that go with it."""
    for decorate in (
        click.option("--project", type=_PATH, help="Project file. [default: weldrules.toml beside MODEL]"),
        click.option(
            "--forces", type=_PATH, multiple=True, help="Analysis export or force table. Repeatable."
        ),
        click.argument("model", type=_PATH),
    ):
        command = decorate(command)
    return command


@click.command()
@model_options
@click.option("--out", type=_PATH, default="weldrules-out", show_default=True, help="Folder for the output.")
@click.option(
    "--report", "reports", multiple=True, default=["json,html"], show_default=True, help="Reports to write."
)
def check(
    model: Path, forces: tuple[Path, ...], project: Path | None, out: Path, reports: tuple[str, ...]
) -> None:
    """Check MODEL, and write a copy with the results.

    \b
    Exit codes:
      0  everything that applies was checked and passed
      1  a check failed
      2  the input is unusable
      3  something was not checked, or nothing was
      4  a plugin raised an error
    """
    from rich.console import Console

    from weldrules.reports.terminal import print_summary

    names = [name for each in reports for name in each.lower().replace(",", " ").split()]
    outcome = weldrules.check(model, forces=forces, project=project, out=out, reports=names)
    print_summary(outcome, Console())
    raise SystemExit(outcome.exit_code)


@click.command()
@model_options
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def inspect(model: Path, forces: tuple[Path, ...], project: Path | None, as_json: bool) -> None:
    """List the parts, welds, joints and loadings of MODEL."""
    from rich.console import Console

    from weldrules.reports.inventory import inventory
    from weldrules.reports.terminal import print_inventory

    found = weldrules.read(model, forces=forces, project=project)
    if as_json:
        click.echo(json.dumps(inventory(found), indent=2))
    else:
        print_inventory(found, Console())
