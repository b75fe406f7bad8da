"""The nationally determined parameters of EN 1991-1-4."""

from __future__ import annotations

from functools import cache
from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag, ValidationError, field_validator

from windload.codes.base import Capitals
from windload.core.errors import InputError
from windload.core.model import InputTable, Label, QuantityConstraint, default
from windload.core.sources import read_rules
from windload.core.units import DENSITY, LENGTH, NUMBER, SiValue
from windload.core.validation import problems_of
from windload.formats.datafile import DataFile
from windload.formats.decoding import decode
from windload.formats.toml import located, parse_toml

LARGEST_ANNEX = 100_000
_Reduction = Annotated[SiValue, QuantityConstraint(NUMBER, least=0.3, most=1.5)]


@cache
def rules() -> dict[str, Any]:
    return read_rules("en1991_1_4.toml")


class TerrainCategory(InputTable):
    """A row of Table 4.1. `terrain_factor` replaces k_r of (4.5)."""

    name: Annotated[Label, Capitals]
    roughness: Annotated[SiValue, QuantityConstraint(LENGTH, least=1e-5, most=5)]
    minimum_height: Annotated[SiValue, QuantityConstraint(LENGTH, least=0.1, most=50)]
    terrain_factor: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.05, most=0.5)] | None = None

    @field_validator("minimum_height")
    @classmethod
    def _clears_the_roughness(cls, height: SiValue, info: Any) -> SiValue:
        if height < 2 * info.data.get("roughness", 0):
            raise ValueError("it must be at least twice the roughness")
        return height


class NationalAnnex(InputTable):
    """Whatever is left out keeps its recommended value. `gust_multiplier` is the 7 of 1 + 7 Iv."""

    name: Label | None = None
    air_density: Annotated[SiValue, QuantityConstraint(DENSITY, least=0.5, most=2)] = default("1.25 kg/m^3", DENSITY)
    direction_factor: _Reduction = default(1.0)
    season_factor: _Reduction = default(1.0)
    turbulence_factor: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.3, most=2)] = default(1.0)
    gust_multiplier: Annotated[SiValue, QuantityConstraint(NUMBER, least=4, most=10)] = default(7.0)
    probability_shape: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.01, most=1)] = default(0.2)
    probability_exponent: Annotated[SiValue, QuantityConstraint(NUMBER, least=0.1, most=1)] = default(0.5)
    terrains: Annotated[tuple[TerrainCategory, ...], Field(max_length=30)] = ()

    @field_validator("terrains")
    @classmethod
    def _have_their_own_names(cls, terrains: tuple[TerrainCategory, ...]) -> tuple[TerrainCategory, ...]:
        if len({terrain.name for terrain in terrains}) < len(terrains):
            raise InputError("two terrain categories have the same name; give each once")
        return terrains

    @property
    def categories(self) -> dict[str, tuple[float, float, float | None]]:
        """Roughness length, minimum height and any terrain factor, by name."""
        recommended = {name: (z0, lowest, None) for name, (z0, lowest) in rules()["terrain"].items()}
        return recommended | {
            category.name: (float(category.roughness), float(category.minimum_height), category.terrain_factor)
            for category in self.terrains
        }


AnnexOrFile = Annotated[
    Annotated[NationalAnnex, Tag("table")] | Annotated[DataFile, Tag("file")],
    Discriminator(lambda given: "table" if isinstance(given, dict | NationalAnnex) else "file"),
]


def read_annex(file: DataFile) -> NationalAnnex:
    if len(file.content) > LARGEST_ANNEX:
        raise InputError(f"the file is larger than the limit of {LARGEST_ANNEX // 1000} kB", file=file.name)
    text = decode(file.content, file.name)
    tables = parse_toml(text, file.name)
    if not tables.keys() - {"name"}:
        raise InputError("the file sets no parameter, and so has no effect", file=file.name)
    try:
        return NationalAnnex.model_validate(tables)
    except ValidationError as error:
        raise located(InputError(problems_of(error, tables)), text, file.name) from None
