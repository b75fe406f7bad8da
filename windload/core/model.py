"""The frozen classes that are at once the Python API and the case-file schema."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import InitErrorDetails, core_schema

from windload.core import units
from windload.core.errors import InputError
from windload.core.former_names import adopt_former_names
from windload.core.notices import notify
from windload.core.sources import Evidence, Source
from windload.core.text import Style, Text
from windload.core.units import QuantityKind, SiValue
from windload.core.validation import one_of, problems_of

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)


@dataclass(frozen=True)
class QuantityConstraint:
    """Marks a field as a quantity of one kind, within bounds in plain SI. The field then holds a `SiValue`."""

    kind: QuantityKind
    least: float | None = None
    above: float | None = None
    most: float | None = None

    def read(self, given: Any) -> SiValue:
        value = units.to_value(given, self.kind)
        if self.least is not None and value < self.least:
            raise ValueError(f"it must be at least {self._shown(self.least)}")
        if self.above is not None and value <= self.above:
            raise ValueError(f"it must be above {self._shown(self.above)}")
        if self.most is not None and value > self.most * (1 + 1e-12):
            raise ValueError(f"it must be at most {self._shown(self.most)}")
        return value

    def _shown(self, bound: float) -> str:
        return Style().value(self.kind(bound))

    def _dump(self, value: float) -> str | float:
        return units.to_value(value, self.kind).spelt if self.kind.unit else float(value)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        serializer = core_schema.plain_serializer_function_ser_schema(self._dump)
        return core_schema.no_info_plain_validator_function(self.read, serialization=serializer)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        if not self.kind.unit:
            return {"type": ["number", "string"]}
        return {"type": "string", "format": "quantity", "examples": [self.kind.example]}


def _one_line(text: str) -> str:
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in text) or not text.strip():
        raise ValueError("expected one line of visible text")
    return text


def as_list(given: Any) -> Any:
    """Let a single value stand for a list of one, and an array quantity for the list of its items."""
    if units.is_quantity(given):
        return list(given) if np.ndim(given.magnitude) else [given]
    return [given] if isinstance(given, str | int | float) else given


# The bounds catch slips of unit and sign, and keep the arithmetic finite.
Length = Annotated[SiValue, QuantityConstraint(units.LENGTH, above=0, most=5000)]
Height = Annotated[SiValue, QuantityConstraint(units.LENGTH, least=0, most=2000)]
PositiveHeight = Annotated[SiValue, QuantityConstraint(units.LENGTH, least=0.01, most=2000)]
Position = Annotated[SiValue, QuantityConstraint(units.LENGTH, least=-10_000, most=10_000)]
Area = Annotated[SiValue, QuantityConstraint(units.AREA, above=0, most=1e7)]
Angle = Annotated[SiValue, QuantityConstraint(units.ANGLE, least=-2 * np.pi - 1e-12, most=2 * np.pi)]
WindSpeed = Annotated[SiValue, QuantityConstraint(units.SPEED, least=0.1, most=150)]
Frequency = Annotated[SiValue, QuantityConstraint(units.FREQUENCY, least=0, most=1000)]
Drag = Annotated[SiValue, QuantityConstraint(units.NUMBER, above=0, most=10)]
DampingRatio = Annotated[SiValue, QuantityConstraint(units.NUMBER, least=1e-4, most=0.3)]
Label = Annotated[str, Field(max_length=300), AfterValidator(_one_line)]
OneOrMore = BeforeValidator(as_list)


def default(typed: str | float, kind: QuantityKind = units.NUMBER) -> SiValue:
    """A field's default, written in the kind's core unit so that importing a model does not load pint."""
    return units.to_value(typed, kind)


class _RaisesInputError(ModelMetaclass):
    # Not __init__: pydantic would call that for nested tables too, and stop at the first faulty one.
    def __call__(cls, *positional: Any, **given: Any) -> Any:
        try:
            return super().__call__(*positional, **given)
        except ValidationError as error:
            raise InputError(problems_of(error, given)) from None


class InputTable(BaseModel, metaclass=_RaisesInputError):
    """A table of a case file: frozen, with no unknown keys."""

    model_config = ConfigDict(frozen=True, defer_build=True, use_attribute_docstrings=False)

    @model_validator(mode="wrap")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any, validate: Any) -> Any:
        """As pydantic's own "forbid", but the message can offer this table's keys."""
        unknown = [key for key in given if key not in cls.model_fields] if isinstance(given, Mapping) else []
        if not unknown:
            return validate(given)
        faults: list[Any] = [
            InitErrorDetails(
                type="value_error",
                loc=(key,),
                input=given[key],
                ctx={"error": InputError(f"unknown key; {one_of(key, cls.model_fields)}")},
            )
            for key in unknown
        ]
        try:
            validate({key: item for key, item in given.items() if key not in unknown})
        except ValidationError as error:
            faults += error.errors()
        raise ValidationError.from_exception_data(cls.__name__, faults)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        described = handler(schema)
        handler.resolve_ref_schema(described)["additionalProperties"] = False
        return described

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        adopt_former_names(cls)

    def replace(self, **changes: Any) -> Self:
        """A copy with some keys changed, checked like a new one."""
        return type(self)(**({name: getattr(self, name) for name in self.model_fields_set} | changes))

    def model_post_init(self, context: Any) -> None:
        # A union's tag has a default for Python's sake, but a saved table cannot be read back without it.
        self.__pydantic_fields_set__.update(TAGS & type(self).model_fields.keys())


TAGS = frozenset({"code", "model", "kind", "shape"})


@dataclass(frozen=True)
class Range:
    """The span of one quantity over which a model was fitted."""

    name: str
    label: Text
    least: SiValue
    most: SiValue

    @property
    def text(self) -> Text:
        return Text("{label} from {least} to {most}", label=self.label, least=self.least, most=self.most)


class Model(InputTable):
    """A published model: its parameters, its formula on plain SI arrays, its source, range and evidence."""

    role: ClassVar[str]
    """The key of a wind that takes the model, or else its subject: `windload models` lists it under this."""
    title: ClassVar[Text]
    source: ClassVar[Source | None] = None
    evidence: ClassVar[Evidence]
    validity: ClassVar[tuple[Range, ...]] = ()

    def notify_use(self, **used: Any) -> None:
        """Give one notice if the model is unconfirmed, and one if any of `used` leaves the range of that name."""
        if self.evidence is Evidence.UNCONFIRMED:
            notify("unconfirmed", Text("{model} is unconfirmed: no source for it was seen.", model=self.title))
        beyond = []
        for limits in self.validity:
            values = np.ravel(used.get(limits.name, ()))
            outside = [values.min()] if values.size and values.min() < limits.least * (1 - 1e-9) else []
            outside += [values.max()] if values.size and values.max() > limits.most * (1 + 1e-9) else []
            if outside:
                here = [limits.least.kind(number) for number in outside]
                beyond.append(Text("{range} (here {here})", range=limits.text, here=here))
        if beyond:
            text = Text("{model} is extrapolated. It holds for {ranges}.", model=self.title, ranges=beyond)
            notify("extrapolation", text)
