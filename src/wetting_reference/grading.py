"""Judging codes: other people's by check, and our own by the convergence suite."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._bridge import Array, Bulk, Path, build, call
from ._notebook import Report
from ._sources import Data, Side, sources
from .case import Case, arguments, assignments

Verdict = Literal["pass", "fail"]


class _Judged:
    """A verdict. It is true only if it is a pass, so ``assert report`` can fail."""

    verdict: Verdict

    @property
    def passed(self) -> bool:
        """Whether the verdict is a pass."""
        return self.verdict == "pass"

    def __bool__(self) -> bool:
        return self.passed


@dataclass(frozen=True)
class CheckLevel:
    """The grade of one file or array. See docs/check.md. None is "not known"."""

    file: str
    reading: str
    spacing: float
    error: float
    hausdorff: float
    order: float | None
    volume_error: float | None
    angle_error: float | None
    footprint_error: float | None
    energy_error: float | None
    slide: list[float]
    contouring_error: float | None
    partial: bool
    time: float | None = None
    contact_angle_error: float | None = None


@dataclass(frozen=True, repr=False)
class CheckReport(_Judged):
    """The grade of another code. ``levels`` run from coarse to fine."""

    verdict: Verdict
    order: float | None
    at_rounding_level: bool
    reference: str
    reference_uncertainty: float
    levels: list[CheckLevel]
    failures: list[str]
    hints: list[str]
    warnings: list[str] = dataclasses.field(default_factory=list)
    _report: Report = dataclasses.field(default_factory=Report, compare=False)

    def _repr_html_(self) -> str | None:
        return self._report.html()

    def __repr__(self) -> str:
        order = "" if self.order is None else f", order {self.order:.2f}"
        words = "".join(
            f" {line}" for line in self.failures + self.hints + self.warnings
        )
        finest = self.levels[-1].hausdorff
        return f"<CheckReport: {self.verdict}{order}, hausdorff {finest:.2e}.{words}>"


@dataclass(frozen=True, eq=False)
class StudyResult(_Judged):
    """A convergence study: at each level, the size that is refined and the error."""

    name: str
    verdict: Verdict
    order: float | None
    expected: str
    failure: str | None
    description: str
    refines: str
    sizes: Array
    errors: Array


@dataclass(frozen=True, repr=False)
class SuiteReport(_Judged):
    """The results of the convergence suite."""

    verdict: Verdict
    studies: list[StudyResult]
    _report: Report = dataclasses.field(default_factory=Report, compare=False)

    def _repr_html_(self) -> str | None:
        return self._report.html()

    def __repr__(self) -> str:
        failed = [study.name for study in self.studies if not study]
        return f"<SuiteReport: {self.verdict}, {len(self.studies)} studies, failed {failed}>"


@dataclass(frozen=True)
class PaperEntry:
    """One entry of the paper's tables: our error beside the printed one."""

    table: int
    angle: float
    cells: int
    dt: float
    error: float
    printed: float
    steps: int
    converged: bool


@dataclass(frozen=True)
class GridConvergence:
    """Richardson extrapolation from three grids. ``index`` is the GCI, as a fraction."""

    spacing: float
    order: float
    extrapolated: float
    index: float
    oscillating: bool


@dataclass(frozen=True)
class StageGrade(_Judged):
    """The grade of one stage. ``worst`` is the node with the largest difference."""

    verdict: Verdict
    error: float | None
    tolerance: float
    worst: list[float]
    hints: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class StageVector:
    """An input for one stage, with h = 1/32, and the output that it must give."""

    name: str
    task: str
    tolerance: float
    input: Array
    output: Array

    def grade(self, output: ArrayLike) -> StageGrade:
        """Grades another implementation's output."""
        reply = call("grade_stage", name=self.name, output=Bulk(output, "output"))
        return build(StageGrade, reply)

    def __repr__(self) -> str:
        return f"<StageVector {self.name}: {self.task}>"


def check(
    case: Case,
    data: Data | Sequence[Data | ArrayLike],
    *,
    min_order: float | None = None,
    max_error: float | None = None,
    spacing: ArrayLike | None = None,
    mirror: bool = False,
    wall: Side | None = None,
    origin: ArrayLike | None = None,
    scale: float = 1.0,
    format: str = "auto",
    columns: Sequence[int] | None = None,
    field: str = "auto",
    level: float | None = None,
    centering: Literal["auto", "nodes", "cells"] = "auto",
    coordinates: Sequence[ArrayLike] | None = None,
    name: str | None = None,
    liquid: str | float | None = None,
    solid: str | float | None = None,
    solid_shape: Literal["auto", "plane", "ball", "tube"] = "auto",
    solid_file: Data | None = None,
    wall_at: float | None = None,
    periodic: bool = False,
    ghost: int = 0,
    shape: Sequence[int] | None = None,
    type: str | None = None,
    time: str | float | None = None,
    gravity: float | Literal["fit"] | None = None,
    junit: Path | None = None,
    html: Path | None = None,
) -> CheckReport:
    """Grades another code's output, like ``wetting check`` and with its options.

    ``data`` is what ``measure`` takes, or a list of such with one for each grid. A field
    without coordinates spans the domain.
    """
    report = Report()
    reply = call(
        "check",
        handle=report,
        progress=False,
        data=sources(data, coordinates),
        min_order=min_order,
        max_error=max_error,
        spacing=None if spacing is None else np.ravel(spacing),
        mirror=mirror,
        wall=wall,
        origin=None if origin is None else np.ravel(origin),
        scale=scale,
        format=format,
        columns=columns,
        field=field,
        level=level,
        centering=centering,
        array_name=name,
        liquid=liquid,
        solid=solid,
        solid_shape=solid_shape,
        solid_file=None if solid_file is None else sources([solid_file], None),
        wall_at=wall_at,
        periodic=periodic,
        ghost=ghost,
        shape=shape,
        type=type,
        time=time,
        gravity=gravity,
        junit=junit,
        html=html,
        **arguments(case),
    )
    levels = [build(CheckLevel, level) for level in reply["levels"]]
    return build(CheckReport, reply, levels=levels, _report=report)


def verify(
    *,
    quick: bool = False,
    only: str | None = None,
    progress: bool = False,
    junit: Path | None = None,
    html: Path | None = None,
) -> SuiteReport:
    """Runs the convergence suite, or ``only`` the studies whose names contain a text."""
    report = Report()
    reply = call(
        "verify",
        handle=report,
        progress=progress,
        quick=quick,
        only=only,
        junit=junit,
        html=html,
    )

    def column(study: dict[str, Any], key: str) -> Array:
        return np.array([level[key] for level in study["levels"]], dtype=float)

    studies = [
        build(StudyResult, s, sizes=column(s, "size"), errors=column(s, "error"))
        for s in reply["studies"]
    ]
    return SuiteReport(reply["verdict"], studies, report)


def paper_tables(overrides: Mapping[str, Any] | None = None) -> list[PaperEntry]:
    """Runs the 20 entries of the paper's tables, with any keys overridden."""
    reply = call("paper", progress=False, overrides=assignments(overrides))
    return [build(PaperEntry, entry) for entry in reply["tables"]]


def grid_convergence(spacings: ArrayLike, values: ArrayLike) -> list[GridConvergence]:
    """The estimates from each three neighbouring grids, the finest first."""
    reply = call("gci", spacings=np.ravel(spacings), values=np.ravel(values))
    return [build(GridConvergence, estimate) for estimate in reply["estimates"]]


def stage_vectors() -> dict[str, StageVector]:
    """The stage vectors by name, for finding the faulty stage of an implementation."""
    return {v["name"]: build(StageVector, v) for v in call("stage_vectors")}
