"""Cases, with the names and the defaults of a case file. See docs/cases.md."""

from __future__ import annotations

import base64
import dataclasses
import json
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._bridge import Array, Bulk, Path, as_array, call, plain
from .errors import InputError

Geometry = Literal["planar", "axisymmetric", "3d"]
FarBoundary = Literal["dirichlet", "neumann"]
Redistancing = Literal["closest_point", "fast_marching"]


class _Part:
    """A table of a case. Two are equal if they would be the same in a case file."""

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and bool(_table(self) == _table(other))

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


@dataclass(frozen=True, eq=False, repr=False)
class Domain(_Part):
    """The box. By default it is a unit square of 128 cells, or a unit cube of 64."""

    geometry: Geometry = "planar"
    size: Sequence[float] | None = None
    cells: int | None = None
    mirror: bool = False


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


@dataclass(frozen=True, eq=False, repr=False)
class Wall(_Part):
    """The wall. ``angle`` is in degrees: a number, or a function of x (in 3D, x and y).

    ``profile`` has rows (x, angle). ``map`` is indexed [y, x] and spans a 3D wall.
    With ``advancing`` and ``receding`` in place of ``angle``, the contact line moves only
    outside that range.
    """

    angle: float | Callable[..., float] | None = None
    friction: float = 0.0
    stripes: Sequence[Stripe] = ()
    profile: ArrayLike | None = None
    discs: Sequence[Disc] = ()
    rectangles: Sequence[Rectangle] = ()
    map: ArrayLike | None = None
    advancing: float | None = None
    receding: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Liquid(_Part):
    """The liquid. ``gravity`` is ρg/γ, positive toward the wall.

    Give that, or else its three factors. ``level`` stands in place of a volume: the
    liquid is fed by a reservoir whose flat surface is at that height. ``tilt``, in
    degrees, turns gravity so that it pulls the drop toward +x.
    """

    gravity: float = 0.0
    conserve_volume: bool = True
    volume: float | None = None
    level: float | None = None
    density: float | None = None
    gravitational_acceleration: float | None = None
    surface_tension: float | None = None
    tilt: float = 0.0


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cap(_Part):
    """A cap on the wall, by default a half disc or a hemisphere in its middle."""

    center: float | Sequence[float] | None = None
    half_width: float
    angle: float = 90.0


@dataclass(frozen=True, eq=False, repr=False)
class Ellipse(_Part):
    """An ellipse or an ellipsoid. The last coordinate is the height."""

    center: Sequence[float]
    radii: Sequence[float]


@dataclass(frozen=True, eq=False, repr=False)
class Outline(_Part):
    """A polygon with rows (x, height), in order along it."""

    points: ArrayLike


@dataclass(frozen=True, eq=False, repr=False)
class FieldDrop(_Part):
    """The region where an array is positive. Its nodes span the domain, wall first."""

    values: ArrayLike


@dataclass(frozen=True, eq=False, repr=False)
class Layer(_Part):
    """Everything below a height that is not solid."""

    height: float


@dataclass(frozen=True, eq=False, repr=False)
class BallSolid(_Part):
    """A solid cylinder in the plane; a sphere about an axis and in 3D.

    Like every solid, it has the wall's ``angle`` unless it is given its own.
    """

    center: Sequence[float]
    radius: float
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PlaneSolid(_Part):
    """The solid behind a plane. ``normal`` points into the fluid."""

    point: Sequence[float]
    normal: Sequence[float]
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PolygonSolid(_Part):
    """A solid with corners (x, height): revolved about an axis, drawn out in 3D."""

    points: ArrayLike
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class WaveSolid(_Part):
    """The solid below height + amplitude · cos 2π(x − crest)/wavelength."""

    height: float
    amplitude: float
    wavelength: float
    crest: float = 0.0
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class TubeSolid(_Part):
    """The solid outside an upright tube, by default in the middle; or a planar slit."""

    radius: float
    center: float | Sequence[float] | None = None
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class FieldSolid(_Part):
    """The solid where an array is positive. Its nodes span the domain, wall first."""

    values: ArrayLike
    angle: float | None = None


Drop = Cap | Ellipse | Outline | FieldDrop | Layer
Solid = BallSolid | PlaneSolid | PolygonSolid | WaveSolid | TubeSolid | FieldSolid
_DROPS = {
    "cap": Cap,
    "ellipse": Ellipse,
    "outline": Outline,
    "field": FieldDrop,
    "layer": Layer,
}
_SOLIDS = {
    "ball": BallSolid,
    "plane": PlaneSolid,
    "polygon": PolygonSolid,
    "waves": WaveSolid,
    "tube": TubeSolid,
    "field": FieldSolid,
}


class _Unasked(str):
    """A default that reads as its word, but can be told from the same word asked for."""


_USUAL_SCHEME: Any = _Unasked("paper")


@dataclass(frozen=True, eq=False, repr=False)
class SolverSettings(_Part):
    """How to solve. None leaves ``dt`` and ``tolerance`` to their defaults.

    With ``accuracy``, a length, the grid is refined until the estimated error is below it.
    The default scheme is the paper's; with an accuracy, or in a case that the paper's does
    not take, it is the corrected one.
    """

    scheme: Literal["paper", "corrected", "plain"] = _USUAL_SCHEME
    far_boundary: FarBoundary = "dirichlet"
    redistancing: Redistancing = "closest_point"
    dt: float | None = None
    tolerance: float | None = None
    max_steps: int = 50_000
    end_time: float | None = None
    mixing: bool = True
    threads: int = 0
    accuracy: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class SweepSettings(_Part):
    """The drop advances from the first half-width to the second, and recedes back."""

    half_widths: Sequence[float]
    volume_step: float = math.pi / 20


@dataclass(frozen=True, eq=False, repr=False)
class Case(_Part):
    """A wetting problem and how to solve it. It is checked when it is used.

    >>> Case(Wall(110), [Cap(half_width=0.25)], solver=SolverSettings("corrected"))
    """

    wall: Wall
    drops: Sequence[Drop] = ()
    domain: Domain = field(default=Domain())
    liquid: Liquid = field(default=Liquid())
    solver: SolverSettings = field(default=SolverSettings())
    sweep: SweepSettings | None = None
    solids: Sequence[Solid] = ()

    def __post_init__(self) -> None:
        is_unasked = isinstance(getattr(self.solver, "scheme", None), _Unasked)
        if is_unasked and self._needs_correction():
            corrected = dataclasses.replace(self.solver, scheme="corrected")
            object.__setattr__(self, "solver", corrected)

    def _needs_correction(self) -> bool:
        asked = (
            self.solver.accuracy,
            getattr(self.wall, "advancing", None),
            getattr(self.liquid, "level", None),
            getattr(self.liquid, "tilt", None) or None,
        )
        drops = self.drops if isinstance(self.drops, Sequence) else ()
        has_layer = any(isinstance(drop, Layer) for drop in drops)
        return bool(self.solids) or has_layer or any(key is not None for key in asked)

    def updated(self, overrides: Mapping[str, Any]) -> Case:
        """A checked copy with some keys changed, as in ``{"domain.cells": 256}``."""
        document = call(
            "update_case",
            case=arguments(self)["case"],
            overrides=assignments(overrides),
        )
        case = from_document(document)
        if callable(self.wall.angle) and "wall.angle" not in overrides:
            wall = dataclasses.replace(case.wall, angle=self.wall.angle)
            return dataclasses.replace(case, wall=wall)
        return case

    def angle_at(self, x: ArrayLike, y: ArrayLike = 0.0) -> Array:
        """Young's angle in degrees at points of the wall."""
        points = np.stack(np.broadcast_arrays(x, y), axis=-1)
        angles: Array = call("angle_at", points=Bulk(points, "x"), **arguments(self))
        return angles


def load_case(path: Path, overrides: Mapping[str, Any] | None = None) -> Case:
    """Reads a TOML case, or the benchmark of that name among :func:`cases`.

    ``overrides`` is like ``--set``: ``{"solver.dt": 1e-3}``.
    """
    return from_document(call("load_case", path=path, overrides=assignments(overrides)))


def cases() -> dict[str, str]:
    """The named benchmarks, each with its description. :func:`load_case` opens one."""
    return {entry["name"]: entry["description"] for entry in call("cases")["cases"]}


def assignments(overrides: Mapping[str, Any] | None) -> list[str]:
    """Overrides as the command line would give them, with TOML values."""

    def toml(value: Any) -> str:
        if isinstance(value, dict):
            return "{" + ", ".join(f"{k} = {toml(v)}" for k, v in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(toml, value)) + "]"
        if value is None:
            raise InputError("An override cannot be None. Use dataclasses.replace.")
        return str(value) if value in ("NaN", "Infinity") else json.dumps(value)

    return [f"{key}={toml(_table(value))}" for key, value in (overrides or {}).items()]


def arguments(case: Case) -> dict[str, Any]:
    """The keywords that pass a case to a call."""
    if not isinstance(case, Case):
        raise InputError(f"{case!r} is not a Case. Read a file with load_case.")
    parts = {"wall": Wall, "domain": Domain, "liquid": Liquid, "solver": SolverSettings}
    for name, kind in parts.items():
        if not isinstance(getattr(case, name), kind):
            raise InputError(f"The case's {name} must be a {kind.__name__}.")
    tables = _table(case)
    wall = wall_arguments(case.wall, tables["domain"].get("geometry") == "3d")
    tables["drop"], tables["wall"] = tables.pop("drops"), wall["wall"]
    tables["solid"] = tables.pop("solids")
    if case.liquid.surface_tension is not None and case.liquid.gravity == 0:
        del tables["liquid"]["gravity"]  # Its factors stand in place of the default.
    return {"case": tables, "angle": wall["angle"]}


def wall_arguments(wall: Wall | float | Callable[..., float], is_3d: bool) -> Any:
    """The keywords that pass a wall, or just its angle, to a call."""
    table = _table(wall if isinstance(wall, Wall) else Wall(wall))
    function = table.get("angle")
    if not callable(function):
        return {"wall": table, "angle": None}
    angle = function if is_3d else lambda x, _: function(x)
    return {"wall": table | {"angle": 90.0}, "angle": angle}


def from_document(document: dict[str, Any]) -> Case:
    """The case that the library wrote as JSON."""

    def part(kind: Any, table: dict[str, Any], **given: Any) -> Any:
        entries = {key: _value(key, value) for key, value in table.items()}
        return kind(**(entries | given))

    wall = document["wall"]
    patches = {
        key: tuple(kind(*(_value("", v) for v in row.values())) for row in wall[key])
        for key, kind in _PATCHES.items()
    }
    drops = (dict(drop) for drop in document["drop"])
    solids = (dict(solid) for solid in document.get("solid", ()))
    return Case(
        part(Wall, wall, **patches),
        tuple(part(_DROPS[drop.pop("shape")], drop) for drop in drops),
        part(Domain, document["domain"]),
        part(Liquid, document["liquid"]),
        part(SolverSettings, document["solver"]),
        document["sweep"] and part(SweepSettings, document["sweep"]),
        tuple(part(_SOLIDS[solid.pop("shape")], solid) for solid in solids),
    )


_PATCHES: dict[str, Any] = {"stripes": Stripe, "discs": Disc, "rectangles": Rectangle}


def _fields(part: Any) -> tuple[dataclasses.Field[Any], ...]:
    return dataclasses.fields(part)


def _value(key: str, value: Any) -> Any:
    if key in ("values", "map") and value is not None:
        return np.frombuffer(base64.b64decode(value["base64"])).reshape(value["shape"])
    if key in ("profile", "points"):
        return np.array(value, dtype=float) if value else None
    return tuple(value) if isinstance(value, list) else value


def _table(value: Any, key: str = "") -> Any:
    """A part of a case as its table in a case file."""
    if isinstance(value, _Part):
        table = {f.name: _table(getattr(value, f.name), f.name) for f in _fields(value)}
        kinds = (*_DROPS.items(), *_SOLIDS.items())
        shapes = [name for name, kind in kinds if isinstance(value, kind)]
        return table | {"shape": shapes[0]} if shapes else table
    if key in ("values", "map") and value is not None:
        array = as_array(value, key)
        text = base64.b64encode(array.tobytes()).decode()
        return {"shape": list(array.shape), "base64": text}
    if isinstance(value, Stripe | Disc | Rectangle):
        names = [{"start": "from", "end": "to"}.get(f, f) for f in value._fields]
        return dict(zip(names, plain(value)))
    if key in _PATCHES:
        if any(np.isscalar(row) or len(row) != 3 for row in value):
            raise InputError(f"wall.{key} must be a list of {_PATCHES[key].__name__}.")
        return [_table(_PATCHES[key](*row)) for row in value]
    if isinstance(value, list | tuple):
        return [_table(item) for item in value]
    return value if key == "angle" and callable(value) else plain(value)
