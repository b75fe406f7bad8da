"""The kinds of structure that a case may hold, and the refusal of one that cannot do what the case asks."""

from __future__ import annotations

from typing import TypeAlias, TypeVar, get_args

from windload.core.errors import InputError
from windload.structures.base import Structure
from windload.structures.body.inputs import Body
from windload.structures.mast.inputs import Mast
from windload.structures.ship.inputs import Ship

S = TypeVar("S", bound=Structure)
BuiltInStructure: TypeAlias = Mast | Body | Ship
STRUCTURE_KINDS: dict[str, type[Structure]] = {
    kind.model_fields["kind"].default: kind for kind in get_args(BuiltInStructure)
}
"""By the name that a case's `kind` gives. `register_structure` adds to them."""


def kinds_that_are(ability: type[Structure]) -> str:
    """Their names, for a message."""
    return " or ".join(f'"{name}"' for name, kind in STRUCTURE_KINDS.items() if issubclass(kind, ability))


def require(structure: Structure | None, ability: type[S], asked: str, key: str = "") -> S:
    """The structure, if it has this ability. `asked` completes "a mast cannot be"."""
    if structure is None:
        raise InputError(f"missing: there is no structure to be {asked}", key="structure")
    if not isinstance(structure, ability):
        message = f"a {structure.kind} cannot be {asked}: the structure must be of kind {kinds_that_are(ability)}"
        raise InputError(message, key=key)
    return structure
