"""One number that others published or that a closed form gives, beside what windload computes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from windload.core.sources import Source
from windload.core.text import Text

Origin = Literal["published", "program", "closed-form", "independent"]
Status = Literal["agrees", "known-difference", "fails"]


@dataclass(frozen=True, kw_only=True)
class Row:
    """Numbers are `Value`s, or floats where they have no unit.

    `basis` is where `expected` comes from: a source's print, a closed form or hand calculation, or another program.
    The row holds if `computed` is within `tolerance` (relative) or `margin` (plain SI) of it.

    For a known misprint, `printed` is what the source has, `expected` what it should have, and `note` says why.
    `uses` names the model classes that the row exercises, so that a report can quote the rows for its own models.
    A row that bears on one `part` of a model, and says nothing of the rest, is quoted under that name.

    Rows of one source that name the same `table` count as one item. An `independent` row is a closed-form one whose
    value comes from a separate numerical solution written for this project. A `known_difference` is a miss that
    `note` describes: its allowance only bounds the miss, and it never counts as agreement.
    """

    subject: Text
    basis: Literal["published", "closed-form", "program"]
    source: Source | None
    expected: float
    computed: float
    tolerance: float = 0.0
    margin: float = 0.0
    printed: float | None = None
    note: Text | None = None
    uses: tuple[type, ...] = ()
    part: Text | None = None
    table: str = ""
    independent: bool = False
    known_difference: bool = False

    @property
    def origin(self) -> Origin:
        return "independent" if self.independent else self.basis

    @property
    def is_outside(self) -> bool:
        """Whether the expected value was found by someone outside this project."""
        return self.origin in ("published", "program")

    @property
    def status(self) -> Status:
        if not self.holds:
            return "fails"
        return "known-difference" if self.known_difference else "agrees"

    @property
    def allowed(self) -> float:
        return max(self.tolerance * abs(self.expected), self.margin)

    @property
    def deviation(self) -> float | None:
        """Relative to `expected`, unless that is zero."""
        return (self.computed - self.expected) / abs(self.expected) if self.expected else None

    @property
    def share(self) -> float:
        """The deviation over what is allowed, kept within 2 either way."""
        share = (self.computed - self.expected) / (self.allowed or 1e-300)
        return share if abs(share) <= 2 else -2.0 if share < 0 else 2.0

    @property
    def holds(self) -> bool:
        return bool(abs(self.computed - self.expected) <= self.allowed)


class FollowOn(Text):
    """A subject, such as "Its intensity", that is understood only after the row before it."""

    def __init__(self, subject: Text) -> None:
        super().__init__(subject.template, **subject.parameters)
