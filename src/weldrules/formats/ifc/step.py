"""The STEP text of an IFC file: finding it, making it fit for ifcopenshell, and writing values."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple, TypeAlias

import ifcopenshell

from weldrules.engine.extensions import Source
from weldrules.errors import some_of
from weldrules.text import Decoded

Entity: TypeAlias = Any

RESULT_SETS = "WeldRules_"

_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_END = re.compile(r"ENDSEC\s*;(?:\s|/\*.*?\*/)*END-ISO-10303-21\s*;(?:[\s\0\x1a]|/\*.*?\*/)*\Z", re.DOTALL)
# ifcopenshell merely warns of two entities with one number, and of one whose attributes have slipped.
_DAMAGE = re.compile(
    r"^(?=\[error]|.*(?:Overwriting instance|attribute values, found))(?:\[[^]\n]*] )+(.*)", re.MULTILINE
)
_NAN = "(?i:nan|inf|infinity)"
_BARE_NAN = re.compile(f"Entity with name '{_NAN}'")
# An unknown type of property value. An unknown element also leaves a dangling reference.
_HARMLESS = re.compile(r"Entity with name 'IFC(DOUBLE|FLOAT|STRING|INT\w*|\w*MEASURE)'")
_OFFSET = re.compile(r" at offset (\d+)")
_TAIL = 4096
_CHUNK = 1 << 20
_FORWARD, _INVERSE = 1, 2  # as against unknown and derived
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_NOT_PRINTABLE = re.compile(r"[^\x20-\x7e]+")


class Opened(NamedTuple):
    file: Any
    damage: list[str]
    """What the parser could not read. The first names its line."""
    unread_values: list[str]
    """Of properties, whose type the schema lacks."""
    annotated: bool
    """It may hold the results of an earlier check."""


def model_entry(source: Source) -> str | None:
    """The name of the model in an archive; None for a plain file."""
    if source.archive is None:
        return None
    names = [
        name
        for name in source.archive.names
        if name.lower().endswith(".ifc") and not name.startswith("__MACOSX/")
    ]
    if not names:
        raise source.error("the archive holds ifcXML, which is not read; export the model as .ifc")
    if len(names) > 1:
        raise source.error(f"the archive holds several models ({some_of(names)}); check them one by one")
    return names[0]


def step_text(source: Source) -> Decoded:
    entry = model_entry(source)
    return source.decode(source.archive.read(entry) if source.archive and entry else None)


def end_of_data(text: str) -> int | None:
    """Where the last ENDSEC begins; None if the file does not end as it must."""
    match = _END.search(text, max(len(text) - _TAIL, 0))
    return match and match.start()


def open_step(source: Source) -> Opened:
    """ifcopenshell loads a truncated file, and drops raw non-ASCII letters, without a word."""
    text = step_text(source).text
    if end_of_data(text) is None:
        last = f"line {text.count(chr(10)) + 1}"
        raise source.error("the file is truncated: it does not end with END-ISO-10303-21;", last)
    if 0 <= (end := text.find("END-ISO-10303-21;")) < text.find("FILE_SCHEMA", end):
        line = f"line {text.count(chr(10), 0, end) + 1}"
        raise source.error("a second model follows the end of the first; check them one by one", line)
    schema = _SCHEMA.search(text)
    if schema is None:
        raise source.error("the header names no schema", "FILE_SCHEMA")
    ifcopenshell.get_log()
    file = parse_step(text)
    log = [match[1] for match in _DAMAGE.finditer(ifcopenshell.get_log())]
    if not file.good():
        if schema[1].upper() not in ("IFC2X3", "IFC4") and not schema[1].upper().startswith("IFC4X3"):
            cause = f"the schema {schema[1]} is not read; export as IFC2X3, IFC4 or IFC4X3"
            raise source.error(cause, "FILE_SCHEMA")
        cause, place = _placed(log[0] if log else "syntax error", text)
        raise source.error(f"not readable as IFC: {cause}", place)
    if place := next(_not_finite(text, log), None):
        raise source.error("a number is not finite; export the model again", place)
    harmless = [_OFFSET.sub("", error) for error in log if _HARMLESS.match(error)]
    damage = [error for error in log if not _HARMLESS.match(error)]
    damage[:1] = [", ".join(filter(None, _placed(error, text))) for error in damage[:1]]
    return Opened(file, damage, harmless, RESULT_SETS in text)


def _not_finite(text: str, log: list[str]) -> Iterator[str | None]:
    """The lines of such numbers. ifcopenshell takes NaN for an unknown entity, but -nan for a number."""
    yield from (_placed(error, text)[1] for error in log if _BARE_NAN.match(error))
    for sign in "-+":  # a pattern that begins with one letter is found many times faster
        for match in re.finditer(re.escape(sign) + _NAN + r"\s*[,()]", text):
            before = text[text.rfind("\n", 0, match.start()) + 1 : match.start()]
            if before.count("'") % 2 == 0 and before.rstrip()[-1:] in "(,":
                yield f"line {text.count(chr(10), 0, match.start()) + 1}"


def _placed(error: str, text: str) -> tuple[str, str | None]:
    """The parser's message without its count of bytes, and the line that this stands for."""
    if (offset := _OFFSET.search(error)) is None:
        return error, None
    parsed = _as_parsed(text)
    skipped = text.count("\n", 0, len(text) - len(text.lstrip()))
    return _OFFSET.sub("", error), f"line {skipped + parsed.count(chr(10), 0, int(offset[1])) + 1}"


def _as_parsed(text: str) -> str:
    return (text if text.isascii() else _NOT_ASCII.sub(_escape, text)).lstrip().rstrip("\0\x1a")


def parse_step(text: str) -> Any:
    """ifcopenshell reads a file nearly twice as fast as a string, so it gets a copy where there is room."""
    text = _as_parsed(text)
    with suppress(OSError, ifcopenshell.Error), TemporaryDirectory(prefix="weldrules-") as folder:
        copy = Path(folder, "model.ifc")
        with copy.open("wb") as file:
            file.writelines(text[at : at + _CHUNK].encode("ascii") for at in range(0, len(text), _CHUNK))
        return ifcopenshell.open(copy)
    ifcopenshell.get_log()
    return ifcopenshell.file.from_string(text)


def by_type(file: Any, name: str, subtypes: bool = True) -> list[Entity]:
    """Empty for an entity that the file's schema lacks."""
    try:
        return list(file.by_type(name, include_subtypes=subtypes))
    except RuntimeError:
        return []


def attribute(entity: Entity, name: str) -> Any:
    """None if there is no entity, or it has no such attribute. Several times quicker than `getattr`."""
    category = None if entity is None else entity.get_attribute_category(name)
    if category == _FORWARD:
        return entity.get_argument(name)
    return getattr(entity, name) if category == _INVERSE else None


@lru_cache(maxsize=1 << 14)
def string(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{_NOT_PRINTABLE.sub(_escape, escaped)}'"


def real(value: float) -> str:
    """STEP wants a decimal point in every real, and a capital E."""
    mantissa, _, exponent = f"{value:.6G}".partition("E")
    return mantissa + "." * ("." not in mantissa) + (exponent and f"E{exponent}")


def _escape(match: re.Match[str]) -> str:
    wide = any(ord(letter) > 0xFFFF for letter in match[0])
    digits = "".join(f"{ord(letter):0{8 if wide else 4}X}" for letter in match[0])
    return f"\\X{4 if wide else 2}\\{digits}\\X0\\"
