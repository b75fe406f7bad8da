"""The list of models and presets."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from windload.core.text import Text
from windload.core.units import TIME
from windload.render.document import Block, Column, Paragraph, Section, Table
from windload.verification.catalogue import CatalogueEntry
from windload.wind.flow import ROLES


def catalogue_blocks(entries: Sequence[CatalogueEntry], presets: dict[str, Any]) -> list[Block]:
    headers = (Text("Name (keys)"), Text("Model and source"), Text("Range"), Text("Evidence"))
    blocks: list[Block] = [
        Section(Text("{role}", role=role), [Table(None, list(map(Column, headers)), list(map(_row, group)))])
        for role, group in groupby(entries, key=lambda entry: entry.role)
    ]
    rows = [[name, *(members[role]["model"] for role in ROLES)] for name, members in presets.items()]
    blocks.append(Section(Text("Presets"), [Table(None, [Column(Text("Name")), *map(Column, ROLES)], rows)]))
    legend = Text(
        "Evidence: original is read in the source cited, secondary is checked against another source, definition "
        "holds by definition, and unconfirmed had no source to check against. The default stability of hino, class "
        "T of the IEC models and the range of the Frøya models are unconfirmed too."
    )
    return [*blocks, Paragraph(legend)]


def _row(entry: CatalogueEntry) -> list[Any]:
    model = entry.model
    name = entry.name or entry.model.__name__
    basis = [Text("mean over {t}", t=TIME(entry.reference_averaging))] if entry.reference_averaging else []
    return [
        Text("{name} ({keys})", name=name, keys=entry.keys) if entry.keys else name,
        Text("{title}; {source}", title=model.title, source=model.source.text) if model.source else model.title,
        [*basis, *(limits.text for limits in model.validity)] or None,
        model.evidence.value,
    ]


def catalogue_tables(entries: Sequence[CatalogueEntry], presets: dict[str, Any]) -> dict[str, Any]:
    """What `--json` prints."""
    models = [
        {
            "role": entry.role,
            "name": entry.name,
            "class": entry.model.__name__,
            "title": entry.model.title,
            "keys": entry.keys,
            "source": entry.model.source and entry.model.source.text,
            "reference": entry.model.source and entry.model.source.reference,
            "evidence": entry.model.evidence.value,
            "averaging": entry.reference_averaging and TIME(entry.reference_averaging),
            "validity": [{"name": one.name, "least": one.least, "most": one.most} for one in entry.model.validity],
        }
        for entry in entries
    ]
    return {"models": models, "presets": presets, "notices": []}
