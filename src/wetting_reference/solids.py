"""The solids of a case. Their union, with the flat wall, is what the liquid wets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from ._bridge import Path
from ._parts import Part


@dataclass(frozen=True, eq=False, repr=False)
class Repeat(Part):
    """An array of copies of a solid: copy i along an axis is moved by i · pitch.

    Both have an entry for each axis of the wall, and may have one more for the height.
    """

    count: int | Sequence[int]
    pitch: float | Sequence[float]


@dataclass(frozen=True, eq=False, repr=False)
class BallSolid(Part):
    """A solid cylinder in the plane; a sphere about an axis and in 3D.

    Like every solid, it has the wall's ``angle`` unless it is given its own,
    and ``repeat`` makes it an array. In 3D, a solid with edges takes their radius as
    ``rounding``; without it they are sharp, and only the solver rounds them, by 3 cells.
    """

    _shape = "ball"
    center: Sequence[float]
    radius: float
    angle: float | None = None
    repeat: Repeat | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PlaneSolid(Part):
    """The solid behind a plane. ``normal`` points into the fluid."""

    _shape = "plane"
    point: Sequence[float]
    normal: Sequence[float]
    angle: float | None = None
    repeat: Repeat | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PolygonSolid(Part):
    """A solid with corners (x, height): revolved about an axis, drawn out in 3D."""

    _shape = "polygon"
    points: ArrayLike
    angle: float | None = None
    repeat: Repeat | None = None
    rounding: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class WaveSolid(Part):
    """The solid below height + amplitude · cos 2π(x − crest)/wavelength."""

    _shape = "waves"
    height: float
    amplitude: float
    wavelength: float
    crest: float = 0.0
    angle: float | None = None
    repeat: Repeat | None = None


@dataclass(frozen=True, eq=False, repr=False)
class TubeSolid(Part):
    """The solid outside an upright tube, by default in the middle; or a planar slit."""

    _shape = "tube"
    radius: float
    center: float | Sequence[float] | None = None
    angle: float | None = None
    repeat: Repeat | None = None


@dataclass(frozen=True, eq=False, repr=False)
class FieldSolid(Part):
    """The solid where an array is positive. Its nodes span the domain, wall first.

    An array of just two values is a mask: the larger is solid, and its steps are smoothed.
    With ``voxels`` the values lie at the centres of cells, N for N cells.
    """

    _shape = "field"
    values: ArrayLike
    angle: float | None = None
    repeat: Repeat | None = None
    rounding: float | None = None
    voxels: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class BoxSolid(Part):
    """A box between its lower and upper corners: ``from`` and ``to`` of a case file.

    It is a rectangle in the plane, and a ring or a disc about an axis.
    """

    _shape = "box"
    start: Sequence[float]
    end: Sequence[float]
    angle: float | None = None
    repeat: Repeat | None = None
    rounding: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class CylinderSolid(Part):
    """An upright pillar on the wall, by default in its middle; a planar rectangle."""

    _shape = "cylinder"
    radius: float
    height: float
    center: float | Sequence[float] | None = None
    angle: float | None = None
    repeat: Repeat | None = None
    rounding: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class MeshSolid(Part):
    """What a closed surface encloses, in 3D.

    Give an STL or OBJ ``file``, or else ``vertices`` with rows (x, y, height) and
    ``triangles`` with rows of three indices from 0.
    """

    _shape = "mesh"
    file: Path | None = None
    vertices: ArrayLike | None = None
    triangles: ArrayLike | None = None
    angle: float | None = None
    repeat: Repeat | None = None
    rounding: float | None = None


Solid = (
    BallSolid
    | PlaneSolid
    | PolygonSolid
    | WaveSolid
    | TubeSolid
    | FieldSolid
    | BoxSolid
    | CylinderSolid
    | MeshSolid
)
