"""What the plots read from a State, a Result, a SweepResult and a KnownAnswer.

Those classes call the plots, so the plots cannot import them without a circle.
"""

from __future__ import annotations

from typing import Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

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


@runtime_checkable
class DrawableAnswer(Protocol):
    """A KnownAnswer."""

    @property
    def case(self) -> Case:
        """The case that it answers."""

    @property
    def name(self) -> str:
        """What kind of shape it is."""

    @property
    def height(self) -> float:
        """The height of the interface's highest point."""

    @property
    def center(self) -> Array:
        """Where its axis meets the wall."""

    def signed_distance(self, points: ArrayLike) -> Array:
        """The distance to the interface, positive in the liquid."""

    def _call(self, name: str, **more: Any) -> Any:
        """A call of the library about it."""
