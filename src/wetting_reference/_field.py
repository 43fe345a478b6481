"""A state's whole field, which is made from its narrow band when it is first read."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ._bridge import Array, Bulk, call
from .case import Case, arguments


@dataclass(frozen=True, eq=False)
class Band:
    """The corrected scheme's own field, as the library stores it."""

    case: Case
    numbers: Array
    nodes: tuple[int, ...]


class FieldOnDemand:
    """A dataclass field that is given an array or a band, and is read as an array."""

    def __get__(self, state: Any, owner: Any = None) -> Array:
        if state is None:
            # Like any other field without a default, it is no attribute of the class.
            raise AttributeError("field")
        stored = vars(state)["field"]
        if isinstance(stored, Band):
            band = Bulk(stored.numbers, "band")
            stored = call("whole_field", band=band, **arguments(stored.case))
            vars(state)["field"] = stored
        whole: Array = stored
        return whole

    def __set__(self, state: Any, value: Array | Band) -> None:
        vars(state)["field"] = value
