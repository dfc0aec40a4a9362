"""Whatever happens to a run, its exit code means what it says and earlier files stay whole."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, run

SAMPLE = ROOT / "sample_models/bracket.xml"
COMMAND = [sys.executable, "-m", "weldrules"]


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def failing_at(monkeypatch, method, call, error):
    real, calls = getattr(Path, method), []

    def stand_in(self, argument):
        calls.append(self)
        if len(calls) != call:
            return real(self, argument)
        if method == "write_bytes":
            real(self, argument[:10])
        raise error

    monkeypatch.setattr(Path, method, stand_in)


@pytest.mark.parametrize("earlier", [True, False])
@pytest.mark.parametrize(
    ("method", "call", "error", "code", "words"),
    [
        ("write_bytes", 2, OSError(errno.ENOSPC, "No space left on device"), 2, "results.json: cannot be"),
        ("write_bytes", 1, PermissionError(errno.EACCES, "Permission denied"), 2, "another folder"),
        ("replace", 3, PermissionError(errno.EACCES, "Access is denied"), 2, "Close it if it is open"),
        ("write_bytes", 2, KeyboardInterrupt(), 130, ""),
        ("replace", 2, KeyboardInterrupt(), 130, ""),
    ],
    ids=["full disk", "read-only folder", "open in Excel", "interrupted", "interrupted late"],
)
def test_a_run_that_cannot_finish_changes_nothing(
    tmp_path, monkeypatch, earlier, method, call, error, code, words
):
    model, out = Path(shutil.copy(SAMPLE, tmp_path)), tmp_path / "new/out"
    if earlier:
        out.mkdir(parents=True)
        for name in ("bracket.checked.xml", "results.json", "results.xlsx"):
            (out / name).write_text("earlier")
    before = contents(tmp_path)
    failing_at(monkeypatch, method, call, error)
    done = run("check", model, "--out", out, "--report", "json,xlsx")
    assert (done.exit_code, contents(tmp_path)) == (code, before)
    assert words in done.stderr


def test_a_file_in_the_place_of_the_folder(tmp_path):
    (tmp_path / "out").write_text("kept")
    done = run("check", SAMPLE, "--out", tmp_path / "out/inner", "--report", "json")
    assert (done.exit_code, (tmp_path / "out").read_text()) == (2, "kept")
    assert "out: this is a file" in done.stderr


def test_reports_that_are_left_from_an_earlier_run_are_named(tmp_path):
    assert "earlier run" not in run("check", SAMPLE, "--out", tmp_path, "--report", "json,csv").stdout
    printed = run("check", SAMPLE, "--out", tmp_path, "--report", "json").stdout
    assert "Left from an earlier run, and not up to date: results.csv" in printed
    assert {path.name for path in tmp_path.iterdir()} == {
        "bracket.checked.xml",
        "results.csv",
        "results.json",
    }


@pytest.mark.parametrize(
    ("error", "words"), [(ZeroDivisionError("x"), "no verdict"), (MemoryError(), "memory")]
)
def test_a_fault_of_our_own_is_no_failed_weld(tmp_path, monkeypatch, error, words):
    def assemble(*_, **__):
        raise error

    monkeypatch.setattr("weldrules.inputs.assemble", assemble)
    done = run("check", SAMPLE, "--out", tmp_path / "out")
    assert (done.exit_code, len(done.stderr.splitlines()), contents(tmp_path)) == (2, 1, {})
    assert words in done.stderr
    monkeypatch.setenv("WELDRULES_DEBUG", "1")
    assert "Traceback" in run("check", SAMPLE, "--out", tmp_path / "out").stderr


@pytest.mark.parametrize(
    ("arguments", "code"),
    [(["check", SAMPLE, "--report", "json"], 0), (["rules"], 0), (["check", "missing.xml"], 2)],
)
def test_a_closed_pipe_leaves_the_exit_code(tmp_path, arguments, code):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, *arguments], stdout=writer, stderr=writer, cwd=tmp_path, check=False)
    os.close(writer)
    assert done.returncode == code


@pytest.mark.parametrize("page", ["cp1252", "cp437"])
def test_spaces_accents_and_a_code_page(job, page):
    job.folder /= "Brücke Łódź [2] 桥"
    job.folder.mkdir()
    job.plate("p", 10).plate("s", 10).weld("Nähte-ł", "p s", joint="lap", length=99, sides=2, throat=4)
    model = job.force(weld="Nähte-ł", Vz=9).write().rename(job.folder / "Träger 1.2.xml")
    done = subprocess.run(
        [*COMMAND, "check", model, "--out", job.folder / "geprüft ł", "--report", "json"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": page},
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert "Nähte-?" in done.stdout.decode(page)
    assert "Nähte-ł" in run("show", job.folder / "geprüft ł", "N").stdout
    assert (job.folder / "geprüft ł/Träger 1.2.checked.xml").is_file()


@pytest.mark.skipif(sys.platform == "win32", reason="no /dev/stdin")
def test_a_piped_project_file_is_not_taken_as_empty():
    arguments = [*COMMAND, "inspect", SAMPLE, "--project", "/dev/stdin"]
    done = subprocess.run(arguments, input="[basis]", capture_output=True, text=True, check=False)
    assert (done.returncode, "pipe" in done.stderr) == (2, True)
