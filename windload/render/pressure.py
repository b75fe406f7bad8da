"""A code's pressure and its working, for the terminal."""

from __future__ import annotations

from windload.codes.lookup import Lookup
from windload.core.text import Math, Text, as_value
from windload.core.units import BASIC_SPEED
from windload.render.document import Block, Column, Paragraph, Table


def pressure_blocks(found: Lookup) -> list[Block]:
    answer = Text(
        "{symbol} = {pressure} at {z}, by {code} for {speed} and terrain {terrain}.",
        symbol=Math(found.symbol),
        pressure=found.pressure,
        z=found.height,
        code=found.title,
        speed=as_value(found.basic_speed, BASIC_SPEED),
        terrain=found.terrain,
    )
    columns = [Column(Text("Step")), Column(Text("Symbol")), Column(Text("Result"), right=True), Column(Text("Source"))]
    rows = [[step.title, Math(step.symbol), step.result, step.source and step.source.text] for step in found.steps]
    return [Paragraph(answer, strong=True), Paragraph(found.basis), Table(None, columns, rows)]
