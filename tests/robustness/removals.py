"""Every way of taking one piece of information out of a file. Each comes with words that name it."""

import copy
import re

from lxml import etree

# Without these a model is not less well known: it states a smaller load.
_LOADS = {"N", "Vy", "Vz", "Mx", "My", "Mz", "term"}
_ALWAYS_NEEDED = {"id", "x", "y", "z"}
_GEOMETRY = ("IFCCARTESIANPOINT", "IFCDIRECTION", "IFCPOLYLOOP", "IFCFACEOUTERBOUND")


def from_xml(text):
    root = etree.fromstring(text.encode())
    for index, element in enumerate(root.iter(etree.Element)):
        name = etree.QName(element).localname
        label = f"<{name} {' '.join(element.attrib.values())}>"
        for key in sorted({*element.attrib, name} - _LOADS - _ALWAYS_NEEDED) if index else ():
            lesser = copy.deepcopy(root)
            twin = list(lesser.iter(etree.Element))[index]
            if key == name and key not in element.attrib:
                twin.getparent().remove(twin)
            else:
                del twin.attrib[key]
            yield f"{key} of {label}", etree.tostring(lesser, encoding="unicode")


def from_toml(text):
    lines = text.splitlines()
    for index, line in enumerate(lines):
        if re.match(r"(?!where)[\w\"*]+ = ", line):
            yield line, "\n".join(lines[:index] + lines[index + 1 :])


def from_ifc(text):
    """An entity with the references to it, or one attribute of an entity."""
    for line in re.finditer(r"^(#\d+)=(\w+)\((.*)\);\n", text, re.MULTILINE):
        reference, entity, attributes = line.groups()
        if entity in _GEOMETRY:
            continue
        before, after = text[: line.start()], text[line.end() :]
        unlisted = re.sub(rf",{reference}(?=\)[,)])|(?<=[(,]\(){reference},", "", before + after)
        unlisted = re.sub(rf"(?<=[(,])\({reference}\)", "()", unlisted)
        yield line[0].strip(), re.sub(rf"{reference}\b", "$", unlisted)
        for each in re.finditer(r"\w*\((?:[^()]|\([^()]*\))*\)|'[^']*'|[^,]+", attributes):
            if each[0] not in "$*":
                rest = f"{attributes[: each.start()]}${attributes[each.end() :]}"
                yield f"{each[0]} of {line[0].strip()}", f"{before}{reference}={entity}({rest});\n{after}"
