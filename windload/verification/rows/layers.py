"""The surface layer over land and sea."""

from __future__ import annotations

from collections.abc import Iterator

from windload.core.text import Text
from windload.core.units import (
    EDDY_VISCOSITY,
    LENGTH,
    NUMBER,
    SMALL_LENGTH,
    SPEED,
    SPEED_SQUARED,
)
from windload.verification.row import FollowOn, Row
from windload.verification.wind_rows import RowMaker, wind
from windload.wind.profiles import CharnockProfile, LogProfile
from windload.wind.surface_layer import SurfaceLayer
from windload.wind.tables import TableProfile

TITLE = Text("Boundary layers")
USES = (CharnockProfile, LogProfile, SurfaceLayer, TableProfile)


def rows() -> Iterator[Row]:
    yield from _exercises()
    yield from _charnock()
    shape = {"model": "table", "heights": ["10 m", "40 m"], "speeds": ["10 m/s", "20 m/s"]}
    subject = Text("A table of 10 m/s at 10 m and 20 m/s at 40 m, read at 20 m")
    yield RowMaker((TableProfile,))(subject, "14.142", wind(10, profile=shape).mean_speed("20 m"), SPEED)


def _exercises() -> Iterator[Row]:
    row = RowMaker((SurfaceLayer, LogProfile))
    layer = SurfaceLayer()
    note = Text("the notes set the exercise, for 5 m/s at 10 m, and print no answer.")
    for roughness, flux in ((1e-3, "0.04715"), (0.1, "0.1886")):
        given = wind(5, profile=LogProfile(roughness=LENGTH(roughness)))
        subject = Text("Exercise 5.1: flux over a roughness of {z}", z=LENGTH(roughness))
        yield row(subject, flux, layer.momentum_flux(given), SPEED_SQUARED, note=note)
    subject = Text("Exercise 5.2: eddy viscosity at {z}", z=LENGTH(10))
    yield row(subject, "1.737", layer.eddy_viscosity(given, "10 m"), EDDY_VISCOSITY, note=note)


def _charnock() -> Iterator[Row]:
    row = RowMaker((CharnockProfile,))
    cases = ((10, 0.011, "1.444e-4", "0.3589"), (30, 0.011, "2.301e-3", "1.4325"), (30, 0.018, "4.432e-3", "1.5541"))
    for speed, coefficient, roughness, friction in cases:
        profile = CharnockProfile(coefficient=NUMBER(coefficient))
        sea = wind(speed, profile=profile)
        at = {"speed": SPEED(speed), "c": coefficient}
        computed = profile.roughness_length(sea.flow)
        yield row(
            Text("Sea roughness at {speed}, coefficient {c}", **at), roughness, computed, SMALL_LENGTH, tolerance=1e-3
        )
        yield row(FollowOn(Text("Its friction velocity")), friction, sea.friction_velocity, SPEED, tolerance=2e-4)
    yield row(
        Text("Speed at 19.5 m, for 10 m/s at 10 m"), "10.60", wind(10, profile="charnock").mean_speed("19.5 m"), SPEED
    )
