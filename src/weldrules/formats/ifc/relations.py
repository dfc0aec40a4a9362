"""Properties, types and materials of elements, from one pass over each kind of relation."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from weldrules.formats.ifc.step import Entity, attribute, by_type
from weldrules.formats.ifc.units import si_value
from weldrules.model.grades import parse_grade
from weldrules.model.materials import may_be_steel

RESULT_SETS = "WeldRules_"


class Property(NamedTuple):
    set: str
    name: str
    value: Any
    is_length: bool
    millimetres: float | None
    """Its own unit, where it has one."""
    of_type: bool = False


class Material(NamedTuple):
    name: str | None = None
    profile: Entity = None
    layer_thickness: float | None = None
    centred: bool = True
    """Whether the profile lies on the element's axis."""


class Relations:
    def __init__(self, file: Any) -> None:
        self._file = file
        self._types = dict(_related(by_type(file, "IfcRelDefinesByType")))
        self._materials = dict(_related(by_type(file, "IfcRelAssociatesMaterial")))
        self._described: dict[int, Material] = {}
        self._sets: dict[int, list[Property]] = {}
        self._properties: dict[str, dict[int, Property | None]] = {}
        """By the name of the set, for exporters share one property among many sets."""

    def type_of(self, element: Entity) -> Entity:
        return self._types.get(element.id())

    def material(self, element: Entity) -> Material:
        """Its own, or else its type's."""
        definition = self._materials.get(element.id())
        if definition is None and (kind := self.type_of(element)) is not None:
            definition = self._materials.get(kind.id())
        if definition is None:
            return Material()
        if definition.id() not in self._described:
            self._described[definition.id()] = _describe(definition)
        return self._described[definition.id()]

    def properties(self, element: Entity) -> list[Property]:
        """Its single values that are set, then those of its type."""
        found = []
        for relation in element.IsDefinedBy:
            if relation.is_a("IfcRelDefinesByProperties"):
                definition = relation.get_argument(5)
                several = definition is not None and definition.is_a("IfcPropertySetDefinitionSet")
                for each in definition[0] if several else (definition,):
                    found += self._set(each)
        for each in attribute(self.type_of(element), "HasPropertySets") or ():
            found += [one._replace(of_type=True) for one in self._set(each)]
        return found

    def _set(self, definition: Entity) -> list[Property]:
        if definition is None:
            return []
        if (key := definition.id()) not in self._sets:
            name = definition.get_argument(2) or ""
            wanted = definition.is_a("IfcPropertySet") and not name.startswith(RESULT_SETS)
            known = self._properties.setdefault(name, {})
            own = []
            for entity in (definition.get_argument(4) or ()) if wanted else ():
                if (number := entity.id()) not in known:
                    known[number] = Property(name, *value) if (value := _single_value(entity)) else None
                own.append(known[number])
            self._sets[key] = list(filter(None, own))
        return self._sets[key]


def _related(relations: list[Entity]) -> Iterator[tuple[int, Entity]]:
    """Both kinds of relation have their objects at index 4 and what they get at 5."""
    for relation in relations:
        relating = relation[5]
        for element in relation[4] or ():
            yield element.id(), relating


def _single_value(entity: Entity) -> tuple[str, Any, bool, float | None] | None:
    kind = entity.is_a()
    if kind == "IfcPropertySingleValue":
        value, unit = entity.get_argument(2), entity.get_argument(3)
    elif kind == "IfcPropertyEnumeratedValue":
        value, unit = next(iter(entity[2] or ()), None), None
    else:
        return None
    if value is None or not hasattr(value, "is_a"):  # not set, or of a type that the schema lacks
        return None
    metres = si_value(unit) if attribute(unit, "UnitType") == "LENGTHUNIT" else None
    is_length = value.is_a().endswith("LengthMeasure")
    return (entity.get_argument(0) or "", value.get_argument(0), is_length, metres and metres * 1e3)


def _describe(definition: Entity) -> Material:
    centred = attribute(definition, "CardinalPoint") in (None, 5)
    for usage in ("ForLayerSet", "ForProfileSet"):
        definition = attribute(definition, usage) or definition
    lists = ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials")
    pieces = next((found for name in lists if (found := attribute(definition, name))), [definition])
    materials = [each if each.is_a("IfcMaterial") else attribute(each, "Material") for each in pieces]
    names = dict.fromkeys(name for each in materials if each and (name := _material_name(each)))
    only = pieces[0] if len(pieces) == 1 else None
    profile, layer = attribute(only, "Profile"), attribute(only, "LayerThickness")
    return Material(" + ".join(names) or None, profile, layer, centred)


def _material_name(material: Entity) -> str:
    stated = {
        value[0]: value[1]
        for properties in attribute(material, "HasProperties") or ()
        for value in map(_single_value, properties.Properties or ())
        if value and str(value[1]).strip()
    }
    name, grade = (material.Name or "").strip(), stated.get("StructuralGrade")
    name = f"{name} {grade}".strip() if grade and grade not in name else name
    # Analysis programs give concrete any name, but only concrete has this strength and no other.
    concrete = stated.get("CompressiveStrength") and "YieldStress" not in stated
    return f"concrete {name}" if concrete and may_be_steel(name) and not parse_grade(name) else name
