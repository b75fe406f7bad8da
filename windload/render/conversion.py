"""A converted speed and its working, for the terminal."""

from __future__ import annotations

from windload.core.text import Math, Text
from windload.render.document import Block, Column, Paragraph, Table
from windload.wind.conversion import Conversion
from windload.wind.wind import Wind


def conversion_blocks(wind: Wind, conversion: Conversion) -> list[Block]:
    answer = Text(
        "{speed} at {z}, averaged over {t}.", speed=conversion.speed, z=conversion.height, t=conversion.averaging
    )
    given = Text(
        "That is {ratio} times the given {speed} at {z} over {t}. Models: {models}.",
        ratio=conversion.ratio,
        speed=wind.speed.spelt,
        z=wind.height.spelt,
        t=wind.averaging.spelt,
        models=[wind.flow.profile.title, wind.flow.gust.title],
    )
    columns = [Column(Text("Step")), Column(Text("Symbol")), Column(Text("Result"), right=True)]
    rows = [[step.title, Math(step.symbol), step.result] for step in conversion.steps]
    return [Paragraph(answer, strong=True), Paragraph(given), Table(None, columns, rows)]
