"""Known answers, good to 1e-10, at points of one's own."""

from __future__ import annotations

import dataclasses
import weakref
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._bridge import Array, Bulk, Handle, as_array, build, call
from ._forces import Forces, LiquidBody, bodies_from, forces_from
from ._notebook import card
from .case import Case, FarBoundary, Geometry, arguments
from .errors import InputError
from .stages import Contact


@dataclass(frozen=True, eq=False, repr=False)
class KnownAnswer:
    """The exact drop of a case. ``center`` is where its axis meets the wall.

    ``height`` and ``lowest`` are those of the interface's highest and lowest points.
    ``warnings`` says if the flow may end in another state, or if this one is unstable.
    ``forces`` is None, and ``bodies`` empty, beside a stored result that lacks them.
    """

    case: Case
    name: str
    volume: float
    energy: float
    height: float
    footprint: Array
    pressure: float
    center: Array
    lowest: float = 0.0
    contacts: Sequence[Contact] = ()
    warnings: Sequence[str] = ()
    forces: Forces | None = None
    bodies: Sequence[LiquidBody] = ()
    _frame: Sequence[float] = ()

    def signed_distance(self, points: ArrayLike) -> Array:
        """The distance to the interface, positive in the liquid.

        The last axis of ``points`` is (x, height), or (x, y, height).
        """
        distances: Array = self._call(
            "signed_distance", points=_points(points), progress=False
        )
        return distances

    def outline(self, count: int = 1025) -> Array:
        """Rows (x, height) along the interface. In 3D it is the section along x."""
        points: Array = self._call("outline", count=count)
        return points

    def fractions(self) -> Array:
        """The share of each of the case's cells that the liquid fills, wall first."""
        shares: Array = self._call("fractions", **arguments(self.case))
        return shares

    def moved_to(self, center: float | Sequence[float]) -> KnownAnswer:
        """The same drop with its axis at x, or at (x, y)."""
        given = as_array(center, "center").ravel()
        place = np.concatenate([given, self.center[given.size :]])
        shift = place - self.center

        def moved(body: LiquidBody) -> LiquidBody:
            along_wall = np.append(shift[: body.centroid.size - 1], 0)
            return dataclasses.replace(body, centroid=body.centroid + along_wall)

        return dataclasses.replace(
            self,
            center=place,
            footprint=self.footprint + shift[: len(self.footprint), np.newaxis],
            contacts=[Contact(c.x + shift[0], c.angle, c.y) for c in self.contacts],
            bodies=[moved(body) for body in self.bodies],
        )

    def __repr__(self) -> str:
        return f"<KnownAnswer: {self.name}, height {self.height:.10g}>"

    def _repr_html_(self) -> str:
        from .plots import plot_drop

        names = ("volume", "energy", "height", "lowest", "footprint", "pressure")
        facts = {name: getattr(self, name) for name in names}
        title = f"The exact {self.name}"
        return card(title, facts, lambda ax: plot_drop(self, ax), self.warnings)

    def _call(self, name: str, **more: Any) -> Any:
        if self not in _handles:
            original = exact(self.case)
            _handles[self] = _handles[original]
        place: dict[str, Any] = {"center": self.center, "frame": self._frame}
        return call(name, handle=_handles[self], **place, **more)


@dataclass(frozen=True)
class ManufacturedHeat:
    """A manufactured solution of the heat step, on the unit square or cube.

    It obeys ∂ₜφ = Δφ + source, and ξ ∂ₜφ + ∂ₙφ = wall_flux on the wall. If it is linear
    in time, backward Euler is exact. Points are (x, height) or (x, y, height).
    """

    geometry: Geometry = "planar"
    far_boundary: FarBoundary = "dirichlet"
    friction: float = 0.0
    linear_in_time: bool = False

    def value(self, points: ArrayLike, time: float) -> Array:
        """φ."""
        return self._call("value", points, time)

    def source(self, points: ArrayLike, time: float) -> Array:
        """∂ₜφ − Δφ."""
        return self._call("source", points, time)

    def wall_flux(self, points: ArrayLike, time: float) -> Array:
        """What stands for cos θ_Y, on the wall under the points."""
        return self._call("wall_flux", points, time)

    def _call(self, part: str, points: ArrayLike, time: float) -> Array:
        fields = dataclasses.asdict(self)
        values: Array = call(
            "manufactured", part=part, points=_points(points), time=time, **fields
        )
        return values


def exact(case: Case) -> KnownAnswer:
    """The known answer of a case: at rest, or at its end time.

    Raises NoKnownAnswerError, with the reason, if there is none.
    """
    handle = Handle()
    document = call("exact", handle=handle, progress=False, **arguments(case))
    answer = answer_from(document, case)
    _handles[answer] = handle
    return answer


def answer_from(document: dict[str, Any], case: Case) -> KnownAnswer:
    """The known answer that the library wrote as JSON."""
    return build(
        KnownAnswer,
        document,
        case=case,
        footprint=np.array(document["footprint"], dtype=float).reshape(-1, 2),
        center=np.array(document["center"], dtype=float),
        contacts=[Contact(**contact) for contact in document.get("contacts", ())],
        forces=forces_from(document.get("forces")),
        bodies=bodies_from(document.get("bodies")),
        _frame=np.ravel(document.get("frame", ())).tolist(),
    )


# Each answer's C# object. A copy, or one that was unpickled, finds its own again.
_handles: weakref.WeakKeyDictionary[KnownAnswer, Handle] = weakref.WeakKeyDictionary()


def _points(points: ArrayLike) -> Bulk:
    array = as_array(points, "points")
    if array.shape[-1:] not in ((2,), (3,)):
        raise InputError(
            f"points has the shape {array.shape}; its last axis must hold 2 or 3 "
            "coordinates. Use numpy.stack([x, y], axis=-1)."
        )
    return Bulk(array, "points")
