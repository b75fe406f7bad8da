"""What a report is made of, before it is HTML, PDF or terminal text.

Content is anything that `Style.pieces` can show: a Text, a Value, a quantity, a number, a user's str, or a list.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from windload.core.notices import Notice
from windload.core.sources import Source
from windload.core.steps import Step
from windload.core.text import Text
from windload.core.units import QuantityKind

if TYPE_CHECKING:
    from windload.render.figures import Canvas
    from windload.study.project import Project


Glossary: TypeAlias = dict[str, Text | tuple[Text, QuantityKind]]
"""The meanings of symbols. One that is the result of a step needs none if the step's title will do.

"D&v_g" is D in a step that also holds v_g, and "F_i" covers F_1, F_2 and so on. A symbol that stands in sentences
alone comes with its kind.
"""


@dataclass(frozen=True)
class Paragraph:
    text: Text
    strong: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]


@dataclass(frozen=True)
class Steps:
    steps: Sequence[Step]


@dataclass(frozen=True)
class Column:
    """With a `kind`, cells are numbers under a unit in the header. Without, each cell is content that stands alone."""

    header: Any
    kind: QuantityKind | None = None
    right: bool = False


@dataclass(frozen=True)
class Table:
    """A cell may be None for no value. `marked` rows stand out; `sources` join the references."""

    caption: Text | None
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    marked: Sequence[int] = ()
    sources: Sequence[Source] = ()


@dataclass(frozen=True)
class Figure:
    """`draw` is called with a canvas as wide as the text and `height` millimetres high."""

    caption: Text
    draw: Callable[[Canvas], None]
    height: float = 65


@dataclass(frozen=True)
class Section:
    """The letters of a main section that has `symbols` join the document's list of symbols."""

    title: Text
    blocks: Sequence[Block]
    symbols: Glossary | None = None


Block: TypeAlias = Paragraph | Bullets | Steps | Table | Figure | Section


@dataclass(frozen=True)
class Document:
    """Page one holds the title block, `summary` and `notices`. References are gathered from the sources cited."""

    kind: Text
    title: Text | str
    identity: Sequence[tuple[Text, Any]]
    summary: Sequence[Block]
    notices: Sequence[Notice]
    sections: Sequence[Section]
    footer: str = ""
    project: Project | None = None  # with one, the title block has boxes to sign

    def blocks(self) -> Iterator[Block]:
        return walk([*self.summary, *self.sections])


@dataclass(frozen=True)
class Chapter:
    """What one stage of a run adds to the outputs. `summary` goes on page one and, with `terminal`, to the terminal.

    `symbols` explains the letters of its sections. `check_origins` has, by a check's code, the steps and tables that
    page one cites for its demand and its limit.
    """

    summary: Sequence[Block] = ()
    terminal: Sequence[Block] = ()
    sections: Sequence[Section] = ()
    assumptions: Sequence[Text] = ()
    csv: dict[str, Callable[[], bytes]] = field(default_factory=dict)
    symbols: Glossary = field(default_factory=dict)
    check_origins: Mapping[str, Sequence[Step | Table | None]] = field(default_factory=dict)


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)
