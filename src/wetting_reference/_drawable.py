"""What the plots read from a State, a Result and a SweepResult.

Those classes call the plots, so the plots cannot import them without a circle.
"""

from __future__ import annotations

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ._bridge import Array
from .case import Case
from .stages import Interface


class DrawableState(Protocol):
    """A State, or a Result."""

    @property
    def case(self) -> Case:
        """The case that was run."""

    @property
    def steps(self) -> int:
        """The number of steps taken."""

    @property
    def field(self) -> Array:
        """The signed distance on the nodes."""

    @property
    def coordinates(self) -> tuple[Array, ...]:
        """The nodes' positions along each axis."""

    @property
    def interface(self) -> Interface:
        """The zero set of the field."""

    @property
    def height(self) -> float:
        """The height of the interface's highest point."""


class DrawableResult(Protocol):
    """A Result."""

    @property
    def history(self) -> NDArray[np.void]:
        """A row for each step."""


class DrawableSweep(Protocol):
    """A SweepResult."""

    @property
    def case(self) -> Case:
        """The case that was swept."""

    @property
    def advancing(self) -> NDArray[np.void]:
        """A row for each volume on the way up."""

    @property
    def receding(self) -> NDArray[np.void]:
        """A row for each volume on the way down."""
