"""Files of simulated winds and load histories."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import Any, BinaryIO, Literal

import numpy as np

from windload.core.cost import task
from windload.core.errors import InputError
from windload.core.text import Style
from windload.core.units import QuantityKind
from windload.dynamics.histories import Histories
from windload.formats.bts import BtsHeader, write_bts
from windload.formats.output import replacing
from windload.formats.series_csv import write_series
from windload.version import __version__
from windload.windfields.stations import Samples
from windload.windfields.windfield import WindField

_FIGURES = (".svg", ".png", ".pdf")
_DECIMALS = 4  # of m/s, which is finer than a .bts file's


def check_field_files(path: Path, figure: Path | None, is_grid: bool, is_simulated: bool = True) -> None:
    """Refuse names that cannot be written, before any work is done."""
    _check_suffix(path, _FIELD_WRITERS, "a wind field")
    if path.suffix.lower() == ".bts" and not is_grid:
        raise InputError("a .bts file holds a grid; write separate points as .npz or .csv", file=str(path))
    if figure is not None:
        _check_suffix(figure, _FIGURES, "a figure")
        if not is_simulated:
            raise InputError("a field read from a file has no target spectrum to be drawn against", file=str(figure))


def check_histories_file(path: Path) -> None:
    _check_suffix(path, (".csv", ".npz"), "load histories (a wind field needs a [field] table)")


def _check_suffix(path: Path, allowed: Iterable[str], what: str) -> None:
    if path.suffix.lower() not in allowed:
        raise InputError(f"for {what}, the name must end in one of {', '.join(allowed)}", file=str(path))


def write_field(
    field: WindField,
    path: str | os.PathLike[str],
    *,
    figure: str | os.PathLike[str] | None = None,
    units: Literal["si", "us"] = "si",
) -> None:
    """As .bts, .npz or .csv, in SI. `figure` (.svg, .png or .pdf) shows its spectra and coherence, in `units`."""
    path = Path(path)
    drawing = None if figure is None else Path(figure)
    check_field_files(path, drawing, field.shape is not None, field.flow is not None)
    if units not in ("si", "us"):
        raise InputError(f'found "{units}"; expected "si" or "us"', key="units")
    with ExitStack() as stack:
        if drawing is not None:
            from windload.render.field_figure import figure_bytes

            content = figure_bytes(field, Style(units), drawing.suffix.lower()[1:])
            stack.enter_context(replacing(drawing, field.sources)).write(content)
        _FIELD_WRITERS[path.suffix.lower()](stack.enter_context(replacing(path, field.sources)), field)


def _with_tower(field: WindField, steps: slice = slice(None)) -> Samples:
    block = field.velocity[..., steps]
    return block if field.tower is None else np.concatenate([block, field.tower.velocity[..., steps]], axis=1)


def _write_bts(stream: BinaryIO, field: WindField) -> None:
    y = field.axis(1)
    z = field.axis(2)
    seed = field.summary.seed
    dy, dz = (float(np.ptp(axis)) / max(len(axis) - 1, 1) for axis in (y, z))
    header = BtsHeader(
        rows=len(z),
        columns=len(y),
        tower=field.tower.summary.points if field.tower else 0,
        steps=field.clock.steps,
        dz=dz,
        dy=dy,
        time_step=field.clock.time_step,
        hub_speed=field.hub[1],
        hub_height=field.hub[0],
        bottom=float(z[0]),
        periodic=field.summary.periodic,
        description=f"Written by windload {__version__}" + ("." if seed is None else f", seed {seed}."),
    )
    write_bts(stream, header, _with_tower(field))


def _write_npz(stream: BinaryIO, field: WindField) -> None:
    arrays: dict[str, Any] = {"time": field.clock.time}
    for prefix, points in (("", field), ("tower_", field.tower)):
        if points is not None:
            arrays |= {prefix + name: points.axis(index) for index, name in enumerate("xyz")}
            arrays |= {prefix + name: points.component(index) for index, name in enumerate("uvw")}
    np.savez(stream, **arrays)


def _write_csv(stream: BinaryIO, field: WindField) -> None:
    places = np.hstack([points.positions for points in (field, field.tower) if points is not None])
    axes = "xyz" if places[0].any() else "yz"
    seen = dict[str, int]()
    names = ["time (s)"]
    for place in places[-len(axes) :].T:
        numbers = (np.format_float_positional(round(coordinate, 4) + 0.0, trim="-") for coordinate in place)
        name = "_".join(axis + number for axis, number in zip(axes, numbers, strict=True))
        seen[name] = seen.get(name, 0) + 1
        names += [f"{part}_{name}{f'_copy{seen[name]}' * (seen[name] > 1)} (m/s)" for part in "uvw"]

    def rows(steps: slice) -> Samples:
        rounded = _with_tower(field, steps).astype(float).round(_DECIMALS) + 0.0
        tick(rounded.shape[-1] / field.clock.steps)
        return rounded.swapaxes(0, 1).reshape(len(names) - 1, -1)

    with task() as tick:
        write_series(stream, names, field.clock.time_step, field.clock.steps, rows)


_FIELD_WRITERS: dict[str, Callable[[BinaryIO, WindField], None]] = {
    ".bts": _write_bts,
    ".npz": _write_npz,
    ".csv": _write_csv,
}


def column_name(name: str, kind: QuantityKind) -> str:
    """As in a run's other CSV files: "fx_N", "base_moment_Nm"."""
    return f"{name}_{re.sub('[ ^]', '', kind.unit).replace('/', '_per_')}"


def histories_csv(histories: Histories) -> bytes:
    stream = io.BytesIO()
    names = ["time_s", *(column_name(name, history.kind) for name, history in histories.series.items())]
    # Single precision is what the wind has, and it prints in seven figures.
    values = np.array([history.magnitude for history in histories.values()], dtype=np.float32)
    write_series(stream, names, histories.clock.time_step, histories.clock.steps, lambda steps: values[:, steps])
    return stream.getvalue()


def write_histories(histories: Histories, path: str | os.PathLike[str]) -> None:
    """As .csv or .npz, in unprefixed SI with angles in degrees."""
    check_histories_file(path := Path(path))
    with replacing(path, histories.sources) as stream:
        if path.suffix.lower() == ".csv":
            stream.write(histories_csv(histories))
        else:
            arrays = {
                column_name(name, history.kind): histories[name].magnitude for name, history in histories.series.items()
            }
            np.savez(stream, time_s=histories.clock.time, **arrays)
