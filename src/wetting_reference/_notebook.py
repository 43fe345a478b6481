"""How results and reports show themselves in a notebook: a table and a picture."""

from __future__ import annotations

import base64
import html
import io
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from ._bridge import Handle, call


class Report(Handle):
    """A report that stays on the C# side, and is drawn only if it is asked for."""

    _text: str | None = None

    def html(self) -> str | None:
        """What ``html=`` would write. Without it, a notebook shows the plain text."""
        if self._text is None and self.value is not None:
            self._text = call("html", handle=self, progress=False)
        return self._text

    def __getstate__(self) -> dict[str, Any]:
        # The C# object cannot travel, so a copy takes the finished page, if it can.
        try:
            return {"_text": self.html()}
        except RuntimeError:
            return {}


def card(
    title: str,
    facts: Mapping[str, Any],
    draw: Callable[[Any], object],
    warnings: Iterable[str] = (),
    projection: str | None = None,
) -> str:
    """A title, any warnings, and a table of the known facts beside their picture."""
    notes = "".join(f"<p><b>Warning:</b> {html.escape(line)}</p>" for line in warnings)
    rows = "".join(
        f'<tr><th style="text-align: right; padding-right: 1em">{html.escape(name)}</th>'
        f'<td style="text-align: left">{html.escape(_words(value))}</td></tr>'
        for name, value in facts.items()
        if value is not None and np.size(value) > 0
    )
    return (
        f"<p><b>{html.escape(title)}</b></p>{notes}"
        '<div style="display: flex; flex-wrap: wrap; gap: 1em; align-items: center">'
        f"<table>{rows}</table>{_picture(draw, title, projection)}</div>"
    )


def _words(value: Any) -> str:
    if np.ndim(value) == 2:
        # A footprint, with a row for each axis of the wall.
        return " by ".join(" to ".join(map(_words, extent)) for extent in value)
    if isinstance(value, list | np.ndarray):
        return ", ".join(map(_words, np.ravel(value)))
    return f"{value:.7g}" if isinstance(value, float) else str(value)


def _picture(draw: Callable[[Any], object], title: str, projection: str | None) -> str:
    from matplotlib.figure import Figure

    # Pyplot does not know of this figure, so the notebook will not show it twice.
    figure = Figure(figsize=(6, 4), layout="constrained")
    draw(figure.add_subplot(projection=projection))
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=160, bbox_inches="tight")
    data = base64.b64encode(png.getvalue()).decode()
    return f'<img width="520" alt="{html.escape(title)}" src="data:image/png;base64,{data}">'
