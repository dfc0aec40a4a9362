"""Points, directions and placements, in millimetres."""

from weldrules.formats.ifc.step import Entity
from weldrules.model.geometry import ORIGIN, Frame, Vector, X, Y, Z, cross, dot, norm, scale, square_to, unit

# What a malformed or dangling piece of geometry raises. It spoils only its own element.
BAD_GEOMETRY = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)


class Placements:
    def __init__(self, millimetres: float) -> None:
        self.millimetres = millimetres
        self._frames: dict[int, Frame] = {}

    def point(self, entity: Entity) -> Vector:
        return self.coordinates(entity[0])

    def coordinates(self, values: tuple[float, ...]) -> Vector:
        factor = self.millimetres
        return (values[0] * factor, values[1] * factor, values[2] * factor if len(values) > 2 else 0.0)

    def frame(self, placement: Entity) -> Frame:
        """Of an IfcLocalPlacement or IfcAxis2Placement; the global frame for None."""
        if placement is None:
            return Frame()
        if (key := placement.id()) not in self._frames:
            self._frames[key] = self._frame(placement)
        return self._frames[key]

    def operator(self, operator: Entity) -> Frame:
        """Of an IfcCartesianTransformationOperator. Its axes may be mirrored and scaled."""
        z = direction(getattr(operator, "Axis3", None), Z)
        x = _x_axis(operator.Axis1, z)
        y = cross(z, x)
        y = y if dot(y, direction(operator.Axis2, y)) >= 0 else scale(y, -1)
        factor = operator.Scale or 1.0
        factors = (factor, *(getattr(operator, name, None) or factor for name in ("Scale2", "Scale3")))
        origin = self.point(operator.LocalOrigin) if operator.LocalOrigin else ORIGIN
        return Frame(origin, *map(scale, (x, y, z), factors))

    def _frame(self, placement: Entity) -> Frame:
        kind = placement.is_a()
        if kind == "IfcLocalPlacement":
            return self.frame(placement[0]).place(self.frame(placement[1]))
        if kind == "IfcAxis2Placement3D":
            z = direction(placement[1], Z)
            x = _x_axis(placement[2], z)
        elif kind == "IfcAxis2Placement2D":
            z, x = Z, direction(placement[1], X)
        else:
            raise ValueError(f"{kind} is not read")
        return Frame(self.point(placement[0]), x, cross(z, x), z)


def direction(entity: Entity, default: Vector) -> Vector:
    if entity is None:
        return default
    x, y, *z = entity[0]
    return unit((x, y, z[0] if z else 0.0))


def _x_axis(reference: Entity, z: Vector) -> Vector:
    x = square_to(direction(reference, X), z)
    return unit(x if norm(x) > 1e-9 else square_to(Y, z))
