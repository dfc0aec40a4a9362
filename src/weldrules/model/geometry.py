"""Vectors and frames. Tuples, because numpy is slower than Python on three numbers."""

import math
from typing import NamedTuple, TypeAlias

Vector: TypeAlias = tuple[float, float, float]
Point2: TypeAlias = tuple[float, float]

ORIGIN: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)

COS_PARALLEL = math.cos(math.radians(3))


def add(a: Vector, b: Vector, times: float = 1.0) -> Vector:
    """a + times * b"""
    return (a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2])


def subtract(a: Vector, b: Vector) -> Vector:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scale(a: Vector, times: float) -> Vector:
    return (a[0] * times, a[1] * times, a[2] * times)


def midpoint(a: Vector, b: Vector) -> Vector:
    return ((a[0] + b[0]) * 0.5, (a[1] + b[1]) * 0.5, (a[2] + b[2]) * 0.5)


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def norm(a: Vector) -> float:
    return math.hypot(*a)


def unit(a: Vector) -> Vector:
    x, y, z = a
    times = 1 / math.hypot(x, y, z)
    return (x * times, y * times, z * times)


def square_to(a: Vector, direction: Vector) -> Vector:
    """The part of `a` that is normal to the unit vector `direction`."""
    (x, y, z), (dx, dy, dz) = a, direction
    along = x * dx + y * dy + z * dz
    return (x - along * dx, y - along * dy, z - along * dz)


def angle_between(a: Vector, b: Vector) -> float:
    """Degrees, 0 to 180."""
    (x, y, z), (u, v, w) = a, b
    return math.degrees(
        math.atan2(math.hypot(y * w - z * v, z * u - x * w, x * v - y * u), x * u + y * v + z * w)
    )


def parallel(a: Vector, b: Vector) -> bool:
    """Whether two unit vectors lie along one line, to within 3 degrees."""
    return abs(dot(a, b)) >= COS_PARALLEL


class Frame(NamedTuple):
    """An origin and three axes, in global coordinates."""

    origin: Vector = ORIGIN
    x: Vector = X
    y: Vector = Y
    z: Vector = Z

    @classmethod
    def along(cls, start: Vector, end: Vector, roll: float = 0.0) -> "Frame":
        """x from start to end and z as near +Z as it can be, then rolled about x (degrees).

        A vertical member has y = global Y.
        """
        x = unit(subtract(end, start))
        level = cross(Z, x)
        y = unit(level if norm(level) > 1e-6 else square_to(Y, x))
        z = cross(x, y)
        cos, sin = math.cos(math.radians(roll)), math.sin(math.radians(roll))
        return cls(start, x, add(scale(y, cos), z, sin), add(scale(z, cos), y, -sin))

    # These run millions of times, so they are written out.

    def direction_to_global(self, local: Vector) -> Vector:
        a, b, c = local
        _, (x0, x1, x2), (y0, y1, y2), (z0, z1, z2) = self
        return (a * x0 + b * y0 + c * z0, a * x1 + b * y1 + c * z1, a * x2 + b * y2 + c * z2)

    def direction_to_local(self, direction: Vector) -> Vector:
        a, b, c = direction
        _, (x0, x1, x2), (y0, y1, y2), (z0, z1, z2) = self
        return (a * x0 + b * x1 + c * x2, a * y0 + b * y1 + c * y2, a * z0 + b * z1 + c * z2)

    def to_global(self, local: Vector) -> Vector:
        a, b, c = local
        (o0, o1, o2), (x0, x1, x2), (y0, y1, y2), (z0, z1, z2) = self
        return (
            o0 + (a * x0 + b * y0 + c * z0),
            o1 + (a * x1 + b * y1 + c * z1),
            o2 + (a * x2 + b * y2 + c * z2),
        )

    def to_local(self, point: Vector) -> Vector:
        (o0, o1, o2), (x0, x1, x2), (y0, y1, y2), (z0, z1, z2) = self
        a, b, c = point[0] - o0, point[1] - o1, point[2] - o2
        return (a * x0 + b * x1 + c * x2, a * y0 + b * y1 + c * y2, a * z0 + b * z1 + c * z2)

    def place(self, inner: "Frame") -> "Frame":
        """`inner`, which is given in this frame, in global coordinates."""
        turn = self.direction_to_global
        return Frame(self.to_global(inner.origin), turn(inner.x), turn(inner.y), turn(inner.z))


GLOBAL = Frame()
