"""Every model of the package, found wherever it is defined."""

from __future__ import annotations

import inspect
import pkgutil
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from windload.core.model import TAGS, Model
from windload.wind.base import Coherence, Gust, Profile, Spectrum, Turbulence
from windload.wind.flow import ROLES
from windload.wind.presets import preset, preset_names

_ROLES = dict(zip(ROLES, (Profile, Turbulence, Gust, Spectrum, Coherence), strict=True))
# Fronts and data define no models, and may need packages that are not installed.
_NOT_SEARCHED = {"cli", "web", "render", "verification", "rules", "reports", "examples", "__main__"}


@dataclass(frozen=True)
class CatalogueEntry:
    """`role` is the wind's key that takes the model, or else the part of the package that holds it."""

    role: str
    name: str | None
    model: type[Model]

    @property
    def keys(self) -> list[str]:
        return [key for key in self.model.model_fields if key not in TAGS]

    @property
    def reference_averaging(self) -> float | None:
        return getattr(self.model, "reference_averaging", None) if self.role in ROLES else None


def catalogue() -> list[CatalogueEntry]:
    _import_below(import_module("windload"))
    found = {
        model
        for model in _subclasses(Model)
        if model.__module__.startswith("windload.")
        and not (model.__name__.startswith("_") or inspect.isabstract(model))
        and hasattr(model, "title")
        and hasattr(model, "evidence")
    }
    order = {role: place for place, role in enumerate(ROLES)}
    return sorted(
        map(_entry, found),
        key=lambda one: (order.get(one.role, len(order)), one.role, one.name or "", one.model.__name__),
    )


def preset_members() -> dict[str, dict[str, dict[str, Any]]]:
    """Each preset's models, as a case would give them."""
    return {name: preset(name).model_dump(mode="json", exclude_none=True) for name in preset_names()}


def _entry(model: type[Model]) -> CatalogueEntry:
    role = next((role for role, base in _ROLES.items() if issubclass(model, base)), model.__module__.split(".")[1])
    tags = [
        field.default for key, field in model.model_fields.items() if key in TAGS and isinstance(field.default, str)
    ]
    return CatalogueEntry(role, tags[0] if tags else None, model)


def _import_below(package: Any) -> None:
    for found in pkgutil.iter_modules(package.__path__):
        if package.__name__ != "windload" or found.name not in _NOT_SEARCHED:
            module = import_module(f"{package.__name__}.{found.name}")
            if found.ispkg:
                _import_below(module)


def _subclasses(base: type[Model]) -> Iterator[type[Model]]:
    for model in base.__subclasses__():
        yield model
        yield from _subclasses(model)
