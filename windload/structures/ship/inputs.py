"""A ship, as a case describes it. The origin is at midships, on the waterline."""

from __future__ import annotations

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from windload.aero.cells import LoadModel
from windload.core.errors import InputError
from windload.core.model import Area, Position, PositiveHeight, QuantityConstraint
from windload.core.text import Text
from windload.core.units import (
    LENGTH,
    Array,
    SiValue,
)
from windload.structures.base import Floating, HullSize, Shortfall, StructureResult
from windload.structures.ship.blendermann import Blendermann
from windload.structures.ship.coefficients import Hull
from windload.structures.ship.fujiwara import Fujiwara
from windload.structures.ship.isherwood import Isherwood
from windload.structures.ship.wind_tunnel import WindTunnel
from windload.wind.base import STANDARD_HEIGHT
from windload.wind.flow import ApproachFlow
from windload.wind.wind import Wind

# The port side in plan, from stern to bow, as shares of the length and the beam.
_PORT_SIDE = np.array([(-0.5, 0.35), (-0.45, 0.5), (0.38, 0.5), (0.47, 0.28), (0.5, 0)])
# On OCIMF's worked tanker the general methods give 83 to 91 % of its beam force, and 47 to 64 % of its yaw moment.
_GENERAL_SHORTFALL = 1.5
AnyCoefficients = Annotated[Blendermann | Isherwood | Fujiwara | WindTunnel, Field(discriminator="model")]
Size = Annotated[SiValue, QuantityConstraint(LENGTH, least=0.1, most=5000)]


class Ship(Floating):
    """`length` is overall, and areas are those above water. The centroid is that of the lateral area.

    The coefficients take the wind at `reference_height`: by default 10 m, or the ship's mean height if that is more.
    """

    kind: Literal["ship"] = "ship"
    length: Size
    beam: Size
    frontal_area: Area
    lateral_area: Area
    centroid_x: Position
    centroid_height: PositiveHeight
    reference_height: PositiveHeight | None = None
    coefficients: AnyCoefficients

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.beam > self.length:
            raise InputError("it is more than the length", key="beam")
        if abs(self.centroid_x) >= self.length / 3:
            raise InputError("it is measured forward from midships, and this is near or past an end", key="centroid_x")
        if self.centroid_height < 0.49 * self.hull.mean_height:
            raise InputError("it cannot be below half of lateral_area / length", key="centroid_height")
        if getattr(self.coefficients, "superstructure_area", 0) > self.lateral_area:
            raise InputError("it is more than the lateral_area", key="coefficients.superstructure_area")
        if getattr(self.coefficients, "bridge_height", math.inf) < max(self.centroid_height, self.hull.mean_height):
            message = "it is the bridge top's height above the water, and this is below the middle of the ship's side"
            raise InputError(message, key="coefficients.bridge_height")
        if getattr(self.coefficients, "perimeter", math.inf) < self.length:
            raise InputError("the side's outline cannot be shorter than the length", key="coefficients.perimeter")
        if isinstance(self.coefficients, WindTunnel) and self.reference_height is None:
            raise InputError("missing: give the height of the speed that the table refers to", key="reference_height")
        return self

    @property
    def hull(self) -> Hull:
        return Hull(*(getattr(self, name) for name in Hull._fields))

    @property
    def usual_wind_height(self) -> float:
        return float(max(STANDARD_HEIGHT, self.hull.mean_height))

    @property
    def wind_height(self) -> float:
        return float(self.reference_height or self.usual_wind_height)

    @property
    def top(self) -> float:
        return max(self.wind_height, 2 * self.centroid_height)

    @property
    def description(self) -> Text:
        return Text("The structure is a ship {length} long and {beam} wide.", length=self.length, beam=self.beam)

    @property
    def hull_size(self) -> HullSize:
        return HullSize(self.length, self.beam)

    @property
    def plan_outlines(self) -> list[Array]:
        starboard_side = _PORT_SIDE[::-1] * (1, -1)
        return [np.concatenate([_PORT_SIDE, starboard_side]) * self.hull_size]

    def known_shortfall(self, flow: ApproachFlow) -> Shortfall | None:
        if isinstance(self.coefficients, WindTunnel):
            return None
        reason = Text(
            "On OCIMF's worked tanker, general coefficients give up to 17 % less beam force than OCIMF's own, and "
            "about half the yaw moment."
        )
        heights = np.array([self.usual_wind_height, self.wind_height])
        usual_speed, speed = flow.mean_speed(heights)
        if speed >= usual_speed:
            return Shortfall(_GENERAL_SHORTFALL, reason)
        reason = Text("{reason} The reference_height is also below the ship's usual one.", reason=reason)
        return Shortfall(_GENERAL_SHORTFALL * float(usual_speed / max(speed, 1e-9)) ** 2, reason)

    # The modules that compute with a ship import this one, so it imports them on use.

    def analyse(self, wind: Wind) -> StructureResult:
        from windload.structures.ship.analysis import analyse_ship

        return analyse_ship(self, wind)

    def load_model(self, flow: ApproachFlow) -> LoadModel:
        from windload.structures.ship.loads import ShipLoads

        return ShipLoads(self, flow)
