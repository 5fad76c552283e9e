"""Declares facts.toml: what a catalog says in words, which its snapshot does not keep.

Each fact has its place.
"""

# ruff: noqa: RUF012 (pydantic copies defaults)
import math
import sys
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from functools import cache, partial
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import AfterValidator, Field, create_model, model_validator

from railbook import registry
from railbook.records import FLAG_COLUMNS, Value
from railbook.store.checked import Checked, Names, Pattern, Text

FILE_NAME = "facts.toml"
_BOOKKEEPING = ("catalogs", *FLAG_COLUMNS)
_TYPES: dict[str, tuple[tuple[type, ...], str]] = {
    "number": ((int, float), "a number"),
    "integer": ((int,), "a whole number"),
    "string": ((str,), "text in quotes"),
    "boolean": ((bool,), "true or false"),
}


class Statement(Checked):
    """Where something is said, or why it is only assumed."""

    line: Annotated[int, Field(ge=1)] | None = None
    """Where the catalog says it."""
    page: Annotated[int, Field(ge=1)] | None = None
    """Where the catalog says it."""
    hash: Annotated[str, Field(pattern="^([0-9a-f]{12})?$")] = ""
    """A fingerprint of the sentence. `add` prints it, and reports when the sentence has gone."""
    section: str = ""
    """Where the catalog says it."""
    assumed: str = ""
    """Why the catalog does not settle the values. They are flagged as in doubt."""
    inferred: str = ""
    """Why the values are safe to use, though the catalog does not state them."""

    @property
    def place(self) -> str:
        return f"line {self.line}" if self.line else f"page {self.page}" if self.page else self.section


def fitting(field: registry.Field, value: Any) -> Any:
    """Return the value if the column can hold it, and raise a ValueError that says what it must be if not."""
    types, wanted = _TYPES[field.type]
    if type(value) in types:
        wanted = ""
        if field.choices and value not in field.choices:
            wanted = " or ".join(f'"{choice}"' for choice in field.choices)
        elif field.minimum is None and isinstance(value, float) and not math.isfinite(value):
            wanted = "a number"
        elif field.minimum is not None and not field.minimum <= value <= (
            field.maximum or sys.float_info.max
        ):
            wanted = f"at least {field.minimum}" + (f" and at most {field.maximum}" if field.maximum else "")
    if wanted:
        raise ValueError(f"must be {wanted}, not {value!r}")
    return value


@cache
def series_fields() -> Mapping[str, registry.Field]:
    """Return the columns that a fact about a series can fill."""
    tables = [registry.tables()[name] for name in ("load_directions", "series")]
    return {
        name: field
        for table in tables
        for name, field in table.fields.items()
        if name not in (*table.key, *_BOOKKEEPING)
    }


class _AboutSeries(Statement):
    series: Names = []
    """The series that it speaks of. The default is all."""
    catalog: str = ""
    """The catalog that says it, if that is another."""
    directions_like: Text | None = None
    """The series whose ratings by direction stand in for missing ones, flagged."""
    stainless_suffix: Pattern | None = None
    """A pattern for the suffixes of the stainless models."""

    def values(self) -> dict[str, Value]:
        names = [*series_fields(), "directions_like", "stainless_suffix"]
        return {name: getattr(self, name) for name in names if name in self.model_fields_set}


if TYPE_CHECKING:
    SeriesFact = _AboutSeries
else:
    SeriesFact = create_model(
        "SeriesFact",
        __base__=_AboutSeries,
        **{
            name: (Annotated[Any, AfterValidator(partial(fitting, field))], None)
            for name, field in series_fields().items()
        },
    )


def column(table: str, field: str) -> AfterValidator:
    return AfterValidator(partial(fitting, registry.tables()[table].fields[field]))


def field_of(*tables: str) -> AfterValidator:
    """Make a validator that accepts the name of a column of these tables, or several names joined by ×."""

    def check(names: str) -> str:
        known = [name for table in tables for name in registry.tables()[table].fields]
        for name in names.split(" × "):
            if name not in known:
                advice = "".join(f". Did you mean '{one}'?" for one in get_close_matches(name, known, n=1))
                raise ValueError(f"cannot name '{name}', which is no column of `{tables[0]}`{advice}")
        return names

    return AfterValidator(check)


class PreloadSymbols(Statement):
    """What the preload symbols mean in a series' order code."""

    series: Names
    classes: dict[str, Annotated[str, column("preloads", "preload_class")]]


class GradesNotMade(Statement):
    """Grades that a shared table prints, but that these series do not have."""

    series: Names
    grades: Names


class LevelSpan(Statement):
    """The distance between two rails that the allowed level errors refer to."""

    span_mm: Annotated[float, Field(gt=0)]
    rails: Pattern | None = None


_ByOption = dict[Annotated[str, field_of("rail_options")], Text]


class OptionNote(Statement):
    """A footnote to a matrix of options."""

    series: Names = []
    sizes: _ByOption = {}
    """For a cell that refers to the note: the sizes that take the option, or "some" block types."""
    also: _ByOption = {}
    """Sizes that take the option whatever their cell shows."""
    only: _ByOption = {}
    """The series outside which no guide takes the option."""


def _holds_values(name: str) -> str:
    known = [table.name for table in registry.tables().values() if table.holds_catalog_values]
    if name not in known:
        advice = "".join(f". Did you mean '{one}'?" for one in get_close_matches(name, known, n=1))
        raise ValueError(f"must name a table of the package, not '{name}'{advice}")
    return name


class _AboutTable(Statement):
    table: Annotated[str, AfterValidator(_holds_values)]

    def _field(self, name: str) -> registry.Field:
        fields = registry.tables()[self.table].fields
        if name not in fields or name in ("vendor", *_BOOKKEEPING):
            advice = "".join(f". Did you mean '{one}'?" for one in get_close_matches(name, fields, n=1))
            raise ValueError(f"`{self.table}` has no column '{name}'{advice}")
        return fields[name]


class Values(_AboutTable):
    """Values for the rows of any table. `set` also holds the parts of the key that no model gives."""

    series: Names = []
    """The series whose rows get the values."""
    models: Pattern | None = None
    """Instead of `series`, a pattern for the start of the models' names."""
    set: dict[str, Any]
    """The values, by column."""

    @model_validator(mode="after")
    def _fit_their_columns(self) -> Self:
        for name, value in self.set.items():
            field = self._field(name)
            try:
                fitting(field, value)
            except ValueError as error:
                raise ValueError(f"'{name}' {error}") from None
        return self


class Limit(_AboutTable):
    """A note that empties printed values, or with `doubt` flags them. The patterns fit a row's whole name."""

    fields: Names
    """The printed columns that the note limits."""
    rows: Pattern = ".*"
    """A pattern for the rows concerned."""
    only: Pattern | None = None
    """Among the rows, those for which the printed value does hold."""
    doubt: str = ""
    """A reason to flag the other rows, which otherwise get a dash."""

    @model_validator(mode="after")
    def _name_columns(self) -> Self:
        for name in self.fields:
            self._field(name)
        return self


class Facts(Checked):
    format: int = 1
    facts: list[SeriesFact] = []
    """Facts about series."""
    preloads: list[PreloadSymbols] = []
    """What a series' preload symbols mean."""
    grades_not_made: list[GradesNotMade] = []
    """Grades of a shared table that some series lack."""
    level_spans: list[LevelSpan] = []
    """The rail spacing that the allowed level errors refer to."""
    option_notes: list[OptionNote] = []
    """Footnotes to a table of options."""
    values: list[Values] = []
    """Values for any table of the package."""
    limits: list[Limit] = []
    """Notes that a printed column holds only for some models."""

    def statements(self) -> Iterator[tuple[tuple[str, int], Statement]]:
        """Yield every statement of the file, with the key and position that lead to it."""
        for topic, listed in self:
            for position, statement in enumerate(listed if isinstance(listed, list) else ()):
                yield (topic, position), statement
