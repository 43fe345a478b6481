"""The patches, drops and solids of a case, and how each part of it becomes a table."""

from __future__ import annotations

import base64
import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._bridge import as_array, plain
from .errors import InputError


class Part:
    """A table of a case. Two are equal if they would be the same in a case file."""

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and bool(table_of(self) == table_of(other))

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        shown = []
        for name, default in ((f.name, f.default) for f in _fields(self)):
            value = getattr(self, name)
            if isinstance(value, np.ndarray) and value.size > 8:
                shown.append(f"{name}=<array of shape {value.shape}>")
            elif isinstance(value, np.ndarray) or value != default:
                shown.append(f"{name}={value!r}")
        return f"{type(self).__name__}({', '.join(shown)})"


class Stripe(NamedTuple):
    """A stretch of wall with its own angle: ``from`` and ``to`` of a case file."""

    start: float
    end: float
    angle: float


class Disc(NamedTuple):
    """A round patch of a 3D wall."""

    center: Sequence[float]
    radius: float
    angle: float


class Rectangle(NamedTuple):
    """A rectangular patch of a 3D wall, between two corners (x, y)."""

    start: Sequence[float]
    end: Sequence[float]
    angle: float


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cap(Part):
    """A cap on the wall, by default a half disc or a hemisphere in its middle."""

    center: float | Sequence[float] | None = None
    half_width: float
    angle: float = 90.0


@dataclass(frozen=True, eq=False, repr=False)
class Ellipse(Part):
    """An ellipse or an ellipsoid. The last coordinate is the height."""

    center: Sequence[float]
    radii: Sequence[float]


@dataclass(frozen=True, eq=False, repr=False)
class Outline(Part):
    """A polygon with rows (x, height), in order along it."""

    points: ArrayLike


@dataclass(frozen=True, eq=False, repr=False)
class FieldDrop(Part):
    """The region where an array is positive. Its nodes span the domain, wall first."""

    values: ArrayLike


@dataclass(frozen=True, eq=False, repr=False)
class Layer(Part):
    """Everything below a height that is not solid."""

    height: float


@dataclass(frozen=True, eq=False, repr=False)
class BallSolid(Part):
    """A solid cylinder in the plane; a sphere about an axis and in 3D.

    Like every solid, it has the wall's ``angle`` unless it is given its own.
    """

    center: Sequence[float]
    radius: float
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PlaneSolid(Part):
    """The solid behind a plane. ``normal`` points into the fluid."""

    point: Sequence[float]
    normal: Sequence[float]
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PolygonSolid(Part):
    """A solid with corners (x, height): revolved about an axis, drawn out in 3D."""

    points: ArrayLike
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class WaveSolid(Part):
    """The solid below height + amplitude · cos 2π(x − crest)/wavelength."""

    height: float
    amplitude: float
    wavelength: float
    crest: float = 0.0
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class TubeSolid(Part):
    """The solid outside an upright tube, by default in the middle; or a planar slit."""

    radius: float
    center: float | Sequence[float] | None = None
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class FieldSolid(Part):
    """The solid where an array is positive. Its nodes span the domain, wall first."""

    values: ArrayLike
    angle: float | None = None


Drop = Cap | Ellipse | Outline | FieldDrop | Layer
Solid = BallSolid | PlaneSolid | PolygonSolid | WaveSolid | TubeSolid | FieldSolid
DROPS = {
    "cap": Cap,
    "ellipse": Ellipse,
    "outline": Outline,
    "field": FieldDrop,
    "layer": Layer,
}
SOLIDS = {
    "ball": BallSolid,
    "plane": PlaneSolid,
    "polygon": PolygonSolid,
    "waves": WaveSolid,
    "tube": TubeSolid,
    "field": FieldSolid,
}
PATCHES: dict[str, Any] = {"stripes": Stripe, "discs": Disc, "rectangles": Rectangle}


def _fields(part: Any) -> tuple[dataclasses.Field[Any], ...]:
    return dataclasses.fields(part)


def value_from(key: str, value: Any) -> Any:
    if key in ("values", "map") and value is not None:
        return np.frombuffer(base64.b64decode(value["base64"])).reshape(value["shape"])
    if key in ("profile", "points"):
        return np.array(value, dtype=float) if value else None
    return tuple(value) if isinstance(value, list) else value


def table_of(value: Any, key: str = "") -> Any:
    """A part of a case as its table in a case file."""
    if isinstance(value, Part):
        table = {
            f.name: table_of(getattr(value, f.name), f.name) for f in _fields(value)
        }
        kinds = (*DROPS.items(), *SOLIDS.items())
        shapes = [name for name, kind in kinds if isinstance(value, kind)]
        return table | {"shape": shapes[0]} if shapes else table
    if key in ("values", "map") and value is not None:
        array = as_array(value, key)
        text = base64.b64encode(array.tobytes()).decode()
        return {"shape": list(array.shape), "base64": text}
    if isinstance(value, Stripe | Disc | Rectangle):
        names = [{"start": "from", "end": "to"}.get(f, f) for f in value._fields]
        return dict(zip(names, plain(value)))
    if key in PATCHES:
        if any(np.isscalar(row) or len(row) != 3 for row in value):
            raise InputError(f"wall.{key} must be a list of {PATCHES[key].__name__}.")
        return [table_of(PATCHES[key](*row)) for row in value]
    if isinstance(value, list | tuple):
        return [table_of(item) for item in value]
    return value if key == "angle" and callable(value) else plain(value)
