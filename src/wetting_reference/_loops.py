"""The two paths of a hysteresis loop, and the exact loop. Sweeps and plots use both."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._bridge import call
from ._notebook import card
from .case import Case, arguments

_KINDS = {"steps": int, "converged": bool, "outcome": "U24"}


class Slip(NamedTuple):
    """A jump of the half-width from ``start`` to ``end``, on one of the two paths."""

    path: str
    volume: float
    start: float
    end: float


@dataclass(frozen=True, eq=False, repr=False)
class StickSlipLoop:
    """The exact loop. Each path is a structured array of volume, half_width and angle."""

    advancing: NDArray[np.void]
    receding: NDArray[np.void]
    slips: list[Slip]

    def __repr__(self) -> str:
        return f"<StickSlipLoop: {len(self.slips)} slips>"

    def _repr_html_(self) -> str:
        def draw(ax: Any) -> None:
            for name in ("advancing", "receding"):
                path = getattr(self, name)
                ax.plot(path["volume"], path["half_width"], label=name)
            ax.set(xlabel="volume", ylabel="half-width")
            ax.legend()

        facts = {
            f"{slip.path} slip at {slip.volume:.6g}": f"{slip.start:.6g} to {slip.end:.6g}"
            for slip in self.slips
        }
        return card("The exact stick-slip loop", facts or {"slips": "none"}, draw)


def exact_loop(case: Case) -> StickSlipLoop:
    """The exact loop over symmetric stripes or rings. Raises NoKnownAnswerError."""
    return loop_reaching(case, [])


def loop_reaching(case: Case, volumes: list[float]) -> StickSlipLoop:
    """The exact loop, with its paths drawn out as far as these volumes."""
    reply = call("exact_loop", volumes=volumes, **arguments(case))
    return StickSlipLoop(**paths_from(reply))


def paths_from(document: dict[str, Any]) -> dict[str, Any]:
    """The members advancing, receding and slips, from a loop's JSON."""
    names = [name for name in document["advancing"][0] if name != "profile"]
    columns = [(name, _KINDS.get(name, float)) for name in names]
    paths = {
        path: np.array(
            [tuple(row[n] for n in names) for row in document[path]], columns
        )
        for path in ("advancing", "receding")
    }
    return paths | {"slips": [Slip(*slip.values()) for slip in document["slips"]]}
