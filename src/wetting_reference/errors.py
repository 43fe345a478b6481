"""The errors and the warning that the package raises. All of them pickle."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .hysteresis import SweepResult
    from .solver import Result


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the fix."""


class NoKnownAnswerError(InputError):
    """The catalogue has no exact answer for the case. The message says why."""


class NotConvergedError(RuntimeError):
    """A run or a sweep did not converge. ``result`` holds where it got to."""

    def __init__(self, message: str, result: Result | SweepResult) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.result)


class TrustWarning(UserWarning):
    """A reason not to trust a result, such as a drop only a few cells across."""
