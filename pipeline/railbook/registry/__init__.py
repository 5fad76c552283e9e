"""Loads the field registry: every published table and column, declared once in `tables/NAME.toml`.

Start at `tables`, which returns the declarations. The pandera schemas, datapackage.json, the data dictionary
and the site's labels derive from them.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

LANGUAGES = ("en", "zh-hans", "zh-hant")
_FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Field:
    name: str
    type: Literal["number", "integer", "string", "boolean", "any"]
    description: Mapping[str, str]
    """By language, and short enough to head a column."""
    unit: str = ""
    required: bool = False
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    """Header words that mean this field at any vendor."""


@dataclass(frozen=True)
class ForeignKey:
    fields: tuple[str, ...]
    """Named alike in both tables."""
    table: str


@dataclass(frozen=True)
class TableDefinition:
    """A published table's titles, key, columns and foreign keys, as its TOML file declares them."""

    name: str
    title: Mapping[str, str]
    description: Mapping[str, str]
    key: tuple[str, ...]
    fields: Mapping[str, Field]
    foreign_keys: tuple[ForeignKey, ...]

    @property
    def holds_catalog_values(self) -> bool:
        """Tell a table of catalog values from one that describes the extraction, such as `findings`."""
        return "flagged_fields" in self.fields


@cache
def tables() -> Mapping[str, TableDefinition]:
    """Return the definition of every published table, by its name."""
    shared = _load(_FOLDER / "shared_fields.toml")
    paths = sorted((_FOLDER / "tables").glob("*.toml"))
    return {path.stem: _table(path.stem, _load(path), shared) for path in paths}


def _load(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def _table(name: str, declared: dict[str, Any], shared: dict[str, Any]) -> TableDefinition:
    """Build a table's declaration from its TOML file, completing each field from `shared_fields.toml`."""
    key = tuple(declared["key"])
    fields = declared["fields"] | ({"flag_kinds": {}} if "flagged_fields" in declared["fields"] else {})
    return TableDefinition(
        name=name,
        title=_by_language(declared["title"]),
        description=_by_language(declared["description"]),
        key=key,
        fields={
            field: _field(field, {"required": field in key, **shared.get(field, {}), **own})
            for field, own in fields.items()
        },
        foreign_keys=tuple(
            ForeignKey(tuple(fields), table) for table, fields in declared.get("references", {}).items()
        ),
    )


def _field(name: str, declared: dict[str, Any]) -> Field:
    return Field(
        name=name,
        type=declared.get("type", "number"),
        description=_by_language(declared["description"]),
        unit=declared.get("unit", ""),
        required=declared["required"],
        minimum=declared.get("minimum"),
        maximum=declared.get("maximum"),
        choices=tuple(declared.get("choices", ())),
        aliases=tuple(declared.get("aliases", ())),
    )


def _by_language(texts: list[str]) -> dict[str, str]:
    return dict(zip(LANGUAGES, texts, strict=True))
