"""A code's pressure and its working, for the terminal."""

from __future__ import annotations

from windload.codes.lookup import Lookup
from windload.core.text import Math, Text, as_value
from windload.core.units import BASIC_SPEED
from windload.render.document import Block, Column, Paragraph, Table


def pressure_blocks(lookup: Lookup) -> list[Block]:
    answer = Text(
        "{symbol} = {pressure} at {z}, by {code} for {speed} and terrain {terrain}.",
        symbol=Math(lookup.symbol),
        pressure=lookup.pressure,
        z=lookup.height,
        code=lookup.title,
        speed=as_value(lookup.basic_speed, BASIC_SPEED),
        terrain=lookup.terrain,
    )
    columns = [Column(Text("Step")), Column(Text("Symbol")), Column(Text("Result"), right=True), Column(Text("Source"))]
    rows = [[step.title, Math(step.symbol), step.result, step.source and step.source.text] for step in lookup.steps]
    return [Paragraph(answer, strong=True), Paragraph(lookup.basis), Table(None, columns, rows)]
