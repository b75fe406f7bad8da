"""Released attributes that now have a better name."""

from __future__ import annotations

from typing import Any


class _FormerName(property):
    """A property, so that pydantic does not take it for a field. It is read from a class as from an instance."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        return getattr(owner if instance is None else instance, self._name, self)


def formerly(name: str) -> Any:
    """In a class body, `old: ClassVar[Any] = formerly("new")` keeps programs that use `old` working."""
    return _FormerName(name)
