"""Calls into the C# library. No .NET object or exception gets past this module.

A call sends a JSON document and gets one back. Arrays travel beside the document, and
are copied in bulk, by address. See Packet.cs and Job.cs for the other side.
"""

from __future__ import annotations

import dataclasses
import importlib
import json
import math
import os
import sys
import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _dotnet, _fork
from .errors import InputError, NoKnownAnswerError

Array = NDArray[np.float64]
Path = str | os.PathLike[str]
T = TypeVar("T")

_WAIT_MILLISECONDS = 100
_FAILURES = {
    "input": InputError,
    "no_known_answer": NoKnownAnswerError,
    "memory": MemoryError,
}


@dataclasses.dataclass(frozen=True)
class Bulk:
    """Marks an array that is to travel beside the document."""

    values: ArrayLike
    name: str


class Handle:
    """An object that stays on the C# side between calls."""

    value: Any = None


def as_array(values: ArrayLike, name: str) -> Array:
    """Any real array or nested list, as contiguous doubles."""
    try:
        if np.iscomplexobj(values) or np.ma.is_masked(values):  # type: ignore[no-untyped-call]
            raise ValueError("it is complex or masked")
        return np.require(values, np.float64, "C")
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of real numbers: {error}") from None


def build(kind: type[T], document: Mapping[str, Any], **given: Any) -> T:
    """A dataclass, from the document's keys that have the names of its fields."""
    names = {field.name for field in dataclasses.fields(kind)}  # type: ignore[arg-type]
    return kind(**({key: document[key] for key in names & set(document)} | given))


def call(
    name: str,
    /,
    *,
    angle: Callable[[float, float], float] | None = None,
    handle: Handle | None = None,
    progress: bool | None = None,
    raised: list[BaseException] | None = None,
    **arguments: Any,
) -> Any:
    """Makes a call of Calls.cs, and returns its answer.

    A call that may take long passes ``progress``, True or False. It then runs in the
    background, where Ctrl-C can stop it. ``raised`` gathers the errors of ``angle``.
    """
    bridge = _dotnet.namespace()
    request = bridge.Packet()
    request.Text = json.dumps(plain(arguments, request))
    request.Handle = handle and handle.value
    raised = [] if raised is None else raised
    if angle is not None:
        request.Angle = _delegate(angle, raised)

    job = bridge.Job(name, request, progress is not None)
    _wait(job, bool(progress))
    for note in job.Notes.splitlines():
        warnings.warn(note, stacklevel=3)
    if raised:
        raise raised[0]
    if job.Failure:
        raise _FAILURES.get(job.Failure, RuntimeError)(job.Message)
    reply = job.Reply
    if handle is not None and handle.value is None:
        handle.value = reply.Handle
        _fork.holders.add(handle)

    def with_arrays(node: dict[str, Any]) -> Any:
        if "array" not in node:
            return node
        array = np.empty(node["shape"])
        reply.CopyTo(node["array"], array.ctypes.data)
        return array

    return json.loads(reply.Text, object_hook=with_arrays)


def plain(value: Any, request: Any = None) -> Any:
    """A value as JSON can hold it. NaN goes as text, for the library to refuse."""
    if isinstance(value, Bulk):
        array = as_array(value.values, value.name)
        index = request.Add(array.ctypes.data, array.size)
        return {"array": index, "shape": array.shape}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): plain(item, request) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item, request) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(f"{value!r} is not a number, a word, a list or an array.")


def _delegate(
    angle: Callable[[float, float], float], raised: list[BaseException]
) -> Any:
    """The function for C#. If it raises, C# gets NaN and stops, and the error is kept."""

    def guarded(x: float, y: float) -> float:
        try:
            return float(angle(x, y))
        except BaseException as error:
            raised.append(error)
            return math.nan

    system = importlib.import_module("System")
    return system.Func[system.Double, system.Double, system.Double](guarded)


def _wait(job: Any, progress: bool) -> None:
    shown = ""
    try:
        while not job.Wait(_WAIT_MILLISECONDS):
            if progress:
                shown = job.Message.ljust(len(shown))
                print("\r" + shown, end="", file=sys.stderr, flush=True)
    except BaseException:
        # Give it time to end its step and save its checkpoint, but not a whole second.
        job.Cancel()
        job.Wait(7 * _WAIT_MILLISECONDS)
        raise
    finally:
        if shown:
            print("\r" + " " * len(shown), end="\r", file=sys.stderr, flush=True)
