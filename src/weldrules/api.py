"""Reading and checking a model: the flow from files to results and back to files."""

import gc
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import NamedTuple, TypeAlias

from weldrules.assemble.equilibrium import check_equilibrium
from weldrules.assemble.pipeline import assemble
from weldrules.engine.decisions import ignored_rules
from weldrules.engine.extensions import Format, Reading, Source
from weldrules.engine.outcome import Outcome
from weldrules.engine.plugins import Fault, describe
from weldrules.engine.registry import Registry
from weldrules.engine.routing import Progress, run_rules, with_faults
from weldrules.errors import InputError, some_of, suggestion
from weldrules.files import write_outputs
from weldrules.formats.native.reader import NATIVE
from weldrules.formats.refused import REFUSED
from weldrules.model.structure import InputFile, Model
from weldrules.project.contents import Project
from weldrules.project.reader import DEFAULT_NAME, read_project

StrPath: TypeAlias = str | PathLike[str]

DEFAULT_REPORTS = ("json", "html")

_SELDOM = (20_000, 1_000, 1_000)


@contextmanager
def _fewer_collections() -> Iterator[None]:
    """Nearly all that a run makes lives to its end, so searching it again and again for cycles is wasted."""
    before = gc.get_threshold()
    if before == _SELDOM or not before[0]:  # a run in another thread will restore it, or it is off
        yield
        return
    gc.set_threshold(*_SELDOM)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@_fewer_collections()
def read(
    model: StrPath,
    *,
    forces: Iterable[StrPath] = (),
    project: StrPath | None = None,
    plugins: Iterable[object] = (),
) -> Model:
    """The model as rules see it. Raises InputError.

    Each of `forces` is an analysis model, or a file of forces for the latest model before it.
    `project` defaults to `weldrules.toml` beside the model. `plugins` are modules or objects with
    hooks, or paths of Python files, used beside those that are installed.
    """
    return _load(Path(model), forces, project, Registry(plugins)).reading.model


@_fewer_collections()
def check(
    model: StrPath,
    *,
    forces: Iterable[StrPath] = (),
    project: StrPath | None = None,
    plugins: Iterable[object] = (),
    out: StrPath | None = None,
    reports: Iterable[str] = DEFAULT_REPORTS,
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    colour: bool = False,
    progress: Progress | None = None,
) -> Outcome:
    """Read a model as `read` does and run every rule on it. Raises InputError.

    Nothing is written unless `out` names a folder for the annotated model, the `reports` and, with
    `colour`, a coloured IFC. `select` and `ignore` are patterns of rule ids. `progress` is called
    now and then with the name of a stage and the share of the run that is done.
    """
    path, registry = Path(model), Registry(plugins)
    names = [reports] if isinstance(reports, str) else list(reports)
    for name in names:
        if name not in registry.reports:
            raise InputError(f"there is no report '{name}'.{suggestion(name, registry.reports)}")
    ignored = ignored_rules(registry.rules, select, ignore)
    tell = progress or (lambda stage, share: None)
    tell("reading", 0.0)
    loaded = _load(path, forces, project, registry)
    if colour and loaded.reading.colour is None:
        raise InputError("only an IFC model can be coloured", path)
    outcome = run_rules(
        loaded.reading.model,
        loaded.project,
        registry,
        ignored,
        lambda rule, share: tell(rule, 0.3 + share / 2),
    )
    if out is None:
        return outcome
    writers = {Path(out, registry.reports[n].file_name): registry.reports[n].render for n in names}
    if loaded.reading.annotate:
        writers = {Path(out, f"{path.stem}.checked{path.suffix}"): loaded.reading.annotate} | writers
    if colour and loaded.reading.colour:
        writers[Path(out, f"{path.stem}.coloured.ifc")] = loaded.reading.colour
    tell("writing", 0.8)
    outcome, outputs = _render(outcome, writers)
    write_outputs(outputs, keep=loaded.paths)
    known = [*(each.file_name for each in registry.reports.values()), f"{path.stem}.coloured.ifc"]
    return _with_stale_named(replace(outcome, written=tuple(outputs)), [Path(out, name) for name in known])


def _with_stale_named(outcome: Outcome, paths: list[Path]) -> Outcome:
    """A report that was not asked for this time may still say "pass". It is not ours to delete."""
    if stale := [path.name for path in paths if path not in outcome.written and path.is_file()]:
        warning = f"Left from an earlier run, and not up to date: {', '.join(stale)}"
        return replace(outcome, model=replace(outcome.model, warnings=(warning, *outcome.model.warnings)))
    return outcome


class _Loaded(NamedTuple):
    reading: Reading
    project: Project
    paths: tuple[Path, ...]


def _load(path: Path, forces: Iterable[StrPath], project_path: StrPath | None, registry: Registry) -> _Loaded:
    project = _project(path, project_path, registry)
    paths = [path, *map(Path, [forces] if isinstance(forces, str | PathLike) else forces)]
    files = [_recognise(Source(each, project), registry) for each in paths]
    main, *others = (_read_model(*group) for group in _by_model(files))
    # Forces that the user gives take the place of those in the model's own analysis view.
    analyses = [other.analysis or other.model for other in others] or [*filter(None, [main.analysis])]
    inputs = [each for one in (main, *others) for each in one.model.inputs]
    whole = assemble(main.model, project, analyses=analyses)
    warnings = (*whole.warnings, *_unstated_kinds(whole))
    whole = replace(whole, warnings=warnings, inputs=(*inputs, *filter(None, [project.input])))
    return _Loaded(main._replace(model=whole), project, (*paths, *filter(None, [project.path])))


def _unstated_kinds(model: Model) -> Iterator[str]:
    """Without welds no rule asks for them, and the member forces would go unused without a word."""
    if (names := model.loadings.unstated()) and any(member.forces for member in model.members.values()):
        yield (
            f"It is not known whether these are design loadings: {some_of(names)}. "
            'Give each its kind, such as "uls" or "case", under [loadings] in the project file'
        )


def _project(model: Path, stated: StrPath | None, registry: Registry) -> Project:
    beside = model.parent / DEFAULT_NAME
    if stated is None and not beside.exists():
        return Project(vocabulary=registry.vocabulary)
    try:
        return read_project(beside if stated is None else Path(stated), registry.vocabulary)
    except InputError as error:
        if not registry.faults:
            raise
        plugin, fault = registry.faults[0]
        cause = f"{error.cause} (The plugin '{plugin}' may be why: {fault})"
        raise InputError(cause, error.file, error.place) from None


class _File(NamedTuple):
    source: Source
    format: Format

    @property
    def listed(self) -> InputFile:
        return InputFile(self.source.path.name, self.format.name, self.source.sha256)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Whatever goes wrong in a reader is a fault of this file."""
        try:
            yield
        except InputError as error:
            if error.file:
                raise
            raise self.source.error(error.cause, error.place) from None
        except Exception as error:
            raise self.source.error(f"could not be read as {self.format.name}: {describe(error)}") from error


def _recognise(source: Source, registry: Registry) -> _File:
    for format in registry.formats:
        file = _File(source, format)
        with file.blamed():
            if format.recognises(source):
                return file
    known = ", ".join(sorted(format.name for format in registry.formats if format not in REFUSED))
    raise source.error(f"the file is truncated, or in none of the formats that are read: {known}")


def _by_model(files: list[_File]) -> list[list[_File]]:
    """Each model, followed by the files of forces that come after it."""
    groups: list[list[_File]] = []
    for file in files:
        if groups and file.format.attach:
            groups[-1].append(file)
        elif file.format.read:
            groups.append([file])
        else:
            raise file.source.error(
                f"this file ({file.format.name}) holds forces but no model. "
                f"Give the model first: MODEL --forces {file.source.path.name}"
            )
    return groups


def _read_model(file: _File, *attachments: _File) -> Reading:
    assert file.format.read
    file.source.attachments = tuple(each.source for each in attachments)
    with file.blamed():
        reading = file.format.read(file.source)
    model = replace(reading.model, inputs=(file.listed, *reading.model.inputs))
    for each in attachments:
        assert each.format.attach
        listed = each.listed
        # A reader may have taken the file in already, as the results that belong to its model.
        if listed not in model.inputs:
            with each.blamed():
                model = each.format.attach(each.source, model)
            model = replace(model, inputs=(*model.inputs, listed))
    model = check_equilibrium(model, signs_stated=file.format is NATIVE and not attachments)
    view = None if attachments else reading.analysis
    return reading._replace(
        model=model, analysis=view and check_equilibrium(replace(view, inputs=model.inputs))
    )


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
