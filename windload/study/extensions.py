"""Kinds of structure, and actions on a mooring, that are defined outside the package.

One that ships with windload is written into `BuiltInStructure` or `Mooring` instead, where type checkers see it.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from operator import or_
from typing import Annotated, Any, TypeAlias

from pydantic import Field
from pydantic.fields import FieldInfo

from windload.core.model import InputTable
from windload.mooring.actions import ActionTable
from windload.mooring.inputs import Mooring
from windload.structures.base import Structure
from windload.study.case import Case
from windload.study.keys import forget_schema
from windload.study.kinds import STRUCTURE_KINDS

Registration: TypeAlias = Callable[[], None]
_registrations: dict[object, Registration] = {}


def register_structure(kind: type[Structure]) -> None:
    """Let cases hold this kind, under the name that is the default of its `kind`."""
    if kind in _registrations:
        return
    name = kind.model_fields["kind"].default
    if not isinstance(name, str) or name in STRUCTURE_KINDS:
        raise ValueError(f"{kind.__name__} needs a `kind` of its own, as a Literal with that default")
    STRUCTURE_KINDS[name] = kind
    any_kind: Any = Annotated[reduce(or_, STRUCTURE_KINDS.values()), Field(discriminator="kind")]
    _set_optional_key(Case, "structure", any_kind)
    _registrations[kind] = partial(register_structure, kind)


def register_action(key: str, table: type[ActionTable]) -> None:
    """Give `[mooring]` a key that takes this table."""
    if (key, table) in _registrations:
        return
    if key in Mooring.model_fields or hasattr(Mooring, key):
        raise ValueError(f'a mooring already has "{key}"')
    _set_optional_key(Mooring, key, table)
    setattr(Mooring, key, None)  # for a mooring that was made before now
    _registrations[key, table] = partial(register_action, key, table)


def registrations() -> tuple[Registration, ...]:
    """Calls that make another process, such as a sweep's worker, know what this one does."""
    return tuple(_registrations.values())


def _set_optional_key(table: type[InputTable], key: str, annotation: Any) -> None:
    table.model_fields[key] = FieldInfo.from_annotated_attribute(annotation | None, None)
    table.model_rebuild(force=True)
    Case.model_rebuild(force=True)
    forget_schema()
