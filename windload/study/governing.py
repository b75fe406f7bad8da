"""The few numbers of results.json by which two revisions are compared."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from windload.core.text import Text
from windload.core.units import (
    ACCELERATION,
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    MOMENT,
    NUMBER,
    PERCENT,
    SPEED,
    STRESS,
    QuantityKind,
    SiValue,
    factor,
)
from windload.study.result import largest

LOAD_NAMES = {
    "design_force": Text("Design force, at the gust speed"),
    "design_moment": Text("Design overturning moment"),
    "design_fx": Text("Design force along x"),
    "design_fy": Text("Design force along y"),
    "design_mz": Text("Design yaw moment"),
    "mean_force": Text("Mean force"),
    "mean_moment": Text("Mean overturning moment"),
    "force_peak": Text("Expected peak force, from the spectrum"),
    "moment_peak": Text("Expected peak overturning moment"),
}
_WIND = {
    "mean_speed": (Text("Mean speed at the standard height"), SPEED),
    "gust_speed": (Text("Design gust speed"), SPEED),
    "intensity": (Text("Turbulence intensity"), PERCENT),
}
# Of each direction's results, with the sign that makes the worst the largest.
_BY_DIRECTION = {
    "mast.frequency": (Text("First natural frequency"), FREQUENCY, 0),
    "mast.tip_deflection.peak": (Text("Tip deflection"), LENGTH, 1),
    "mast.tip_rotation.peak": (Text("Tip rotation"), ANGLE, 1),
    "mast.tip_acceleration.peak": (Text("Tip acceleration"), ACCELERATION, 1),
    "mast.base_shear.peak": (Text("Base shear"), FORCE, 1),
    "mast.base_moment.peak": (Text("Base moment"), MOMENT, 1),
    "mast.stress.peak": (Text("Stress"), STRESS, 1),
    "modu.heeling_moment": (Text("Heeling moment"), MOMENT, 1),
    "mooring.max_offset": (Text("Largest offset"), LENGTH, 1),
    "mooring.max_tension": (Text("Largest line tension"), FORCE, 1),
    "mooring.max_reaction": (Text("Largest fender reaction"), FORCE, 1),
    "mooring.safety_factor": (Text("Least safety factor"), NUMBER, -1),
    "mooring.limiting_speed": (Text("Limiting wind"), SPEED, -1),
}


@dataclass(frozen=True)
class Governing:
    name: Text
    value: SiValue
    direction: SiValue | None = None


def governing_results(tables: dict[str, Any]) -> dict[str, Governing]:
    """By their keys in results.json."""
    return dict(_results(tables))


def _results(tables: dict[str, Any]) -> Iterator[tuple[str, Governing]]:
    for key, (name, kind) in _WIND.items():
        yield f"wind.{key}", Governing(name, _value(tables["wind"][key], kind))
    for key, name in LOAD_NAMES.items() if "envelope" in tables else ():
        extreme = tables["envelope"][key]
        load = _value(extreme["load"], FORCE if extreme["load"]["unit"] == FORCE.unit else MOMENT)
        yield f"envelope.{key}", Governing(name, load, _value(extreme["direction"], ANGLE) if load else None)
    for key, (name, kind, sign) in _BY_DIRECTION.items():
        found = [
            Governing(name, _value(own, kind), _value(loads["direction"], ANGLE) if sign else None)
            for loads in tables["directions"]
            if (own := _at(loads, key)) is not None
        ]
        if found:
            yield key, largest(found, lambda one, sign=sign: sign * one.value)  # type: ignore[misc]
    shedding = _at(tables, "mast.vortex") or ()
    if amplitudes := [_value(own["amplitude"], LENGTH) for shaft in shedding for own in shaft["responses"]]:
        yield "mast.vortex.amplitude", Governing(Text("Amplitude across the wind"), max(amplitudes))
    for code in tables.get("codes", ()):
        for key, title, kind in (
            ("base_shear", Text("Base shear"), FORCE),
            ("base_moment", Text("Base moment"), MOMENT),
        ):
            name = Text("{name}: {code}", name=title, code=code["name"])
            yield (
                f"codes[{code['name']}].{key}",
                Governing(name, _value(code[key], kind), _value(code["direction"], ANGLE)),
            )


def _at(tables: Any, key: str) -> Any:
    for part in key.split("."):
        tables = None if tables is None else tables.get(part)
    return tables


def _value(written: Any, kind: QuantityKind) -> SiValue:
    return kind(float(written["value"] if kind.unit else written) * factor(kind.unit, kind.core))
