"""The liquid's forces on the solids, its connected parts, and how they came about."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._bridge import Array


@dataclass(frozen=True, eq=False)
class Forces:
    """The liquid's force on the solids, divided by the surface tension.

    ``wall`` is the force on the flat wall, with the height last. ``solids`` has such a
    row for each solid of the case. In the plane they are for a unit of breadth.
    """

    wall: Array
    solids: Array


@dataclass(frozen=True, eq=False)
class LiquidBody:
    """One connected part of the liquid. Its ``centroid`` has the height last.

    ``pressure`` is that at height 0 over the vapour's, divided by the surface tension.
    """

    volume: float
    pressure: float
    centroid: Array


@dataclass(frozen=True)
class Residuals:
    """How far a state is from equilibrium: the largest imbalance of each condition.

    ``pressure`` is that of the Young-Laplace equation, ``angle`` that of Young's law in
    degrees, and ``force`` that of the net force on the liquid.
    """

    pressure: float
    angle: float
    force: float


@dataclass(frozen=True)
class TopologyEvent:
    """A change of topology: "merge", "break_up", "landing", "lift_off" or "vanishing"."""

    time: float
    kind: str


def forces_from(document: Mapping[str, Any] | None) -> Forces | None:
    """The forces that the library wrote as JSON. An older document has none."""
    if document is None:
        return None
    wall = np.array(document["wall"], dtype=float)
    solids = np.array(document["solids"], dtype=float).reshape(-1, wall.size)
    return Forces(wall, solids)


def bodies_from(documents: Sequence[Mapping[str, Any]] | None) -> list[LiquidBody]:
    """The bodies that the library wrote as JSON. An older document has none."""
    return [
        LiquidBody(
            body["volume"], body["pressure"], np.array(body["centroid"], dtype=float)
        )
        for body in documents or ()
    ]
