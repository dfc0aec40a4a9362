"""Tables as people save them: CSV, TSV or a workbook, with titles, unit rows and decimal commas."""

import csv
import io
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from weldrules.errors import InputError, some_of
from weldrules.files import read_input
from weldrules.text import typed_text
from weldrules.workbooks import read_workbook

Rows = list[list[Any]]

_DEEPEST_HEADER = 50
_LARGEST = 1e30
_DELIMITERS = "\t;,|"
_UNIT = re.compile(
    r"\s*[\[(](?P<bracketed>[^\])]*)[\])]\s*$"
    r"|(?<=\w)(?: in |[\s_/,]+)(?P<bare>(?:[kK]N|MN|kips?)(?:\W?(?:[cm]?m|ft|in))?|Nm?m|[cm]?m|ft|MPa)\s*$"
)
_READS_AS_UNIT = re.compile(
    r"[\[(].*[\])]|k?N|MN|[cm]?m|[kMG]?Pa|kips?|lbf?|in|ft|s|%|N/mm.+|(k?N|MN|kip|lbf?|tonf|kgf)\W?([cm]?m|ft|in)",
    re.IGNORECASE,
)
_FENCE = re.compile(r"^```\w*", re.MULTILINE)
_TOO_FEW_CELLS = "the row has fewer cells than the header; the file may be truncated"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_GROUPING = re.compile("[ '\u2019\u00a0\u202f]")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = {
    mark: re.compile(rf"[-+]?(?:\d{{1,3}}(?:[{other}]\d{{3}})+|\d*)(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?")
    for mark, other in (".,", ",.")
}


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """The rows of a text file or of one worksheet. Row n of the file is `rows[n - 1]`."""

    path: Path
    name: str = ""
    rows: Rows
    delimiter: str = ""
    ends_open: bool = False
    """Its last line has no line break."""

    def place(self, row: int) -> str:
        return f"sheet {self.name}, row {row}" if self.name else f"row {row}"


class Table:
    """The columns that were asked for, under their header. Empty rows and repeated headers are left out."""

    def __init__(self, sheet: Sheet, header: int, indices: Mapping[str, int], unit_row: bool = True) -> None:
        self.sheet = sheet
        self.header_row = header + 1
        self._indices = indices
        self._head = head = sheet.rows[header] if header >= 0 else []
        body = [
            (number, row)
            for number, row in enumerate(sheet.rows[header + 1 :], header + 2)
            if any(map(_is_filled, row)) and not self._repeats(head, row)
        ]
        self._unit_row: list[Any] = []
        if unit_row and body and head and _is_unit_row(body[0][1], indices.values()):
            self._unit_row = body.pop(0)[1]
        self._keep(body)
        for index, (_, row) in enumerate(body if head and sheet.delimiter == "," else ()):
            if len(row) > len(head) and any(map(_is_number, row[len(head) :])):
                cause = "more cells than the header has. With decimal commas, separate cells by semicolons"
                raise self.error(cause, index)

    def _repeats(self, first: list[Any], row: list[Any]) -> bool:
        return bool(first) and all(
            _text(_cell(row, i)).lower() == _text(_cell(first, i)).lower() for i in self._indices.values()
        )

    def _keep(self, body: list[tuple[int, list[Any]]]) -> None:
        width = max(self._indices.values()) + 1
        self.row_numbers = [number for number, _ in body]
        self._rows = [row if len(row) >= width else [*row, *[""] * (width - len(row))] for _, row in body]

    def take_captions(self) -> list[str]:
        """For a table in blocks: drop their titles and unit rows, and give the title above each row.

        A title is a row with one filled cell, so this suits only tables whose rows fill several.
        """
        rows, kept, captions = self.sheet.rows, [], []
        above = [row for row in rows[: self.header_row - 1] if any(map(_is_filled, row))]
        caption = " ".join(map(_text, above[-1])).strip() if above else ""
        last = max(self._indices.values())
        for index, number in enumerate(self.row_numbers):
            row = rows[number - 1]
            if self.sheet.ends_open and number == len(rows) and len(row) <= last:
                raise self.error(_TOO_FEW_CELLS, index)
            if self._repeats(self._unit_row, row):
                continue
            filled = [cell for cell in row if cell != ""]
            if len(filled) == 1 and not _is_number(filled[0]):
                caption = _text(filled[0])
            elif len(row) > last:
                kept.append((number, row))
                captions.append(caption)
            elif any(map(_is_number, filled)):
                raise self.error(_TOO_FEW_CELLS, index)
        self._keep(kept)
        return captions

    def __len__(self) -> int:
        return len(self._rows)

    def __contains__(self, key: object) -> bool:
        return key in self._indices

    def heading(self, key: str) -> str:
        return _text(self.sheet.rows[self.header_row - 1][self._indices[key]]) if self.header_row else key

    def unit(self, key: str) -> str:
        """From the heading's brackets or the unit row; empty if neither gives one."""
        return self._unit_at(self._indices[key])

    def other_columns(self) -> list[tuple[str, str]]:
        """Heading and unit of each column that was not asked for."""
        others = (i for i in range(len(self._head)) if i not in self._indices.values())
        return [(_text(self._head[i]), self._unit_at(i)) for i in others if _is_filled(self._head[i])]

    def _unit_at(self, index: int) -> str:
        below = _text(_cell(self._unit_row, index)).strip("[]() -")
        heading = _text(_cell(self._head, index))
        own = _unit(heading)
        if below and _READS_AS_UNIT.fullmatch(own) and heading_key(own) != heading_key(below):
            raise self.error(f"'{heading}' has another unit in the row below it: {below}")
        return below or own

    def texts(self, key: str) -> list[str]:
        return [_text(row[self._indices[key]]) for row in self._rows]

    def numbers(self, key: str, blank: float | None = None) -> NDArray[np.float64]:
        """Raises InputError, with the row, on what is no finite number; an empty cell is `blank`."""
        cells = [row[self._indices[key]] for row in self._rows]
        try:
            values = np.array(cells, dtype=float)
            is_sound = (np.abs(values) <= _LARGEST).all()
            if is_sound and not self._may_group_thousands(cells):
                return values
        except (ValueError, TypeError):
            pass
        return np.array([self._number(key, index, cell, blank) for index, cell in enumerate(cells)])

    def converted(
        self, key: str, factors: Mapping[str, float], blank: float | None = None
    ) -> NDArray[np.float64]:
        """`numbers` times the factor of the column's unit; that of "" if it has none. Raises InputError."""
        unit = self.unit(key)
        for name, factor in factors.items():
            if _unit_key(name) == _unit_key(unit):
                return self.numbers(key, blank) * factor
        known = ", ".join(filter(None, factors))
        raise self.error(f"'{self.heading(key)}' has the unit '{unit}'. Choose from: {known}")

    def error(self, cause: str, index: int | None = None) -> InputError:
        """About the table, or about its data row `index`."""
        row = self.header_row if index is None else self.row_numbers[index]
        return InputError(cause, self.sheet.path, self.sheet.place(row))

    def _may_group_thousands(self, cells: list[Any]) -> bool:
        """Whether a point in these cells may be no decimal mark, as in 1.250 beside 12,5."""
        if self.sheet.delimiter == ";":
            return self._decimal_mark != "."
        dotted = (cell.strip() for cell in cells if isinstance(cell, str) and "." in cell)
        in_threes = map(_MAY_BE_THOUSANDS.fullmatch, dotted)
        return bool(next(in_threes, None)) and all(in_threes) and self._decimal_mark == ","

    def _number(self, key: str, index: int, cell: Any, blank: float | None) -> float:
        text = _GROUPING.sub("", _text(cell)).replace("\u2212", "-")
        if text in ("", "-") and blank is not None:
            return blank
        mark = "." if not isinstance(cell, str) else self._decimal_mark
        if mark is None and "," in text:
            raise self.error(f"'{text}' may have a decimal comma or a thousands separator", index)
        mark = mark or "."
        if _NUMBER[mark].fullmatch(text) and re.search(r"\d", text.lower().partition("e")[0]):
            value = float(text.replace("," if mark == "." else ".", "").replace(",", "."))
            if abs(value) > _LARGEST:
                raise self.error(f"'{self.heading(key)}' is beyond any real value: {_text(cell)}", index)
            return value
        raise self.error(f"'{self.heading(key)}' needs a finite number, not '{_text(cell)}'", index)

    @cached_property
    def _decimal_mark(self) -> str | None:
        """From the first number that can be read only one way; None if commas leave it open."""
        commas = False
        for cell in (row[i] for row in self._rows for i in self._indices.values()):
            text = _GROUPING.sub("", cell).replace("\u2212", "-") if isinstance(cell, str) else ""
            marks = [mark for mark in ".," if mark in text and _NUMBER[mark].fullmatch(text)]
            if len(marks) == 1 and not _MAY_BE_THOUSANDS.fullmatch(text):
                return marks[0]
            commas = commas or "," in marks
        return "." if not commas else "," if self.sheet.delimiter == ";" else None


def read_columns(
    path: str | PathLike[str], columns: Mapping[str, Sequence[str]], required: Collection[str] | None = None
) -> Table:
    """Find the header of a table in a CSV, TSV or xlsx file. Raises InputError.

    `columns` gives the headings that each key may have; case, blanks, punctuation and a bracketed
    unit are ignored. All are `required` unless that names some. A bare column of numbers stands for
    the only required key.
    """
    needed = list(columns if required is None else required)
    sheets = read_sheets(Path(path), read_input(Path(path)))
    for sheet in sheets:
        if (table := find_table(sheet, columns, needed)) is not None:
            return table
    for sheet in sheets if len(needed) == 1 else ():
        filled = [row for row in sheet.rows if any(cell != "" for cell in row)]
        if filled and _is_number(filled[0][0]) and not any(_is_filled(c) for row in filled for c in row[1:]):
            return Table(sheet, -1, {needed[0]: 0})
    wanted = "; ".join(some_of(columns[key]) for key in needed)
    raise InputError(f"no header row has the columns that are needed: {wanted}", path)


def find_table(
    sheet: Sheet,
    columns: Mapping[str, Sequence[str]],
    required: Iterable[str],
    *,
    one_of: Sequence[Sequence[str]] = (),
    unit_row: bool = True,
) -> Table | None:
    """Of two headings for one key, the one that comes first in `columns` counts.

    The header has every key of `required`, and some key of each group in `one_of`.
    """
    wanted = {key: [heading_key(name) for name in names] for key, names in columns.items()}
    for number, row in enumerate(sheet.rows[:_DEEPEST_HEADER]):
        headings = [heading_key(_text(cell)) for cell in row]
        found = {key: next((n for n in names if n in headings), None) for key, names in wanted.items()}
        indices = {key: headings.index(name) for key, name in found.items() if name}
        if indices and all(key in indices for key in required) and all(indices.keys() & g for g in one_of):
            if twice := [row[i] for i in indices.values() if headings.count(headings[i]) > 1]:
                raise InputError(f"two columns are headed '{twice[0]}'", sheet.path, sheet.place(number + 1))
            return Table(sheet, number, indices, unit_row)
    return None


def read_sheets(path: Path, data: bytes) -> list[Sheet]:
    """The worksheets of a workbook; of a text file, one reading for each delimiter that it holds."""
    if data.startswith(b"PK"):
        return [Sheet(path=path, name=name, rows=rows) for name, rows in read_workbook(path, data).items()]
    if is_old_workbook(data):
        raise InputError("a workbook of Excel 97-2003 is not read; save it as .xlsx", path)
    try:
        text = typed_text(data)
        text = _FENCE.sub("", text) if "```" in text else text
        delimiters = sorted((each for each in _DELIMITERS if each in text[:65536]), key=_DELIMITERS.index)
        readings = [(each, _split(text, each)) for each in dict.fromkeys([*delimiters, "\t"])]
    except (UnicodeDecodeError, csv.Error) as error:
        raise InputError(f"not readable as a table: {error}", path) from None
    ends_open = not text.endswith(("\n", "\r"))
    return [Sheet(path=path, rows=rows, delimiter=each, ends_open=ends_open) for each, rows in readings]


def is_old_workbook(data: bytes) -> bool:
    return data.startswith(_OLD_WORKBOOK) and "Workbook".encode("utf-16-le") in data


def heading_key(heading: str) -> str:
    return re.sub(r"[\W_]", "", _UNIT.sub("", unicodedata.normalize("NFKC", heading), count=1).casefold())


def _split(text: str, delimiter: str) -> Rows:
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True))


def _text(cell: Any) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell).strip()


def _unit(heading: str) -> str:
    return (match["bracketed"] or match["bare"] or "").strip() if (match := _UNIT.search(heading)) else ""


def _unit_key(unit: str) -> str:
    return re.sub("[ ^*.\u00b7-]", "", unicodedata.normalize("NFKC", unit).lower())


def _cell(row: Sequence[Any], index: int) -> Any:
    return row[index] if index < len(row) else ""


def _is_filled(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def _is_number(cell: Any) -> bool:
    return isinstance(cell, float) or bool(
        re.fullmatch(r"[-+\u2212]?[.,]?\d[\d.,]*([eE][-+]?\d+)?|(?i:[-+]?(nan|inf\w*)|#.*)", _text(cell))
    )


def _is_unit_row(row: Sequence[Any], indices: Iterable[int]) -> bool:
    """These columns have no number but a unit; or else only dashes, in a row with no number."""
    cells = [_text(_cell(row, index)) for index in indices]
    if any(map(_READS_AS_UNIT.fullmatch, cells)):
        return not any(map(_is_number, cells))
    return set(cells) <= {"", "-"} and "-" in cells and not any(map(_is_number, row))
