"""The parts of an xlsx archive that a reader of cell values does not show."""

import posixpath
import re
from collections.abc import Iterator
from html import unescape

from weldrules.files import Archive
from weldrules.text import decode

WORKBOOK = "xl/workbook.xml"
RELATIONS = "xl/_rels/workbook.xml.rels"

_MAY_BE_FAULTY = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[ >]""")
_CELL = re.compile(r"<(?:\w+:)?c\s([^>]*[^>/])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_FORMULA = re.compile(r"<(?:\w+:)?f[ />]")
_VALUE = re.compile(r"<(?:\w+:)?v(?:\s[^>]*)?>([^<]+)")


def worksheet_parts(archive: Archive) -> dict[str, str]:
    """The entry of the archive that holds each sheet, by the sheet's name."""
    if WORKBOOK not in archive.names or RELATIONS not in archive.names:
        return {}
    targets = {each["Id"]: each["Target"] for each in _elements(archive, RELATIONS, "Relationship")}
    return {
        sheet["name"]: posixpath.normpath(posixpath.join("/xl", targets[sheet["id"]])).lstrip("/")
        for sheet in _elements(archive, WORKBOOK, "sheet")
        if sheet.get("id") in targets
    }


def faulty_cells(worksheet: bytes) -> Iterator[tuple[int, int, str]]:
    """Row, column (both from 0) and text of each error value, and of each formula with no result."""
    for attributes, content in (
        _CELL.findall(decode(worksheet).text) if _MAY_BE_FAULTY.search(worksheet) else ()
    ):
        cell, value = _attributes(attributes), _VALUE.search(content)
        uncalculated = not value and _FORMULA.search(content) and cell.get("t") != "str"
        place = re.fullmatch(r"([A-Z]{1,3})(\d+)", cell.get("r", ""))
        if place and (cell.get("t") == "e" or uncalculated):
            column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(place[1])))
            yield int(place[2]) - 1, column - 1, value[1] if value else "#formula with no result"


def _elements(archive: Archive, entry: str, tag: str) -> Iterator[dict[str, str]]:
    return map(_attributes, re.findall(rf"<(?:\w+:)?{tag}\s[^>]*>", decode(archive.read(entry)).text))


def _attributes(element: str) -> dict[str, str]:
    """By their local names."""
    return {name: unescape(text) for name, _, text in re.findall(r"""(\w+)\s*=\s*(["'])(.*?)\2""", element)}
