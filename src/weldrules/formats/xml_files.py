"""What the XML formats share: safe parsing, and adding results to the original text."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from lxml import etree

from weldrules.engine.extensions import Source
from weldrules.engine.outcome import Outcome
from weldrules.engine.results import Result, governing
from weldrules.text import Decoded, xml_text

Element: TypeAlias = etree._Element

RESULTS_NAMESPACE = "urn:weldrules:results:1"

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_ENCODING = re.compile(r"""<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)""")
_BEFORE_ROOT = r"(?:\s|<\?.*?\?>|<!--.*?-->)*+"
_ROOT = re.compile(rf"{_BEFORE_ROOT}(?:<!DOCTYPE\s+|<)(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)
_DOCTYPE_WITH_SUBSET = re.compile(rf"{_BEFORE_ROOT}<!DOCTYPE[^>\[]*\[", re.DOTALL)


def root_name(source: Source) -> str | None:
    """The local name of the root element; None if the file is not XML."""
    match = _ROOT.match(source.head)
    return match and match[1]


def decode_xml(source: Source) -> Decoded:
    declared = _ENCODING.match(source.head)
    return source.decode(declared=declared and declared[1])


def parse_xml(source: Source) -> Element:
    """The root element. No entity is ever resolved and nothing is fetched."""
    text = decode_xml(source).text
    if _DOCTYPE_WITH_SUBSET.match(text):
        raise source.error("XML that declares entities is not read; remove the DOCTYPE")
    # Real files declare encodings that they do not have. Line numbers stay as they are.
    declaration = _DECLARATION.match(text)
    if declaration:
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(text.encode("utf-8"), parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r", line \d+, column \d+$", "", error.msg)
        raise source.error(f"truncated or not well-formed XML: {cause}", f"line {error.lineno}") from None


def annotate_xml(source: Source, outcome: Outcome) -> bytes:
    """The original bytes with one `results` element last in the root, in place of an earlier one."""
    decoded = decode_xml(source)
    text = _without_results(decoded.text)
    newline = "\r\n" if "\r\n" in text[:4096] else "\n"
    block = "  " + etree.tostring(_results(outcome), encoding="us-ascii").decode().replace("\n", newline)
    end = _end_of_root(text)
    if text[end - 2] == "/":  # an empty root: <model/>
        opening = text[text.rindex("<", 0, end) + 1 : end - 2].split()[0]
        text = f"{text[: end - 2]}></{opening}>{text[end:]}"
        end = _end_of_root(text)
    closing = text.rindex("</", 0, end)
    return decoded.encode(text[:closing] + block + newline + text[closing:])


def _end_of_root(text: str) -> int:
    end = len(text.rstrip())
    while text.endswith(("-->", "?>"), 0, end):
        end = len(text[: text.rindex("<!--" if text[end - 2] == "-" else "<?", 0, end)].rstrip())
    return end


def _without_results(text: str) -> str:
    if RESULTS_NAMESPACE not in text:
        return text
    # Another program may have saved the file with another prefix, or with none.
    for prefix in set(re.findall(rf"""xmlns(?::([\w.-]+))?\s*=\s*["']{RESULTS_NAMESPACE}["']""", text)):
        tag = re.escape(f"{prefix}:results" if prefix else "results")
        text = re.sub(rf"(?: {{2}})?<{tag}\s(?:[^>]*/>|.*?</{tag}\s*>)(?:\r?\n)?", "", text, flags=re.DOTALL)
    return text


def _results(outcome: Outcome) -> Element:
    def add(parent: Element, tag: str, /, **attributes: object) -> Element:
        return etree.SubElement(parent, f"{{{RESULTS_NAMESPACE}}}{tag}", dict(_attributes(attributes)))

    root = etree.Element(
        f"{{{RESULTS_NAMESPACE}}}results",
        {"verdict": outcome.verdict, "version": outcome.versions["weldrules"]},
        nsmap={"wr": RESULTS_NAMESPACE},
    )
    for (kind, name), results in outcome.by_item.items():
        item = add(root, "item", kind=kind, id=name, **_summary(governing(results)))
        for result in results:
            element = add(
                item,
                "result",
                rule=result.rule,
                part=result.part,
                role=result.role,
                status=result.status,
                utilisation=result.utilisation,
                loading=result.loading,
                message=result.message or None,
                waiver=result.waiver and result.waiver.reason,
            )
            for key, value in result.answer.items():
                add(element, "answer", name=key, value=value)
            for assumption in result.assumptions:
                add(element, "assumption").text = xml_text(assumption)
            for note in result.notes:
                add(element, "note").text = xml_text(note)
    etree.indent(root, level=1)
    return root


def _summary(worst: Result | None) -> dict[str, object]:
    if worst is None:
        return {"status": "info"}
    return {"status": worst.status, "utilisation": worst.utilisation, "governing": worst.rule}


def _attributes(values: dict[str, object]) -> Iterator[tuple[str, str]]:
    for name, value in values.items():
        if value is not None:
            yield name, f"{value:.6g}" if isinstance(value, float) else xml_text(str(value))
