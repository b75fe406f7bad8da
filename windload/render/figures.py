"""Figures as SVG with real text, drawn so that they read in greyscale."""

from __future__ import annotations

import io
import math
import threading
import warnings
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from windload.core.text import Style, format_number, power_of_ten, pretty_unit
from windload.core.units import QuantityKind
from windload.render import fonts
from windload.render.document import Figure
from windload.render.formula import plain_text
from windload.render.lean_svg import GRID_COLOUR, lean

if TYPE_CHECKING:
    import matplotlib.figure
    from matplotlib.axes import Axes

DARK = "#16405f"
ACCENT = "#c0561b"
MUTED = "#6f7b85"
PALE = "#dde6ed"
WIDTH = 174  # mm, that of the text
_DRAWING = threading.Lock()  # matplotlib's settings belong to the whole process


@dataclass(frozen=True)
class Canvas:
    """A matplotlib figure, and the reader's units and words. Plot plain SI through `scaled`."""

    figure: matplotlib.figure.Figure
    style: Style

    def panels(self, count: int = 1, **options: Any) -> list[Axes]:
        return list(self.figure.subplots(1, count, squeeze=False, **options)[0])

    def scaled(self, si: Any, kind: QuantityKind) -> Any:
        return self.style.scaled(np.asarray(si, dtype=float), kind)

    def text(self, content: Any) -> str:
        return plain_text(content, self.style)

    def label(self, content: Any, kind: QuantityKind | None = None) -> str:
        unit = pretty_unit(self.style.unit(kind)) if kind else ""
        return f"{self.text(content)} ({unit})" if unit else self.text(content)

    def legend(self, axes: Axes, columns: int = 3) -> None:
        """Above the panel, where it can hide no data."""
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, borderaxespad=0.1)

    def logarithmic(self, axes: Axes, which: str) -> None:
        """Log scales for "x", "y" or "xy", with plain-text labels at whole decades."""
        from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

        for name in which:
            getattr(axes, f"set_{name}scale")("log")
            axis = getattr(axes, f"{name}axis")
            axis.set_major_locator(LogLocator(numticks=7))
            axis.set_major_formatter(FuncFormatter(lambda tick, _: _decade(tick)))
            axis.set_minor_locator(NullLocator())


def _decade(tick: float) -> str:
    if not 0 < tick < math.inf:
        return ""
    power = math.log10(tick)
    is_long = abs(power) > 3.5 and math.isclose(power, round(power))
    return power_of_ten(round(power)) if is_long else format_number(tick)


def _thin_ticks(drawing: matplotlib.figure.Figure) -> None:
    """matplotlib allows three letters' width for a label along x, so longer ones would run together."""
    from matplotlib.ticker import AutoLocator

    for axes in drawing.axes:
        locator = axes.xaxis.get_major_locator()
        if type(locator) is AutoLocator and getattr(locator, "_nbins", None) == "auto":
            letters = max(len(f"{tick:.7g}") for tick in locator.tick_values(*axes.get_xlim()))
            room = 1.15 * WIDTH * axes.get_position(original=True).width / (1.7 * letters + 3.5)
            locator.set_params(nbins=min(max(int(room), 2), 8))


@cache
def _settings() -> dict[Any, Any]:
    import matplotlib
    from cycler import cycler
    from matplotlib import font_manager

    font_manager.fontManager.addfont(fonts.JAPANESE_FACE.path)
    lines = cycler(
        color=[DARK, ACCENT, MUTED, "black", ACCENT], linestyle=["-", "--", "-.", ":", (0, (7, 2, 1, 2, 1, 2))]
    )
    # From the defaults, so that a user's own matplotlibrc changes nothing.
    return {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"} | {
        "font.family": [fonts.SANS, fonts.JAPANESE],
        "font.size": 7.5,
        "text.parse_math": False,
        "svg.fonttype": "none",
        "axes.prop_cycle": lines,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.linewidth": 0.6,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": 8,
        "axes.formatter.useoffset": False,
        "axes.formatter.limits": (-5, 7),
        "grid.color": GRID_COLOUR,
        "grid.linewidth": 0.5,
        "lines.linewidth": 1.3,
        "lines.markersize": 3.5,
        "legend.frameon": False,
        "legend.columnspacing": 1.2,
        # Tick marks would double the SVG's size, and the grid shows the same.
        "xtick.bottom": False,
        "ytick.left": False,
    }


def image(figure: Figure, style: Style, kind: str) -> bytes:
    """A file of its own, "svg", "png" or "pdf", that needs no font of the reader's."""
    import matplotlib
    import matplotlib.figure

    stream = io.BytesIO()
    with _DRAWING, matplotlib.rc_context(_settings() | {"svg.fonttype": "path", "svg.hashsalt": kind}):
        drawing = matplotlib.figure.Figure(figsize=(WIDTH / 25.4, figure.height / 25.4), layout="constrained")
        figure.draw(Canvas(drawing, style))
        _thin_ticks(drawing)
        drawing.savefig(stream, format=kind, dpi=200, metadata={"CreationDate" if kind == "pdf" else "Date": None})
    return stream.getvalue()


def svg(figure: Figure, style: Style, name: str) -> str:
    """An <svg> element. `name` keeps its ids apart from those of the page's other figures."""
    import matplotlib
    import matplotlib.figure
    from matplotlib.backends.backend_svg import FigureCanvasSVG

    stream = io.StringIO()
    with _DRAWING, matplotlib.rc_context(_settings() | {"svg.hashsalt": name}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the report has its own notice for these
        drawing = matplotlib.figure.Figure(figsize=(WIDTH / 25.4, figure.height / 25.4), dpi=72, layout="constrained")
        canvas = FigureCanvasSVG(drawing)
        figure.draw(Canvas(drawing, style))
        _thin_ticks(drawing)
        # Unlike savefig, this lays out and draws in one pass.
        canvas.print_svg(stream, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))  # type: ignore[no-untyped-call]
    return lean(stream.getvalue())
