"""TurbSim's binary full-field file: a header, then 16-bit velocities, little-endian.

Within each time step the component varies fastest, then y, then z; any tower points follow the grid.
"""

from __future__ import annotations

import math
import os
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from windload.core.errors import InputError

_HEADER = struct.Struct("<h4i6f6fi")
_NOT_PERIODIC = 7
_PERIODIC = 8
_REACH = 32_000  # of the 32 767 there are, which leaves room for rounding in single precision
_BATCH = 400_000  # values at a time


@dataclass(frozen=True)
class BtsHeader:
    """The grid is centred on y = 0. Tower points go down from its bottom, `dz` apart."""

    rows: int
    columns: int
    tower: int
    steps: int
    dz: float
    dy: float
    time_step: float
    hub_speed: float
    hub_height: float
    bottom: float
    periodic: bool
    description: str

    @property
    def points(self) -> int:
        return self.rows * self.columns + self.tower


def write_bts(stream: BinaryIO, header: BtsHeader, velocity: NDArray[np.float32]) -> None:
    """`velocity` is [component, point, step]."""
    least = velocity.min(axis=(1, 2)).astype(float)
    most = velocity.max(axis=(1, 2)).astype(float)
    # A component that hardly varies is given a range that its mean does not swamp.
    slope = (2 * _REACH / np.maximum(most - least, 1e-3 * np.abs(most) + 1e-3)).astype(np.float32)
    offset = np.round(-slope * (most + least) / 2).astype(np.float32)
    text = header.description.encode("ascii", "replace")[:200]
    sizes = (header.rows, header.columns, header.tower, header.steps)
    scales = (header.dz, header.dy, header.time_step, header.hub_speed, header.hub_height, header.bottom)
    kind = _PERIODIC if header.periodic else _NOT_PERIODIC
    stream.write(_HEADER.pack(kind, *sizes, *scales, *np.column_stack([slope, offset]).ravel(), len(text)) + text)
    batch = max(_BATCH // (3 * header.points), 64)
    for start in range(0, header.steps, batch):
        block = velocity[:, :, start : start + batch]
        packed = np.empty(block.shape[::-1], "<i2")
        for index in range(3):
            counts = block[index] * slope[index]
            counts += offset[index]
            packed[:, :, index] = np.rint(counts, out=counts).astype("<i2").T
        stream.write(packed.data)


class BtsFile:
    """The header is read and checked at once, and the velocities on request."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with path.open("rb") as stream:
                self._read_header(stream, os.fstat(stream.fileno()).st_size)
        except OSError as error:
            raise self._refusal(f"cannot read the file: {error.strerror}") from None

    def _refusal(self, message: str) -> InputError:
        return InputError(message, file=str(self.path))

    def _read_header(self, stream: BinaryIO, size: int) -> None:
        head = stream.read(_HEADER.size)
        if len(head) < _HEADER.size or (fields := _HEADER.unpack(head))[0] not in (_NOT_PERIODIC, _PERIODIC):
            raise self._refusal("this is not a TurbSim full-field file, which begins with the number 7 or 8")
        rows, columns, tower, steps = fields[1:5]
        length = fields[17]
        # The shortest decimals that single precision rounds to: 0.05 and not 0.0500000007.
        dz, dy, time_step, hub_speed, hub_height, bottom = (float(str(np.float32(number))) for number in fields[5:11])
        self._slope, self._offset = np.array(fields[11:17]).reshape(3, 2).T
        is_sound = min(rows, columns, steps) > 0 and min(tower, length, dz, dy) >= 0 and time_step > 0
        if not (is_sound and all(map(math.isfinite, fields)) and np.abs(self._slope).min() > 1e-3):
            raise self._refusal("the header is damaged: its sizes, spacings or scales are impossible")
        self._start = _HEADER.size + length
        if size != (expected := self._start + 6 * steps * (rows * columns + tower)):
            fault = "it is cut short" if size < expected else "it is damaged"
            raise self._refusal(f"the header calls for {expected:,} bytes, but the file has {size:,}: {fault}")
        description = stream.read(min(length, 1000)).decode("ascii", "replace").strip()
        scales = (dz, dy, time_step, hub_speed, hub_height, bottom)
        self.header = BtsHeader(rows, columns, tower, steps, *scales, fields[0] == _PERIODIC, description)

    def velocity(self) -> NDArray[np.float32]:
        """[component, point, step]."""
        points = self.header.points
        steps = self.header.steps
        velocity = np.empty((3, points, steps), np.float32)
        batch = max(_BATCH // (3 * points), 64)
        with self.path.open("rb") as stream:
            stream.seek(self._start)
            for start in range(0, steps, batch):
                counts = np.frombuffer(stream.read(6 * points * batch), "<i2").reshape(-1, points, 3)
                for index in range(3):
                    speeds = (counts[:, :, index] - self._offset[index]) / self._slope[index]
                    velocity[index, :, start : start + batch] = speeds.T
        return velocity
