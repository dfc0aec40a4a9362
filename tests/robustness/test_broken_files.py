"""A file that is cut short or damaged is refused with its cause, and leaves nothing behind."""

import io
import random
import re
import zipfile

import pytest

import weldrules
from robustness import specimens
from support import run

ODD_NUMBERS = [b"NaN", b"inf", b"-1", b"0", b"", b"1e308", b"1e-300", b"99999999999999999999"]
REAL_FILES = [
    "ifc/tekla2024-roof-assembly-13-welds.ifc",
    "ifc/bsi-ifc4x3-portal-with-results.ifc",
    "iom/beam-to-column-weld-lines.xml",
    "saf/rfem6-steel-hall-z-down.xlsx",
    "struxml/chs-truss-31-bars.struxml",
]


def damaged(data, chance):
    """With one number made odd, or a few bytes lost or changed; in an archive, inside one entry."""
    if data.startswith(b"PK"):
        packed, whole = io.BytesIO(), zipfile.ZipFile(io.BytesIO(data))
        chosen = chance.choice(
            [name for name in whole.namelist() if re.search("sheet|book|ifc|String", name)]
        )
        with zipfile.ZipFile(packed, "w") as copy:
            for name in whole.namelist():
                copy.writestr(name, damaged(whole.read(name), chance) if name == chosen else whole.read(name))
        return packed.getvalue()
    numbers = list(re.finditer(rb"-?\d+\.?\d*(?:E[-+]\d+)?", data))
    if numbers and chance.random() < 0.5:
        (start, end), put = chance.choice(numbers).span(), chance.choice(ODD_NUMBERS)
    else:
        start, size = chance.randrange(len(data)), chance.choice([1, 4, 40])
        end, put = start + size, chance.choice([b"", b"x", bytes(size), chance.randbytes(1)])
    return data[:start] + put + data[end:]


def check(arguments, out):
    done = run("check", *arguments, "--out", out, "--report", "json")
    assert done.exit_code in (0, 1, 2, 3), done.stdout
    assert out.exists() == (done.exit_code != 2)
    assert not re.search("could not be read as|stopped by a fault|memory", done.stderr)
    return done


def cut_everywhere(path, arguments, folder, cuts):
    data = path.read_bytes().rstrip()
    for size in (*range(0, len(data), len(data) // cuts), len(data) - 1):
        path.write_bytes(data[:size])
        done = check(arguments, folder / "out")
        assert (done.exit_code, path.name in done.stderr) == (2, True), size


def damage_everywhere(path, arguments, folder, times):
    data, chance = path.read_bytes(), random.Random(path.name)
    codes = set()
    for attempt in range(times):
        path.write_bytes(damaged(data, chance))
        codes.add(check(arguments, folder / f"out{attempt}").exit_code)
    return codes


@pytest.mark.parametrize("make", specimens.CLOSED)
def test_cut_short(tmp_path, make):
    cut_everywhere(*make(tmp_path), tmp_path, 12)


@pytest.mark.parametrize("make", specimens.ALL)
def test_damaged(tmp_path, make):
    path, arguments = make(tmp_path)
    assert check(arguments, tmp_path / "whole").exit_code != 2
    assert 2 in damage_everywhere(path, arguments, tmp_path, 15)


@pytest.mark.parametrize("name", REAL_FILES)
def test_real_files(corpus, tmp_path, name):
    path = tmp_path / (corpus / name).name
    for spoil in (cut_everywhere, damage_everywhere):
        path.write_bytes((corpus / name).read_bytes())
        spoil(path, [path], tmp_path, 5)


@pytest.mark.parametrize("make", [specimens.ifczip, specimens.saf, specimens.force_workbook])
def test_a_changed_byte_of_an_archive_never_changes_a_result(tmp_path, make):
    path, (model, *options) = make(tmp_path)
    data, results = path.read_bytes(), weldrules.check(model, forces=options[1:]).results
    refused = 0
    for place in range(2, len(data), len(data) // 25):
        path.write_bytes(data[:place] + bytes([data[place] ^ 4]) + data[place + 1 :])
        try:
            assert weldrules.check(model, forces=options[1:]).results == results
        except weldrules.InputError:
            refused += 1
    assert refused


def test_a_table_that_is_cut_within_a_row(tmp_path):
    path, arguments = specimens.force_table(tmp_path)
    data = path.read_bytes()
    for size in range(data.rindex(b"arm") + 1, data.rindex(b",") + 1):
        path.write_bytes(data[:size])
        assert check(arguments, tmp_path / str(size)).exit_code == 2, data[:size]


@pytest.mark.parametrize(
    ("make", "old", "new", "words"),
    [
        (specimens.history, "80.25", "1e308", "row 3: .* beyond any real value"),
        (specimens.struxml, 'z="3"', 'z="1e308"', "line 2: .* finite number for 'z'"),
        (specimens.open_model, "<Position>2</Position>", "", "has no <Position>"),
    ],
)
def test_a_value_that_would_spoil_the_result_is_named(tmp_path, make, old, new, words):
    path, arguments = make(tmp_path)
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode(), 1))
    assert re.search(words, check(arguments, tmp_path / "out").stderr)


def test_two_ifc_models_in_one_file(tmp_path):
    path, arguments = specimens.ifc(tmp_path)
    path.write_bytes(path.read_bytes() * 2)
    assert re.search(r"line \d+: a second model", check(arguments, tmp_path / "out").stderr)


def test_two_ifc_entities_with_one_number_withhold_the_pass(tmp_path):
    path, arguments = specimens.ifc(tmp_path)
    text = path.read_text()
    size = re.search(r"#\d+=IFCPROPERTYSINGLEVALUE.*\n", text)[0]
    path.write_text(text.replace(size, size + size.replace("(5.", "(2.")))
    done = check(arguments, tmp_path / "out")
    assert (done.exit_code, "may be missing: Overwriting instance" in done.stdout) == (3, True)
