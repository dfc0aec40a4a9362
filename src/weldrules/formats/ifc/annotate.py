"""Writing results into an IFC file as STEP text, appended to the original bytes."""

import base64
import re
import time
import uuid
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import filterfalse
from string import ascii_lowercase, ascii_uppercase, digits
from typing import Any, NamedTuple

from weldrules.engine.extensions import Source
from weldrules.engine.outcome import Outcome
from weldrules.engine.results import Result, severity
from weldrules.formats.bars import members_concerned
from weldrules.formats.ifc.relations import RESULT_SETS
from weldrules.formats.ifc.step import by_type, end_of_data, model_entry, real, step_text, string
from weldrules.text import Decoded

_LENGTH_ANSWERS = ("required_throat", "code_throat", "required_chord_wall")
# Comments and strings are matched too, so that nothing inside one is taken for a statement.
_STATEMENT = re.compile(r"/\*.*?\*/|'[^']*'|#(\d+)\s*=(?:'[^']*'|[^';]+)*+;(?:\r?\n)?", re.DOTALL)

_IFC_DIGITS = bytes.maketrans(
    f"{ascii_uppercase}{ascii_lowercase}{digits}+/".encode(),
    f"{digits}{ascii_uppercase}{ascii_lowercase}_$".encode(),
)

_Properties = tuple[tuple[str, str], ...]


class Anchors(NamedTuple):
    """What the writer needs to know of the file, so that it need not be opened again."""

    entities: Mapping[str, int]
    earlier_results: frozenset[int]
    last_id: int
    millimetres: float


def earlier_results(file: Any) -> frozenset[int]:
    """The entities of an earlier annotation, but for any that something else has come to use."""
    sets = [
        each
        for each in by_type(file, "IfcPropertySet")
        if (each.get_argument(2) or "").startswith(RESULT_SETS)
    ]
    relations = [r for each in sets for r in file.get_inverse(each) if r.is_a("IfcRelDefinesByProperties")]
    ours = {each.id() for each in (*sets, *relations)}
    # Parents come before what they refer to, so each entity is judged after all its users.
    levels = [
        [p for each in sets for p in each[4] or ()],
        [each[1] for each in (*sets, *relations) if each[1]],
    ]
    while levels:
        for entity in {each.id(): each for each in levels.pop(0)}.values():
            if entity.id() not in ours and all(user.id() in ours for user in file.get_inverse(entity)):
                ours.add(entity.id())
                levels.append([each for each in file.traverse(entity, 1)[1:] if each.id()])
    return frozenset(ours)


def annotate_ifc(source: Source, anchors: Anchors, outcome: Outcome) -> bytes:
    decoded, entry = annotated_text(source, anchors, outcome), model_entry(source)
    annotated = decoded.encode(decoded.text)
    return source.archive.with_entries({entry: annotated}) if source.archive and entry else annotated


def annotated_text(source: Source, anchors: Anchors, outcome: Outcome) -> Decoded:
    decoded = step_text(source)
    text, last_id = decoded.text, anchors.last_id
    if earlier := anchors.earlier_results:
        text = _STATEMENT.sub(lambda match: "" if match[1] and int(match[1]) in earlier else match[0], text)
        while last_id in earlier:
            last_id -= 1
    newline = "\r\n" if "\r\n" in text[:4096] else "\n"
    added = "".join(line + newline for line in _statements(anchors, outcome, last_id))
    end = end_of_data(text)
    return decoded._replace(text="".join([text[:end], added, text[end:]]))


def _statements(anchors: Anchors, outcome: Outcome, last_id: int) -> list[str]:
    lines: list[str] = []

    def add(entity: str) -> str:
        reference = f"#{last_id + len(lines) + 1}"
        lines.append(f"{reference}={entity};")
        return reference

    # Elements with the same results share one set, as exporters have them do.
    sets: dict[tuple[str, _Properties], list[int]] = {}
    for number, results in results_by_entity(anchors, outcome).items():
        for name_and_properties in _sets(results, anchors.millimetres):
            sets.setdefault(name_and_properties, []).append(number)
    if not sets:
        return lines
    person = add("IFCPERSON($,'weldrules',$,$,$,$,$,$)")
    organisation = add("IFCORGANIZATION($,'weldrules',$,$,$)")
    user = add(f"IFCPERSONANDORGANIZATION({person},{organisation},$)")
    version = string(outcome.versions["weldrules"])
    application = add(f"IFCAPPLICATION({organisation},{version},'weldrules','weldrules')")
    owner = add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,{int(time.time())})")
    written: dict[tuple[str, str], str] = {}
    for (name, properties), numbers in sets.items():
        for key, value in filterfalse(written.__contains__, properties):
            written[key, value] = add(f"IFCPROPERTYSINGLEVALUE({string(key)},$,{value},$)")
        references = ",".join([written[each] for each in properties])
        property_set = add(f"IFCPROPERTYSET({_global_id()},{owner},{string(name)},$,({references}))")
        objects = ",".join(f"#{number}" for number in numbers)
        add(f"IFCRELDEFINESBYPROPERTIES({_global_id()},{owner},$,$,({objects}),{property_set})")
    return lines


def _global_id() -> str:
    """128 bits as 22 digits of IFC's own base 64."""
    encoded = base64.b64encode(bytes(2) + uuid.uuid4().bytes)[2:]
    return f"'{encoded.translate(_IFC_DIGITS).decode()}'"


def results_by_entity(anchors: Anchors, outcome: Outcome) -> dict[int, list[Result]]:
    """A joint is seldom an entity, so its results go on its members too."""
    by_entity: dict[int, list[Result]] = {}
    for result in outcome.results:
        carriers = [result.item]
        if result.kind == "joint":
            carriers += members_concerned(outcome.model, result)
        for name in carriers:
            if name in anchors.entities:
                by_entity.setdefault(anchors.entities[name], []).append(result)
    return by_entity


def _sets(results: Sequence[Result], millimetres: float) -> Iterator[tuple[str, _Properties]]:
    ranked = sorted(results, key=severity)
    yield f"{RESULT_SETS}Summary", tuple(_summary(ranked))
    by_plugin: dict[str, list[Result]] = {result.plugin: [] for result in results}
    for result in ranked:
        by_plugin[result.plugin].append(result)
    for plugin, own in by_plugin.items():
        properties = dict(_summary(own))
        for result in own:
            for name, value in _details(result, millimetres):
                properties.setdefault(name, value)
        yield RESULT_SETS + _camel(plugin), tuple(properties.items())


def _summary(worst_first: Sequence[Result]) -> Iterator[tuple[str, str]]:
    worst = next((result for result in worst_first if result.role == "code"), None)
    yield "Status", f"IFCLABEL('{worst.status if worst else 'info'}')"
    if worst and worst.utilisation is not None:
        yield "Utilisation", f"IFCRATIOMEASURE({real(worst.utilisation)})"
    yield "GoverningRule", f"IFCLABEL({string((worst or worst_first[0]).rule)})"
    if worst and worst.message:
        yield "Message", f"IFCTEXT({string(worst.message)})"


def _details(result: Result, millimetres: float) -> Iterator[tuple[str, str]]:
    rule = _camel(result.rule.partition(".")[2])
    role = " (advisory)" if result.role == "advisory" else ""
    yield f"{rule}Status", f"IFCLABEL('{result.status}{role}')"
    if result.utilisation is not None:
        yield f"{rule}Utilisation", f"IFCRATIOMEASURE({real(result.utilisation)})"
    for name, value in result.answer.items():
        if name in _LENGTH_ANSWERS:
            yield rule + _camel(name), f"IFCLENGTHMEASURE({real(value / millimetres)})"
        else:
            typed = (
                f"IFCREAL({real(value)})" if type(value) in (int, float) else f"IFCTEXT({string(str(value))})"
            )
            yield rule + _camel(name), typed
    texts = {
        "Loading": result.loading,
        "Message": result.message,
        "Assumptions": "; ".join(result.assumptions),
        "Waiver": result.waiver.reason if result.waiver else None,
        "Notes": "; ".join(result.notes),
    }
    for name, text in texts.items():
        if text:
            yield rule + name, f"IFCTEXT({string(text)})"


@lru_cache(maxsize=1024)
def _camel(name: str) -> str:
    return "".join(word.capitalize() for word in re.split(r"[^A-Za-z0-9]+", name))
