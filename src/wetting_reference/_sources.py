"""Another code's data as measure and check take it: paths, arrays and meshes."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Bulk, Path
from .errors import InputError


@runtime_checkable
class Mesh(Protocol):
    """What is used of a meshio Mesh. meshio itself need not be installed."""

    points: Any
    cells: Sequence[Any]
    point_data: Mapping[str, Any]
    cell_data: Mapping[str, Any]


Data = Path | NDArray[Any] | Mesh | Mapping[str, Any]
Side = Literal["bottom", "top", "left", "right", "x-", "x+", "y-", "y+", "z-", "z+"]

# VTK's number for each of meshio's cell types. Any other is a solid.
_CELL_TYPES = {
    "vertex": 1,
    "line": 3,
    "line3": 21,
    "triangle": 5,
    "triangle6": 22,
    "polygon": 7,
    "quad": 9,
    "quad8": 23,
    "quad9": 28,
}
_SOLID = 12


def sources(
    data: Data | Sequence[Data | ArrayLike], coordinates: Sequence[ArrayLike] | None
) -> list[Any]:
    """One item or several, as the C# side reads them."""
    if isinstance(data, np.ndarray) or _is_placed(data):
        items: Sequence[Any] = [data]
    else:
        items = list(data)  # type: ignore[arg-type]
    if coordinates is not None and (len(items) != 1 or _is_placed(items[0])):
        raise InputError(
            "coordinates go with one array. For several, give each as"
            ' {"values": array, "coordinates": (x, y)}.'
        )
    return [_source(item, coordinates) for item in items]


def _is_placed(item: Any) -> bool:
    return isinstance(item, str | os.PathLike | Mesh | Mapping)


def _source(item: Any, coordinates: Sequence[ArrayLike] | None) -> Any:
    if isinstance(item, str | os.PathLike):
        return item
    if isinstance(item, Mesh):
        return _mesh(item)
    if isinstance(item, Mapping):
        return _source(item.get("values"), item.get("coordinates"))
    if isinstance(item, np.ma.MaskedArray):
        # What is masked is solid, which NaN marks.
        item = np.where(item.mask, np.nan, item.data)
    if coordinates is None:
        return {"values": Bulk(item, "data")}
    lists = [Bulk(axis, "coordinates") for axis in coordinates]
    return {"values": Bulk(item, "data"), "coordinates": lists}


def _mesh(mesh: Mesh) -> dict[str, Any]:
    cells = [
        {
            "type": _CELL_TYPES.get(block.type, _SOLID),
            "corners": Bulk(block.data, "cells"),
        }
        for block in mesh.cells
    ]
    on_points = [(name, values, False) for name, values in mesh.point_data.items()]
    on_cells = [
        (name, np.concatenate(blocks), True) for name, blocks in mesh.cell_data.items()
    ]
    arrays = [
        {"name": name, "values": Bulk(values, name), "on_cells": where}
        for name, values, where in on_cells + on_points
        if np.asarray(values).dtype.kind in "biuf"
    ]
    return {"points": Bulk(mesh.points, "points"), "cells": cells, "arrays": arrays}
