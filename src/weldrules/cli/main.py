"""The `weldrules` command. Heavy imports wait inside the commands, so that `--help` is quick."""

import io
import sys
from functools import cached_property
from typing import Any

import click

from weldrules.cli.browse import diff, explain, rules, show
from weldrules.cli.check import check, init, inspect
from weldrules.cli.sample import sample
from weldrules.errors import InputError
from weldrules.text import plain

UNUSABLE = 2
INTERRUPTED = 130


class _Commands(click.Group):
    """Adds the commands of plugins, and turns bad input into a short message."""

    @cached_property
    def _of_plugins(self) -> dict[str, click.Command]:
        from weldrules.engine.plugins import Plugins

        offered = Plugins().collect("weldrules_commands", click.Command)
        return {command.name: command for _, command in offered}

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list({**self.commands, **self._of_plugins})

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return self.commands.get(cmd_name) or self._of_plugins.get(cmd_name)

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a Windows code page lacks most letters
                stream.reconfigure(errors="replace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"weldrules: {plain(str(error))}", err=True)
            ctx.exit(UNUSABLE)
        except KeyboardInterrupt:  # click would exit with 1, which here means a failed weld
            ctx.exit(INTERRUPTED)


@click.group(
    cls=_Commands,
    commands=[check, inspect, init, show, diff, rules, explain, sample],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="weldrules", prog_name="weldrules")
def main() -> None:
    """Check the welds of a steel model against Eurocode 3."""
