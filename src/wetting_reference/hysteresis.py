"""Hysteresis loops: computed by a sweep, and exact."""

from __future__ import annotations

import dataclasses
import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._bridge import Array, Path, build, call
from ._loops import Slip, StickSlipLoop, exact_loop, paths_from
from ._notebook import card
from .case import Case, arguments, from_document
from .solver import vouched

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["Slip", "StickSlipLoop", "SweepResult", "exact_loop", "load_sweep", "sweep"]


@dataclass(frozen=True, eq=False, repr=False)
class SweepResult:
    """A computed loop. Its members are named as in the command's JSON.

    Each path is a structured array with the columns volume, half_width, center, angle
    (measured at the wall), cap_angle, energy, steps, converged and outcome.
    ``profiles`` holds the interface at each volume, by path. ``median_error`` is the
    half-width's from the exact loop, and ``slip_steps`` the slips' in volume steps. They
    are None if there is no exact loop.
    """

    case: Case
    converged: bool
    advancing: NDArray[np.void]
    receding: NDArray[np.void]
    profiles: dict[str, list[Array]]
    advancing_angle: float
    receding_angle: float
    slips: list[Slip]
    median_error: float | None
    slip_steps: float | None
    seconds: float
    warnings: list[str]
    _document: str = dataclasses.field(kw_only=True)

    def save(self, folder: Path) -> None:
        """Writes the files of ``wetting sweep --out``. :func:`load_sweep` opens them.

        What is in the way is moved aside, as by :meth:`Result.save`.
        """
        call("save", folder=folder, document=self._document)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws half-width against volume. See :func:`plot_hysteresis`."""
        from .plots import plot_hysteresis

        return plot_hysteresis(self, ax)

    def __repr__(self) -> str:
        return (
            f"<SweepResult: {len(self.advancing)} volumes up and {len(self.receding)} "
            f"down, {len(self.slips)} slips{'' if self.converged else ', not converged'}>"
        )

    def _repr_html_(self) -> str:
        facts = {
            "advancing_angle": self.advancing_angle,
            "receding_angle": self.receding_angle,
            "slips": len(self.slips),
            "median_error": self.median_error,
            "slip_steps": self.slip_steps,
        }
        title = "Traced" if self.converged else "NOT CONVERGED:"
        title += f" {len(self.advancing)} volumes up and {len(self.receding)} down"
        return card(title, facts, self.plot, self.warnings)


def sweep(
    case: Case,
    *,
    progress: bool = False,
    checkpoint: Path | None = None,
    allow_unconverged: bool = False,
) -> SweepResult:
    """Traces the loop of a case that has ``sweep``. The options are those of solve."""
    reply = call("sweep", progress=progress, checkpoint=checkpoint, **arguments(case))
    return vouched(_sweep_result(reply), allow_unconverged)


def load_sweep(folder: Path) -> SweepResult:
    """Opens a sweep that :meth:`SweepResult.save` or ``wetting sweep --out`` wrote."""
    return _sweep_result(call("load_sweep", folder=folder))


def _sweep_result(reply: dict[str, Any]) -> SweepResult:
    document = json.loads(reply["document"])
    return build(
        SweepResult,
        document,
        **paths_from(document),
        case=from_document(document["case"]),
        profiles={
            path: [np.reshape(row["profile"], (-1, 2)) for row in document[path]]
            for path in ("advancing", "receding")
        },
        median_error=document["exact"] and document["exact"]["median_error"],
        slip_steps=document["exact"] and document["exact"]["slip_steps"],
        _document=reply["document"],
    )
