"""Running a case: to its end, or step by step."""

from __future__ import annotations

import dataclasses
import json
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._bridge import Array, Bulk, Handle, Path, build, call
from ._field import Band, FieldOnDemand
from ._forces import (
    Forces,
    LiquidBody,
    Residuals,
    TopologyEvent,
    bodies_from,
    forces_from,
)
from ._notebook import card
from .case import Case, arguments, from_document
from .errors import Finished, NotConvergedError, TrustWarning
from .known import KnownAnswer, answer_from
from .stages import Contact, Interface, interface_from

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_Ended = TypeVar("_Ended", bound=Finished)
_HISTORY = ("step", "time", "energy", "volume", "change")


@dataclass(frozen=True, eq=False, repr=False)
class State:
    """A run after one of its steps. It has its own arrays, which later steps leave alone.

    ``field`` is the signed distance on the nodes, positive in the liquid, wall first.
    The corrected scheme keeps only a narrow band, and makes the field when it is first
    read. On a grid of over 4096² cells there is none, and reading it raises InputError.
    """

    case: Case
    steps: int
    time: float
    energy: float
    field: Array
    interface: Interface

    @property
    def spacing(self) -> float:
        """The side h of a cell."""
        return self._size[0] / (self._nodes[0] - 1)

    @property
    def coordinates(self) -> tuple[Array, ...]:
        """The nodes' x, y and in 3D z, as in ``contour(*coordinates, field)``."""
        return tuple(self.spacing * np.arange(n, dtype=float) for n in self._nodes)

    @property
    def _size(self) -> list[float]:
        size = self.case.domain.size
        return [1.0] if size is None else [float(side) for side in size]

    @property
    def _projection(self) -> str | None:
        return "3d" if len(self._nodes) == 3 else None

    @property
    def _nodes(self) -> tuple[int, ...]:
        """How many there are along x, y and in 3D z."""
        stored = vars(self)["field"]
        return stored.nodes if isinstance(stored, Band) else tuple(stored.T.shape)

    @property
    def volume(self) -> float:
        """The liquid's volume; in a planar case, its area."""
        return self.interface.volume

    @property
    def height(self) -> float:
        """The height of the interface's highest point."""
        return self.interface.height

    @property
    def footprint(self) -> Array:
        """A row (min, max) of the wetted region for each axis of the wall."""
        return self.interface.footprint

    @property
    def contacts(self) -> list[Contact]:
        """The contact points from left to right, each with its measured angle."""
        return self.interface.contacts

    @property
    def cap_angle(self) -> float | None:
        """The angle of the cap with this volume and footprint, in degrees."""
        return self.interface.cap_angle

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the drop. See :func:`plot_drop`."""
        from .plots import plot_drop

        return plot_drop(self, ax)

    def __repr__(self) -> str:
        return f"<State: step {self.steps}, time {self.time:.6g}, energy {self.energy:.9g}>"

    def _repr_html_(self) -> str:
        return card(
            f"Step {self.steps}", self._facts(), self.plot, (), self._projection
        )

    def _facts(self) -> dict[str, Any]:
        return {
            "time": self.time,
            "volume": self.volume,
            "energy": self.energy,
            "height": self.height,
            "footprint": self.footprint,
            "contact angles": [contact.angle for contact in self.contacts],
            "cap_angle": self.cap_angle,
        }


# Set afterwards, so that to dataclasses and type checkers it remains a plain array.
setattr(State, "field", FieldOnDemand())


@dataclass(frozen=True, eq=False, repr=False)
class Result(State):
    """The end of a run. Its members, and its interface's, are named as in the JSON.

    ``history`` is a structured array with the columns step, time, energy, volume and
    change. ``error`` is the distance from the known answer, or None if there is none.
    ``uncertainty`` is the estimated error, if the case asks for an ``accuracy``.
    ``pressure`` is that of the largest of the ``bodies``, or None if no liquid is left.
    ``rounding`` has the radius of each solid's edges in 3D, or None if it has none.
    In ``case``, an angle that was a function has become a table of its values.
    """

    converged: bool
    outcome: str
    dt: float
    seconds: float
    error: float | None
    warnings: list[str]
    history: NDArray[np.void]
    uncertainty: float | None = None
    pressure: float | None = None
    forces: Forces | None = None
    bodies: list[LiquidBody] = dataclasses.field(default_factory=list)
    residuals: Residuals | None = None
    events: list[TopologyEvent] = dataclasses.field(default_factory=list)
    rounding: list[float | None] = dataclasses.field(default_factory=list)
    _band: Array | None = dataclasses.field(default=None, kw_only=True)
    _document: str = dataclasses.field(kw_only=True)

    @property
    def exact(self) -> KnownAnswer | None:
        """The known answer that ``error`` is measured from, moved to where the drop is."""
        found = json.loads(self._document)["exact"]
        return None if found is None else answer_from(found, self.case)

    def save(self, folder: Path) -> None:
        """Writes the files of ``wetting run --out``. :func:`load_result` opens them.

        Another case's result, or a file of yours that is in the way, is moved to the
        subfolder ``replaced``, with a warning.
        """
        history = np.column_stack([self.history[name] for name in _HISTORY])
        stored = vars(self)["field"]
        call(
            "save",
            folder=folder,
            document=self._document,
            field=None if isinstance(stored, Band) else Bulk(stored, "field"),
            band=None if self._band is None else Bulk(self._band, "band"),
            history=Bulk(history, "history"),
        )

    def __repr__(self) -> str:
        error = "" if self.error is None else f", error {self.error:.2e}"
        return (
            f"<Result: {self.outcome.replace('_', ' ')} after {self.steps} steps, "
            f"height {self.height:.7g}, energy {self.energy:.9g}{error}>"
        )

    def _repr_html_(self) -> str:
        ending = self.outcome.replace("_", " ")
        title = ending.capitalize() if self.converged else f"NOT CONVERGED ({ending})"
        errors = {"error": self.error, "uncertainty": self.uncertainty}
        facts = self._facts() | {"pressure": self.pressure} | errors
        return card(
            f"{title} after {self.steps} steps",
            facts,
            self.plot,
            self.warnings,
            self._projection,
        )


def solve(
    case: Case,
    *,
    progress: bool = False,
    checkpoint: Path | None = None,
    allow_unconverged: bool = False,
) -> Result:
    """Runs a case to rest, or to its end time. Ctrl-C stops it.

    ``progress`` shows a line on standard error. ``checkpoint`` names a file that is
    saved every ten seconds and on Ctrl-C, and that is resumed from if it exists. It is
    saved at the end too, so the same call gives the result again. Delete it when you
    have saved the result.

    Raises NotConvergedError, which holds the result, unless ``allow_unconverged``.
    Each reason not to trust the result is issued as a TrustWarning.
    """
    reply = call("solve", progress=progress, checkpoint=checkpoint, **arguments(case))
    return vouched(_result(reply), allow_unconverged)


def steps(case: Case, *, allow_unconverged: bool = False) -> Iterator[State]:
    """The initial state and then each step, for a ``for`` loop.

    The last state is a :class:`Result`, and is checked as in :func:`solve`.
    """
    given, run = arguments(case), Handle()

    # C# keeps the function that it was given first, so its errors are gathered here.
    raised: list[BaseException] = []
    reply = call("start", handle=run, raised=raised, progress=False, **given)
    while reply["running"]:
        step, time, energy = map(float, reply["record"][:3])
        shape = interface_from(reply["interface"])
        yield State(case, int(step), time, energy, _field(reply, case), shape)
        reply = call("step", handle=run, raised=raised)
    yield vouched(_result(call("finish", handle=run, raised=raised)), allow_unconverged)


def load_result(folder: Path) -> Result:
    """Opens a run that :meth:`Result.save` or ``wetting run --out`` wrote."""
    return _result(call("load_result", folder=folder))


def solve_quietly(case: Case) -> Result:
    """Solves in a worker, whose warnings nobody would see. The caller issues them."""
    return _converged(_result(call("solve", progress=False, **arguments(case))))


def vouched(result: _Ended, allow_unconverged: bool) -> _Ended:
    """Returns a result, after raising or warning of all that is wrong with it."""
    for warning in (result if allow_unconverged else _converged(result)).warnings:
        warnings.warn(warning, TrustWarning, stacklevel=3)
    return result


def _converged(result: _Ended) -> _Ended:
    if not result.converged:
        raise NotConvergedError(" ".join(result.warnings), result)
    return result


def _field(reply: dict[str, Any], case: Case) -> Any:
    """The whole field, or the band from which :class:`FieldOnDemand` makes it."""
    whole = reply["field"]
    return Band(case, reply["band"], tuple(reply["nodes"])) if whole is None else whole


def _result(reply: dict[str, Any]) -> Result:
    document = json.loads(reply["document"])
    columns = [(name, int if name == "step" else float) for name in _HISTORY]
    history = np.empty(len(reply["history"]), columns)
    for name, column in zip(_HISTORY, reply["history"].T):
        history[name] = column
    case = from_document(document["case"])
    is_empty = not document["bodies"]
    return build(
        Result,
        document,
        case=case,
        field=_field(reply, case),
        interface=interface_from(reply["interface"]),
        history=history,
        error=document["exact"] and document["exact"]["error"],
        forces=forces_from(document["forces"]),
        bodies=bodies_from(document["bodies"]),
        residuals=None if is_empty else build(Residuals, document["residuals"]),
        events=[build(TopologyEvent, event) for event in document["events"]],
        rounding=document.get("rounding", [None] * len(case.solids)),
        _band=reply["band"],
        _document=reply["document"],
    )
