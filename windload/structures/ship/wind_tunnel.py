"""A ship's wind coefficients from the user's own table."""

from __future__ import annotations

from functools import cached_property
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from windload.core.errors import InputError
from windload.core.notices import Notice, collecting, notify
from windload.core.sources import Evidence
from windload.core.text import Text
from windload.core.units import Array
from windload.formats.coefficient_table import read_coefficients
from windload.formats.datafile import DataFile
from windload.structures.ship.coefficients import HandFormulas, Hull, ShipCoefficients


class WindTunnel(ShipCoefficients):
    """A CSV `file` of angle, cx, cy, cn and perhaps ck, signed as the other models' are; straight between rows.

    Angles run from 0 to 180 degrees and are mirrored, or all round clockwise from the bow, with leeward as port.
    """

    model: Literal["table"] = "table"
    file: DataFile

    title = Text("Ship coefficients from the user's table")
    evidence = Evidence.DEFINITION

    @cached_property
    def from_file(self) -> tuple[dict[str, tuple[float, ...]], tuple[Notice, ...]]:
        """The file is read with the case, so its notices are kept for the run."""
        with collecting() as notices:
            read = read_coefficients(self.file)
        return {key: tuple(column) for key, column in read.items()}, tuple(notices)

    @property
    def columns(self) -> dict[str, tuple[float, ...]]:
        return self.from_file[0]

    def notify_hull(self, hull: Hull) -> None:
        for notice in self.from_file[1]:
            notify(notice.code, notice.text)
        self.notify_use()

    @model_validator(mode="after")
    def _covers_every_angle(self) -> Self:
        angles, cx, cy = (self.columns[key] for key in ("angle", "cx", "cy"))
        if angles[0] != 0 or angles[-1] < 180 or 180 < angles[-1] < 270:
            raise InputError("the angles must run from 0 to 180 degrees, or from 0 all round", file=self.file.name)
        if np.diff(angles).max() > 90:
            raise InputError("rows are over 90 degrees apart, too far to interpolate", file=self.file.name)
        if "ck" in self.columns and np.interp(90, angles, self.columns["ck"]) <= 0:
            raise InputError("the signs are not this program's: ck is above zero at 90 degrees", file=self.file.name)
        beam, other_beam = np.interp([90, 270], angles, cy)
        if cx[0] >= 0 or beam <= 0 or (angles[-1] > 180 and other_beam >= 0):
            cure = "cx is forward, so below zero at 0 degrees; cy is to port, so above zero at 90 and below at 270"
            raise InputError(f"the signs are not this program's: {cure}", file=self.file.name)
        return self

    def one_side(self, hull: Hull, gamma: Array) -> Array:
        columns = self.columns
        period = 360 if self.columns["angle"][-1] < 360 else None
        heel = columns.get("ck") or np.multiply(columns["cy"], hull.centroid_height / hull.mean_height)
        listed = (columns["cx"], columns["cy"], columns["cn"], heel)
        return np.array([np.interp(np.degrees(gamma), columns["angle"], column, period=period) for column in listed])

    def all_round(self, hull: Hull, angle: Array) -> Array:
        return self.one_side(hull, angle) if self.columns["angle"][-1] > 180 else super().all_round(hull, angle)

    def working(self, hull: Hull, gamma: float) -> HandFormulas:
        return HandFormulas(("", "", "", "" if "ck" in self.columns else "(s_H*L/A_L)*C_Y"), {})
