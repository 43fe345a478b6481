"""What the parts of a case share: each is a table of a case file."""

from __future__ import annotations

import base64
import dataclasses
from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ._bridge import as_array, plain
from .errors import InputError


class Part:
    """A table of a case. Two are equal if they would be the same in a case file."""

    # The word for its kind in a case file, if it is a drop or a solid.
    _shape: ClassVar[str | None] = None

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and bool(as_table(self) == as_table(other))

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


PATCHES: dict[str, Any] = {"stripes": Stripe, "discs": Disc, "rectangles": Rectangle}

# Python cannot call an argument "from", so these have other names than their keys.
KEYS = {"start": "from", "end": "to"}

_ARRAYS = ("values", "map", "vertices", "triangles")


def _fields(part: Any) -> tuple[dataclasses.Field[Any], ...]:
    return dataclasses.fields(part)


def from_entry(key: str, value: Any) -> Any:
    """An entry of a table that the library wrote, as a part holds it."""
    if key in _ARRAYS and value is not None:
        array = np.frombuffer(base64.b64decode(value["base64"])).reshape(value["shape"])
        return array.astype(np.intp) if key == "triangles" else array
    if key in ("profile", "points"):
        return np.array(value, dtype=float) if value else None
    return tuple(value) if isinstance(value, list) else value


def as_table(value: Any, key: str = "") -> Any:
    """A part of a case as its table in a case file."""
    if isinstance(value, Part):
        table = {
            KEYS.get(f.name, f.name): as_table(getattr(value, f.name), f.name)
            for f in _fields(value)
        }
        return table | {"shape": value._shape} if value._shape else table
    if key in _ARRAYS and value is not None:
        array = as_array(value, key)
        text = base64.b64encode(array.tobytes()).decode()
        return {"shape": list(array.shape), "base64": text}
    if isinstance(value, Stripe | Disc | Rectangle):
        names = [KEYS.get(f, f) for f in value._fields]
        return dict(zip(names, plain(value)))
    if key in PATCHES:
        if any(np.isscalar(row) or len(row) != 3 for row in value):
            raise InputError(f"wall.{key} must be a list of {PATCHES[key].__name__}.")
        return [as_table(PATCHES[key](*row)) for row in value]
    if isinstance(value, list | tuple):
        return [as_table(item) for item in value]
    return value if key == "angle" and callable(value) else plain(value)
