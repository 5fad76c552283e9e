"""Reads what datapackage.json says about a package's tables and sources."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from railbook.errors import InputError

FILE_NAME = "datapackage.json"
FORMAT = 1
"""The layout of the files. It rises only when an older Railbook would misread them."""
_UNDATED = {"zh-hans": "日期不详", "zh-hant": "日期不詳"}


class Column(NamedTuple):
    name: str
    type: str
    unit: str
    labels: Mapping[str, str]
    required: bool = False

    def label(self, language: str = "en") -> str:
        return self.labels.get(language, self.name)


class TableInfo(NamedTuple):
    name: str
    titles: Mapping[str, str]
    descriptions: Mapping[str, str]
    key: tuple[str, ...]
    columns: Mapping[str, Column]
    references: Mapping[str, tuple[str, ...]] = {}
    """The fields of each foreign key, by the table that it leads to."""
    files: Mapping[str, str] = {}
    """The hash that is declared for each of its files, by name."""


class Source(NamedTuple):
    """A catalog that the package was made from."""

    id: str
    vendor: str
    title: str
    language: str
    sha256: str
    edition: str = ""
    published: str = ""
    """`YYYY` or `YYYY-MM`."""
    url: str = ""
    supersedes: str = ""
    """The ids of its older editions, separated by spaces."""
    title_zh_hans: str = ""
    title_zh_hant: str = ""

    def title_in(self, language: str) -> str:
        return {"zh-hans": self.title_zh_hans, "zh-hant": self.title_zh_hant}.get(language) or self.title

    def dating(self, language: str = "en") -> str:
        """Name the catalog's edition and date, such as `511E, 2016-05` or `undated`."""
        return ", ".join(filter(None, [self.edition, self.published or _UNDATED.get(language, "undated")]))

    def label(self, language: str = "en") -> str:
        return f"{self.title_in(language)} ({self.dating(language)})"


class Descriptor(NamedTuple):
    version: str
    tables: Mapping[str, TableInfo]
    sources: Mapping[str, Source]
    vendors: Mapping[str, dict[str, Any]]


def damaged(path: Path, cause: str) -> InputError:
    return InputError(
        f"{path}: {cause}. The data package is damaged: write it again with `railbook extract`."
    )


def read_descriptor(folder: Path) -> Descriptor:
    """Read a folder's datapackage.json.

    Raise an InputError if it is missing, damaged or of a newer format.
    """
    path = folder / FILE_NAME
    if not path.is_file():
        raise InputError(
            f"{folder}: no data package here ({FILE_NAME} is missing). "
            "Name the folder that `railbook extract` wrote."
        )
    try:
        content = json.loads(path.read_bytes())
        _check_format(path, content)
        return Descriptor(
            content["version"],
            {resource["name"]: _table(resource) for resource in content["resources"]},
            {source["id"]: _source(source) for source in content["sources"]},
            {vendor: _profile(profile) for vendor, profile in content.get("vendors", {}).items()},
        )
    except (ValueError, RecursionError) as error:
        raise damaged(path, f"not valid JSON ({error})") from error
    except KeyError as error:
        raise damaged(path, f"{error} is missing") from error
    except (TypeError, AttributeError) as error:
        raise damaged(path, "not laid out as Railbook writes it") from error


def _check_format(path: Path, content: Any) -> None:
    if "railbookFormat" not in content:
        raise InputError(f"{path}: this data package was not written by Railbook.")
    if content["railbookFormat"] > FORMAT:
        raise InputError(
            f"{path}: the package has format {content['railbookFormat']}, and this Railbook reads up to "
            f"format {FORMAT}. Upgrade Railbook."
        )


def _profile(profile: dict[str, Any]) -> dict[str, Any]:
    if not all(isinstance(notice["text"]["en"], str) for notice in profile.get("notices", ())):
        raise TypeError
    return profile


def _source(listed: dict[str, Any]) -> Source:
    given = Source._field_defaults | listed
    return Source(*(str(given[name]) for name in Source._fields))


def _table(resource: dict[str, Any]) -> TableInfo:
    schema = resource["schema"]
    columns = {
        field["name"]: Column(
            field["name"],
            field["type"],
            field.get("unit", ""),
            field["descriptions"],
            bool(field.get("constraints", {}).get("required")),
        )
        for field in schema["fields"]
    }
    name = resource["name"]
    return TableInfo(
        name,
        resource["titles"],
        resource["descriptions"],
        tuple(schema["primaryKey"]),
        columns,
        {key["reference"]["resource"]: tuple(key["fields"]) for key in schema.get("foreignKeys", ())},
        {f"{name}.csv": resource.get("hash", ""), f"{name}.json": resource.get("json", {}).get("hash", "")},
    )
