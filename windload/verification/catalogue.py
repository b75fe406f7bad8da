"""Every published model, for `windload models` and the validation report."""

from __future__ import annotations

import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from windload.core.model import TAGS, Model
from windload.wind.flow import ROLES
from windload.wind.presets import preset, preset_names


@dataclass(frozen=True)
class CatalogueEntry:
    """`name` is the model's in a case file, if it has one."""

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
    """Every model is a key of a case or a public name, so importing the API defines them all."""
    import_module("windload._api")
    models = {model for model in _subclasses(Model) if _is_listed(model)}
    order = {role: place for place, role in enumerate(ROLES)}
    return sorted(
        map(_entry, models),
        key=lambda entry: (order.get(entry.role, len(order)), entry.role, entry.name or "", entry.model.__name__),
    )


def _is_listed(model: type[Model]) -> bool:
    """A base that several models share lacks one of these, or a formula."""
    return all(hasattr(model, name) for name in ("role", "title", "evidence")) and not inspect.isabstract(model)


def preset_members() -> dict[str, dict[str, dict[str, Any]]]:
    """Each preset's models, as a case would give them."""
    return {name: preset(name).model_dump(mode="json", exclude_none=True) for name in preset_names()}


def _entry(model: type[Model]) -> CatalogueEntry:
    tags = [
        field.default for key, field in model.model_fields.items() if key in TAGS and isinstance(field.default, str)
    ]
    return CatalogueEntry(model.role, tags[0] if tags else None, model)


def _subclasses(base: type[Model]) -> Iterator[type[Model]]:
    for model in base.__subclasses__():
        yield model
        yield from _subclasses(model)
