"""What the rows on made-up data share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from windload.core.text import Text
from windload.core.units import NUMBER, QuantityKind, is_quantity
from windload.verification.row import Row


def csv_of(header: str, *columns: Iterable[Any]) -> bytes:
    lines = (",".join(map(str, cells)) for cells in zip(*columns, strict=True))
    return "\n".join([header, *lines, ""]).encode()


def closed_form(
    subject: Text, expected: float, computed: Any, tolerance: float, kind: QuantityKind = NUMBER, **more: Any
) -> Row:
    """`expected` is what the data were made to give. `computed` is a quantity, or a number in plain SI."""
    number = computed.to_base_units().magnitude if is_quantity(computed) else computed
    return Row(
        subject=subject,
        basis="closed-form",
        source=None,
        expected=kind(expected),
        computed=kind(float(number)),
        tolerance=tolerance,
        **more,
    )
