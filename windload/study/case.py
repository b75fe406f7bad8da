"""A case: everything that one run needs."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, field_validator, model_validator
from pydantic.json_schema import GenerateJsonSchema

from windload.codes.choices import Codes, check_codes
from windload.core.errors import InputError, Problem
from windload.core.model import InputTable, Label
from windload.core.notices import Notice
from windload.core.units import SiValue
from windload.formats.datafile import data_files
from windload.mooring.inputs import Mooring
from windload.records.case_input import Measured, measured_years
from windload.records.case_wind import allow_measured, filled_keys, with_measured_wind
from windload.structures.base import CodeCovered, Floating
from windload.study.answers import Answers
from windload.study.cross_validation import check_tables
from windload.study.kinds import BuiltInStructure, kinds_that_are, require
from windload.study.project import Project
from windload.study.time_inputs import TimeDomain
from windload.wind.wind import Wind
from windload.windfields.inputs import FieldLayout

FORMAT = 1
# Keys of the schema's $defs that were released, and are not the names of their classes.
_RELEASED_DEFINITIONS = {
    "AsceHill": "windload__codes__asce_site__Hill",
    "EurocodeHill": "windload__codes__en_orography__Hill",
}


@dataclass(frozen=True)
class Origin:
    """The file that a case was read from. Cases are equal whatever their origins."""

    name: str = field(default="", compare=False)
    path: Path | None = field(default=None, compare=False)
    text: str = field(default="", compare=False)
    notices: tuple[Notice, ...] = field(default=(), compare=False)


class Case(InputTable):
    """A windload case: a wind, and the structure that stands in it or a field of it to simulate."""

    format: Annotated[int, Field(strict=True)] = FORMAT
    title: Label = "Untitled"
    project: Project | None = None
    measured: Measured | None = None
    wind: Wind
    structure: Annotated[BuiltInStructure, Field(discriminator="kind")] | None = None
    mooring: Mooring | None = None
    codes: Codes = ()
    field: FieldLayout | None = None
    simulation: TimeDomain | None = None
    answers: Answers = ()

    _origin: Origin = PrivateAttr(default=Origin())

    @model_validator(mode="wrap")
    @classmethod
    def _takes_wind_from_data(cls, given: Any, validate: Any) -> Any:
        return with_measured_wind(given, validate)

    @field_validator("format")
    @classmethod
    def _is_readable(cls, version: int) -> int:
        if version != FORMAT:
            raise ValueError(f"this windload reads format {FORMAT}" + ("; upgrade it" if version > FORMAT else ""))
        return version

    @field_validator("wind")
    @classmethod
    def _is_turbulent(cls, wind: Wind) -> Wind:
        examples = {"turbulence": '{ model = "intensity", intensity = 0.1 }', "spectrum": '{ model = "davenport" }'}
        missing = [role for role in examples if wind.member(role) is None]
        if missing:
            raise InputError(
                Problem(f"missing: give a preset, or one such as {examples[role]}", role) for role in missing
            )
        return wind

    @field_validator("mooring")
    @classmethod
    def _holds_a_floating_body(cls, mooring: Mooring | None, info: ValidationInfo) -> Mooring | None:
        structure = info.data.get("structure")
        if mooring is not None and structure is not None:
            require(structure, Floating, "moored")
        return mooring

    @field_validator("codes")
    @classmethod
    def _cover_the_structure(cls, codes: Codes, info: ValidationInfo) -> Codes:
        years = measured_years(info.data.get("measured"))
        check_codes(codes, info.data.get("structure"), kinds_that_are(CodeCovered), years)
        return codes

    @model_validator(mode="after")
    def _has_what_its_tables_need(self) -> Self:
        check_tables(self)
        return self

    @property
    def origin(self) -> Origin:
        return self._origin

    def read_from(self, origin: Origin) -> Self:
        case = self.model_copy()
        case._origin = origin
        return case

    @property
    def input_files(self) -> list[Path]:
        """The files that no output may replace."""
        return [path for path in (self.origin.path, *(file.path for file in data_files(self))) if path]

    @property
    def data_hashes(self) -> dict[str, str]:
        return {file.name: file.sha256 for file in data_files(self)}

    def to_dict(self) -> dict[str, Any]:
        """The inputs as they were given, in the shape of a case file. `Case(**case.to_dict())` is the same case."""
        from_data = {"wind": set(filled_keys(self.wind))}
        return {"format": self.format} | self.model_dump(
            mode="json", exclude=from_data, exclude_unset=True, exclude_none=True
        )

    @property
    def input_hash(self) -> str:
        """SHA-256 of the inputs and their data. Comments, key order and the file's encoding do not change it."""
        return hashlib.sha256(json.dumps([self.to_dict(), self.data_hashes], sort_keys=True).encode()).hexdigest()


class _SchemaWithUnits(GenerateJsonSchema):
    def encode_default(self, dft: Any) -> Any:
        if isinstance(dft, SiValue):
            return dft.spelt if dft.kind.unit else float(dft)
        return super().encode_default(dft)

    def normalize_name(self, name: str) -> str:
        return _RELEASED_DEFINITIONS.get(name) or super().normalize_name(name)


def case_schema() -> dict[str, Any]:
    """The JSON Schema of a case file, for editors and other programs."""
    schema = Case.model_json_schema(schema_generator=_SchemaWithUnits)
    allow_measured(schema)
    schema["required"] = ["format", *schema["required"]]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema
