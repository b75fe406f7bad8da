"""Released attributes that now have a better name."""

from __future__ import annotations

from typing import Any


class _FormerName:
    def __init__(self, name: str) -> None:
        self.name = name

    def __set_name__(self, owner: type, former: str) -> None:
        self._former = former

    def __get__(self, instance: Any, owner: type) -> Any:
        # A subclass that overrides the former name gets here only by `super()`, and must not be given itself.
        overriding = [base for base in owner.__mro__ if self._is_overridden_in(base)]
        holder = owner if instance is None else instance
        return getattr(super(overriding[-1], holder) if overriding else holder, self.name, self)

    def _is_overridden_in(self, base: type) -> bool:
        return vars(base).get(self._former, self) is not self


def formerly(name: str) -> Any:
    """In a class body, `old: ClassVar[Any] = formerly("new")` keeps programs that use `old` working."""
    return _FormerName(name)


def adopt_former_names(subclass: type) -> None:
    """Let what a subclass overrides under a former name be what the package calls under the new one."""
    for base in subclass.__mro__[1:]:
        for former, alias in vars(base).items():
            if isinstance(alias, _FormerName) and former in vars(subclass) and alias.name not in vars(subclass):
                setattr(subclass, alias.name, vars(subclass)[former])
