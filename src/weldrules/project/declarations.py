"""What a project file can state. Plugins declare it; validation and the docs follow from that."""

import builtins
import json
import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from json.encoder import encode_basestring
from pathlib import Path
from typing import Any, Generic, TypeVar

from weldrules.errors import suggestion

T = TypeVar("T")

_IN_TOML: dict[type, type] = {Path: str, tuple: list}
_TYPE_NAMES = {
    bool: ("boolean", "true or false"),
    float: ("number", "a number"),
    int: ("integer", "a whole number"),
    str: ("string", "text in quotes"),
    Path: ("string", "a file name in quotes"),
    tuple: ("array", "a list"),
    dict: ("object", "a table"),
}


@dataclass(frozen=True, eq=False)
class Declaration(Generic[T]):
    name: str
    _: KW_ONLY
    type: builtins.type
    """bool, float, int, str, Path (relative to the project file), tuple (a list) or dict."""
    meaning: str
    unit: str = ""
    choices: tuple[str, ...] = ()
    within: tuple[float, float] = (-math.inf, math.inf)
    """Inclusive limits on a number, or on every number of a list."""
    shape: tuple[int | None, ...] = ()
    """Makes a list one of numbers: (2,) is a pair, (None, 2) one or more pairs."""
    convert: Callable[[Any], T] | None = None
    """Runs after the other checks. It raises ValueError to refuse the value."""
    example: str = ""
    """A value as the project file would hold it."""
    schema: Mapping[str, Any] = field(default_factory=dict)
    """Further JSON Schema keywords."""

    def parse(self, value: Any, folder: Path = Path()) -> Any:
        """Check a value from the project file. Raises ValueError with the cause."""
        if self.shape:
            value = self._numbers(value, self.shape)
        elif self.type in (float, int):
            value = self._number(value)
        elif not isinstance(value, _IN_TOML.get(self.type, self.type)):
            raise self._refusal(value)
        elif self.choices:
            value = choose(value, self.choices)
        elif self.type is Path:
            value = folder / str(value).replace("\\", "/")
        elif isinstance(value, list):
            value = tuple(value)
        return self.convert(value) if self.convert else value

    @property
    def expects(self) -> str:
        """The type in words."""
        if self.choices:
            return " or ".join(f'"{choice}"' for choice in self.choices)
        words = _TYPE_NAMES[self.type][1]
        return f"{words} such as {self.example}" if self.type in (tuple, dict) else words

    @property
    def line(self) -> str:
        """A line of project file that states it."""
        blank = {bool: "true", float: "<number>", int: "<number>"}.get(self.type, '"<text>"')
        value = self.example or (json.dumps(self.choices[0]) if self.choices else blank)
        return f"{self.name} = {value}"

    def json_schema(self) -> dict[str, Any]:
        schema: dict[str, Any] = {"type": "number" if self.shape else _TYPE_NAMES[self.type][0]}
        limits = zip(("minimum", "maximum"), self.within, strict=True)
        schema |= {key: limit for key, limit in limits if math.isfinite(limit)}
        for size in reversed(self.shape):
            sizes = {"minItems": size, "maxItems": size} if size else {"minItems": 1}
            schema = {"type": "array", "items": schema, **sizes}
        if self.choices:
            schema["enum"] = list(self.choices)
        unit = f" ({self.unit})" if self.unit else ""
        return {"description": self.meaning + unit, **schema, **self.schema}

    def _numbers(self, value: Any, shape: tuple[int | None, ...]) -> Any:
        if not shape:
            return self._number(value)
        if not isinstance(value, list) or not value or shape[0] not in (None, len(value)):
            raise self._refusal(value)
        return tuple(self._numbers(each, shape[1:]) for each in value)

    def _number(self, value: Any) -> float:
        if not is_number(value) or (self.type is int and value != int(value)):
            raise self._refusal(value)
        low, high = self.within
        if not low <= value <= high:
            limit = f"at least {low:g}" if value < low else f"at most {high:g}"
            raise ValueError(f"must be {limit} {self.unit}".rstrip() + f", not {value:g}")
        return int(value) if self.type is int else float(value)

    def _refusal(self, value: Any) -> ValueError:
        return ValueError(f"must be {self.expects}, not {json.dumps(value, default=str)[:60]}")


@dataclass(frozen=True, eq=False, kw_only=True)
class Fact(Declaration[T]):
    """Something that a `[[facts]]` entry can state about items."""

    on: tuple[str, ...]
    """Kinds of item: weld, member, plate or joint."""

    def remedy(self, item_id: str) -> str:
        """The entry of project file that states it for one item."""
        return f"[[facts]]\nwhere = {{ id = {quoted(item_id)} }}\n{self.line}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting(Declaration[T]):
    """A choice that holds for the whole run."""

    default: T
    section: str = "basis"

    @cached_property
    def key(self) -> str:
        return f"{self.section}.{self.name}"

    def remedy(self) -> str:
        return f"[{self.section}]\n{self.line}"


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def choose(value: Any, choices: tuple[str, ...]) -> str:
    """The choice that `value` names, in any letter case. Raises ValueError."""
    for choice in choices:
        if str(value).strip().lower() == choice.lower():
            return choice
    raise ValueError(f"cannot be '{value}'.{suggestion(str(value), choices)}")


def quoted(text: str) -> str:
    """As a TOML string, with nothing in it that a terminal would obey."""
    string = encode_basestring(text)
    if string.isprintable():
        return string
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in string)
