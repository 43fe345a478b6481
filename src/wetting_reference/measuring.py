"""The contact angle in another code's output. No case is needed."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from numpy.typing import ArrayLike

from ._bridge import Path, build, call
from ._notebook import Report
from ._sources import Data, Side, sources


@dataclass(frozen=True)
class MeasuredDrop:
    """One drop, in the data's own lengths. Angles are in degrees, through the liquid.

    A drop that does not touch the wall has no angles. A bridge, or a body of liquid
    among grains, has no fitted shape, and its lengths are NaN. See docs/measure.md.
    """

    angle: float | None
    uncertainty: float | None
    left: float | None
    right: float | None
    radius: float
    center: list[float]
    height: float
    half_width: float
    volume: float
    rms: float
    gravity: float
    cap_angle: float | None = None
    left_uncertainty: float | None = None
    right_uncertainty: float | None = None


@dataclass(frozen=True)
class MeasuredSolid:
    """A solid that is no flat side, as it was fitted, in the data's own coordinates.

    ``point`` is on the plane, the ball's centre, or on the tube's axis. ``direction`` is
    the plane's normal into the fluid, or along the tube.
    """

    shape: Literal["plane", "ball", "tube"]
    point: list[float]
    direction: list[float] | None
    radius: float | None


@dataclass(frozen=True)
class MeasuredContacts:
    """The local angles along all contact lines of a frame. ``out`` writes each of them.

    ``unresolved`` is the share of the contact line that is too poorly resolved to count.
    """

    count: int
    mean: float | None
    deviation: float | None
    unresolved: float


@dataclass(frozen=True)
class AlternativeReading:
    """Another wall, array or shape that fits nearly as well, and the option for it."""

    reading: str
    angle: float
    option: str


@dataclass(frozen=True)
class MeasuredFrame:
    """One file or frame: each guess that was made, and its drops, the largest first."""

    file: str
    time: float | None
    reading: str
    warnings: list[str]
    spacing: float
    drops: list[MeasuredDrop]
    solid: MeasuredSolid | None = None
    contacts: MeasuredContacts = MeasuredContacts(0, None, None, 0.0)
    alternatives: list[AlternativeReading] = dataclasses.field(default_factory=list)


@dataclass(frozen=True)
class AngleHistory:
    """Whether an angle has settled in time, and its mean from the time ``start`` on.

    ``settled`` is None if the frames are too few to tell. ``uncertainty`` is that of the
    mean, from block averages.
    """

    settled: bool | None
    start: float | None
    mean: float
    uncertainty: float


@dataclass(frozen=True, repr=False)
class Measurement:
    """The angles in some files. It is true only if a verdict was asked for, and passed.

    ``order`` and ``extrapolated_angle`` come from the three finest of several grids. A
    fail is ``inconclusive`` if the uncertainty is too large to decide.
    """

    verdict: Literal["pass", "fail"] | None
    order: float | None
    extrapolated_angle: float | None
    failures: list[str]
    frames: list[MeasuredFrame]
    _table: list[list[str]]
    _report: Report = dataclasses.field(default_factory=Report, compare=False)
    inconclusive: bool = False
    history: AngleHistory | None = None

    def _repr_html_(self) -> str | None:
        return self._report.html()

    @property
    def angle(self) -> float | None:
        """The angle of the largest drop in the last frame."""
        drops = self.frames[-1].drops
        return drops[0].angle if drops else None

    @property
    def passed(self) -> bool:
        """Whether the verdict is a pass."""
        return self.verdict == "pass"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self._table)]
        rows = ["  ".join(map(str.rjust, row, widths)) for row in self._table]
        warnings = [f"{f.file}: {line}" for f in self.frames for line in f.warnings]
        verdict = [f"Verdict: {self.verdict}."] if self.verdict else []
        return "\n".join(rows + warnings + verdict + self.failures)


def _drop(document: dict[str, Any]) -> MeasuredDrop:
    lengths = "radius", "height", "half_width", "volume", "rms"
    unknown = {key: math.nan for key in lengths if document[key] is None}
    return build(MeasuredDrop, document, **unknown)


def measure(
    data: Data | Sequence[Data | ArrayLike],
    *,
    coordinates: Sequence[ArrayLike] | None = None,
    name: str | None = None,
    liquid: str | float | None = None,
    solid: str | float | None = None,
    solid_shape: Literal["auto", "plane", "ball", "tube"] = "auto",
    solid_file: Data | None = None,
    wall: Side | None = None,
    wall_at: float | None = None,
    geometry: Literal["planar", "axisymmetric", "3d"] | None = None,
    periodic: bool = False,
    ghost: int = 0,
    shape: Sequence[int] | None = None,
    type: str | None = None,
    time: str | float | None = None,
    gravity: float | Literal["fit"] | None = None,
    format: str = "auto",
    columns: Sequence[int] | None = None,
    field: str = "auto",
    level: float | None = None,
    centering: Literal["auto", "nodes", "cells"] = "auto",
    expect: float | None = None,
    within: float | None = None,
    out: Path | None = None,
    junit: Path | None = None,
    html: Path | None = None,
) -> Measurement:
    """Measures contact angles, like ``wetting measure`` and with its options.

    ``data`` is a path, a NumPy array or a meshio ``Mesh``, or a list of them. An array
    is points or particles (n × 2 or n × 3), segments (n × 2 × 2), triangles (n × 3 × 3),
    or a field indexed [y, x] or [z, y, x]. NaN or a mask marks the solid.

    ``coordinates`` places one field: (x, y) or (x, y, z), each a list along its axis, of
    the values' places or of the cells' faces, or an array of the field's own shape.

    ``solid_file`` is the solid's own facets or mask: a path, an array or a mesh.
    """
    report = Report()
    reply = call(
        "measure",
        handle=report,
        progress=False,
        data=sources(data, coordinates),
        array_name=name,
        liquid=liquid,
        solid=solid,
        solid_shape=solid_shape,
        solid_file=None if solid_file is None else sources([solid_file], None),
        wall=wall,
        wall_at=wall_at,
        geometry=geometry,
        periodic=periodic,
        ghost=ghost,
        shape=shape,
        type=type,
        time=time,
        gravity=gravity,
        format=format,
        columns=columns,
        field=field,
        level=level,
        centering=centering,
        expect=expect,
        within=within,
        out=out,
        junit=junit,
        html=html,
    )
    frames = [
        build(
            MeasuredFrame,
            f,
            drops=[_drop(d) for d in f["drops"]],
            solid=f["solid"] and build(MeasuredSolid, f["solid"]),
            contacts=build(MeasuredContacts, f["contacts"]),
            alternatives=[build(AlternativeReading, a) for a in f["alternatives"]],
        )
        for f in reply["frames"]
    ]
    return build(
        Measurement,
        reply,
        frames=frames,
        history=reply["history"] and build(AngleHistory, reply["history"]),
        _table=reply["table"],
        _report=report,
    )
