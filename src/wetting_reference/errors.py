"""The errors and the warning that the package raises. All of them pickle."""

from __future__ import annotations

import os
from typing import Any, Protocol


class Finished(Protocol):
    """What a Result and a SweepResult share: how the run or the sweep ended."""

    @property
    def converged(self) -> bool:
        """Whether it reached what its case asks for."""

    @property
    def warnings(self) -> list[str]:
        """The reasons not to trust it."""

    @property
    def seconds(self) -> float:
        """The time spent solving."""

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes its files."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the fix."""


class NoKnownAnswerError(InputError):
    """The catalogue has no exact answer for the case. The message says why."""


class NotConvergedError(RuntimeError):
    """A run or a sweep did not converge. ``result`` holds where it got to."""

    def __init__(self, message: str, result: Finished) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.result)


class TrustWarning(UserWarning):
    """A reason not to trust a result, such as a drop only a few cells across."""
