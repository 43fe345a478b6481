"""Cases, with the names and the defaults of a case file. See docs/cases.md."""

from __future__ import annotations

import dataclasses
import json
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ._bridge import Array, Bulk, Path, call
from ._parts import KEYS, PATCHES, Disc, Part, Rectangle, Stripe, as_table, from_entry
from .errors import InputError
from .solids import Repeat, Solid

Geometry = Literal["planar", "axisymmetric", "3d"]
FarBoundary = Literal["dirichlet", "neumann"]
Redistancing = Literal["closest_point", "fast_marching"]


@dataclass(frozen=True, eq=False, repr=False)
class Domain(Part):
    """The box. By default it is a unit square of 128 cells, or a unit cube of 64.

    Symmetric ``sides`` are mirror planes, so that one unit cell stands for an array.
    """

    geometry: Geometry = "planar"
    size: Sequence[float] | None = None
    cells: int | None = None
    mirror: bool = False
    sides: Literal["open", "symmetric"] = "open"


@dataclass(frozen=True, eq=False, repr=False)
class Wall(Part):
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
class Liquid(Part):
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
class Cap(Part):
    """A cap on the wall, by default a half disc or a hemisphere in its middle."""

    _shape = "cap"
    center: float | Sequence[float] | None = None
    half_width: float
    angle: float = 90.0


@dataclass(frozen=True, eq=False, repr=False)
class Ellipse(Part):
    """An ellipse or an ellipsoid. The last coordinate is the height."""

    _shape = "ellipse"
    center: Sequence[float]
    radii: Sequence[float]


@dataclass(frozen=True, eq=False, repr=False)
class Outline(Part):
    """A polygon with rows (x, height), in order along it."""

    _shape = "outline"
    points: ArrayLike


@dataclass(frozen=True, eq=False, repr=False)
class FieldDrop(Part):
    """The region where an array is positive. Its nodes span the domain, wall first."""

    _shape = "field"
    values: ArrayLike


@dataclass(frozen=True, eq=False, repr=False)
class Layer(Part):
    """Everything below a height that is not solid; or ``above`` it, up to the top."""

    _shape = "layer"
    height: float
    above: bool = False


Drop = Cap | Ellipse | Outline | FieldDrop | Layer
_DROPS = {kind._shape: kind for kind in get_args(Drop)}
_SOLIDS = {kind._shape: kind for kind in get_args(Solid)}


class _Unasked(str):
    """A default that reads as its word, but can be told from the same word asked for."""


_USUAL_SCHEME: Any = _Unasked("paper")


@dataclass(frozen=True, eq=False, repr=False)
class SolverSettings(Part):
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
class SweepSettings(Part):
    """The drop advances from the first half-width to the second, and recedes back."""

    half_widths: Sequence[float]
    volume_step: float = math.pi / 20


@dataclass(frozen=True, eq=False, repr=False)
class Case(Part):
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
            getattr(self.domain, "sides", None) == "symmetric" or None,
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

    return [
        f"{key}={toml(as_table(value))}" for key, value in (overrides or {}).items()
    ]


def arguments(case: Case) -> dict[str, Any]:
    """The keywords that pass a case to a call."""
    if not isinstance(case, Case):
        raise InputError(f"{case!r} is not a Case. Read a file with load_case.")
    parts = {"wall": Wall, "domain": Domain, "liquid": Liquid, "solver": SolverSettings}
    for name, kind in parts.items():
        if not isinstance(getattr(case, name), kind):
            raise InputError(f"The case's {name} must be a {kind.__name__}.")
    tables = as_table(case)
    wall = wall_arguments(case.wall, tables["domain"].get("geometry") == "3d")
    tables["drop"], tables["wall"] = tables.pop("drops"), wall["wall"]
    tables["solid"] = tables.pop("solids")
    if case.liquid.surface_tension is not None and case.liquid.gravity == 0:
        del tables["liquid"]["gravity"]  # Its factors stand in place of the default.
    return {"case": tables, "angle": wall["angle"]}


def wall_arguments(wall: Wall | float | Callable[..., float], is_3d: bool) -> Any:
    """The keywords that pass a wall, or just its angle, to a call."""
    table = as_table(wall if isinstance(wall, Wall) else Wall(wall))
    function = table.get("angle")
    if not callable(function):
        return {"wall": table, "angle": None}
    angle = function if is_3d else lambda x, _: function(x)
    return {"wall": table | {"angle": 90.0}, "angle": angle}


def from_document(document: dict[str, Any]) -> Case:
    """The case that the library wrote as JSON."""

    def part(kind: Any, table: dict[str, Any], **given: Any) -> Any:
        names = {key: name for name, key in KEYS.items()}
        entries = {names.get(key, key): from_entry(key, table[key]) for key in table}
        if "repeat" in table:
            entries["repeat"] = part(Repeat, table["repeat"])
        return kind(**(entries | given))

    wall = document["wall"]
    patches = {
        key: tuple(
            kind(*(from_entry("", v) for v in row.values())) for row in wall[key]
        )
        for key, kind in PATCHES.items()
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
