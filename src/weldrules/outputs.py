"""From an outcome to the files of a run: the annotated model and the reports."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from weldrules.engine.extensions import Report
from weldrules.engine.outcome import Outcome
from weldrules.engine.plugins import Fault, describe
from weldrules.engine.routing import with_faults
from weldrules.errors import InputError
from weldrules.files import write_outputs
from weldrules.inputs import Inputs


def write_results(
    outcome: Outcome,
    inputs: Inputs,
    folder: Path,
    reports: Mapping[str, Report],
    wanted: Iterable[str],
    colour: bool,
) -> Outcome:
    """The outcome, with the files that were written and any fault in making them. Raises InputError."""
    model, reading = inputs.paths[0], inputs.reading
    coloured = folder / f"{model.stem}.coloured.ifc"
    writers = {folder / reports[name].file_name: reports[name].render for name in wanted}
    if reading.annotate:
        writers = {folder / f"{model.stem}.checked{model.suffix}": reading.annotate} | writers
    if colour and reading.colour:
        writers[coloured] = reading.colour
    outcome, outputs = _render(outcome, writers)
    write_outputs(outputs, keep=inputs.paths)
    known = [*(folder / each.file_name for each in reports.values()), coloured]
    return _with_stale_named(replace(outcome, written=tuple(outputs)), known)


def _render(
    outcome: Outcome, writers: dict[Path, Callable[[Outcome], bytes]]
) -> tuple[Outcome, dict[Path, bytes]]:
    """A writer that raises is left out, and the others then report its fault."""
    outputs: dict[Path, bytes] = {}
    for path, write in writers.items():
        try:
            content = write(outcome)
            outputs[path] = content if isinstance(content, bytes) else bytes(memoryview(content))
        except InputError:
            raise
        except Exception as error:
            fault = Fault(path.name, f"could not be made: {describe(error)}")
            others = {other: each for other, each in writers.items() if other != path}
            return _render(with_faults(outcome, [fault]), others)
    return outcome, outputs


def _with_stale_named(outcome: Outcome, paths: list[Path]) -> Outcome:
    """A report that was not asked for this time may still say "pass". It is not ours to delete."""
    if stale := [path.name for path in paths if path not in outcome.written and path.is_file()]:
        warning = f"Left from an earlier run, and not up to date: {', '.join(stale)}"
        return replace(outcome, model=replace(outcome.model, warnings=(warning, *outcome.model.warnings)))
    return outcome
