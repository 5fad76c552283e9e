"""Opens a data package, and reads each of its tables when it is first asked for."""

from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.locations import bundled, data_folder
from railbook.model_names import canonical
from railbook.package.descriptor import FILE_NAME, Source, TableInfo, read_descriptor
from railbook.package.empty_cells import EmptyReason, Reasons, listed_reasons, reasons_from_observations
from railbook.package.flags import flagged_fields
from railbook.package.mentions import advice
from railbook.package.suggestions import did_you_mean
from railbook.package.table_file import read_rows
from railbook.records import Row, indexed, subject_of

_DROPPED = {
    "en": "{model} may be discontinued or renamed: the newer {catalog} does not list it.",
    "zh-hans": "{model} 可能已停产或更名：较新的 {catalog} 未收录该型号。",
    "zh-hant": "{model} 可能已停產或更名：較新的 {catalog} 未收錄該型號。",
}


class Package:
    """A data package in a folder, with look-ups of its rows and of what is known about each.

    Rows are shared between callers: copy one before changing it.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.version, self.tables, self.sources, self._profiles = read_descriptor(folder)
        self._rows: dict[str, list[Row]] = {}
        self._indexes: dict[tuple[str, ...], dict[tuple[Any, ...], list[Row]]] = {}

    def table(self, name: str) -> TableInfo:
        if name not in self.tables:
            raise InputError(f"{self.folder}: no table '{name}'.{did_you_mean(name, self.tables)}")
        return self.tables[name]

    def rows(self, table: str) -> list[Row]:
        if table not in self._rows:
            self._rows[table] = read_rows(self.folder, self.table(table))
        return self._rows[table]

    def where(self, table: str, /, **equal: Any) -> list[Row]:
        """Return the rows with these values, through an index that is built on first use."""
        name = (table, *equal)
        if name not in self._indexes:
            self._indexes[name] = indexed(self.rows(table), equal)
        return self._indexes[name].get(tuple(equal.values()), [])

    def block(self, model: str, vendor: str | None = None) -> Row:
        """Return a model's row in `blocks`, however its name was typed.

        The name may start with its vendor's.
        """
        name = canonical(model)
        blocks = self.rows("blocks")
        if vendor is not None:
            vendors = sorted({row["vendor"] for row in blocks})
            blocks = [row for row in blocks if canonical(row["vendor"]) == canonical(vendor)]
            if not blocks:
                raise InputError(
                    f"No vendor '{vendor}'. The package has {', '.join(vendors)}.{advice(self, model)}"
                )
        found = [row for row in blocks if row["model"] == name] or [
            row for row in blocks if _bare(name) in (_bare(row["model"]), _bare(row["vendor"] + row["model"]))
        ]
        if not found:
            hint = advice(self, model) or did_you_mean(name, (row["model"] for row in blocks))
            raise InputError(f"No model '{model}'.{hint}")
        if len(found) > 1:
            names = " or ".join(f"'{row['vendor']} {row['model']}'" for row in found)
            raise InputError(f"'{model}' names several models. Write {names}.")
        return found[0]

    def subject(self, table: str, row: Row) -> str:
        """Return the row's name in `observations`, `findings` and `comparisons`."""
        return subject_of(tuple(row[field] for field in self.table(table).key))

    def findings(self, table: str, row: Row) -> list[Row]:
        return self.where("findings", table=table, vendor=row["vendor"], subject=self.subject(table, row))

    def flag_reasons(self, table: str, row: Row) -> dict[str, str]:
        """Return, for each of the row's flagged fields, why it is flagged and what was done."""
        reasons = {}
        for field in flagged_fields(row):
            own = [found for found in self.findings(table, row) if found["field"] == field and found["flags"]]
            sentences = [found[part] for part in ("detail", "resolution") for found in own]
            reasons[field] = " ".join(dict.fromkeys(sentences))
        return reasons

    def observations(self, table: str, row: Row) -> list[Row]:
        """Return the printed values behind one row. For many rows, use `where`, which reads the file once."""
        wanted = {"subject": self.subject(table, row), "table": table, "vendor": row["vendor"]}
        return read_rows(self.folder, self.table("observations"), **wanted)

    def empty_reason(self, table: str, row: Row, field: str) -> EmptyReason | None:
        """Tell why a cell is empty, or return None if it has a value."""
        return (
            None
            if row.get(field) is not None
            else self.empty_reasons(table, row).get(field, "not applicable")
        )

    def empty_reasons(self, table: str, row: Row) -> dict[str, EmptyReason]:
        """Return `dash` or `lost` for each empty field of the row that is one of the two."""
        lost: dict[str, EmptyReason] = dict.fromkeys(flagged_fields(row), "lost")
        reasons = lost | self._empty_reasons.get((table, row["vendor"], self.subject(table, row)), {})
        return {
            field: reason
            for field, reason in reasons.items()
            if row.get(field) is None and reason != "not applicable"
        }

    @cached_property
    def _empty_reasons(self) -> Reasons:
        if "empty_cells" in self.tables:
            return listed_reasons(self.rows("empty_cells"))
        return reasons_from_observations(self.folder, self.tables)

    def sources_of(self, row: Row) -> list[Source]:
        """Return the catalogs that print the row, without those that another of them supersedes."""
        printing = [
            self.sources[name] for name in (row.get("catalogs") or "").split() if name in self.sources
        ]
        superseded = {name for source in printing for name in source.supersedes.split()}
        return [source for source in printing if source.id not in superseded]

    def dropped_by(self, block: Row) -> Source | None:
        """Return the newer edition that no longer lists the model."""
        return self.sources.get(block.get("dropped_by") or "")

    def reference(self) -> "Package":
        """Return the bundled package, whose models the rules for other names were checked against."""
        folder = bundled("normalized")
        is_other = (folder / FILE_NAME).is_file() and self.folder.resolve() != folder.resolve()
        return _bundled_package() if is_other else self

    def vendor_profiles(self) -> dict[str, dict[str, Any]]:
        """Return the profile of every vendor, with or without a catalog, by name.

        The bundled package's stand in for missing ones.
        """
        own = set(map(canonical, self._profiles))
        borrowed = {name: found for name, found in _bundled_profiles().items() if canonical(name) not in own}
        return {**borrowed, **self._profiles}

    def vendor_profile(self, vendor: str) -> dict[str, Any]:
        """Return what the calculators and the decoder know of a vendor, or an empty dict."""
        return _profile_in(self._profiles, vendor) or _profile_in(_bundled_profiles(), vendor)

    def vendor_rails(self, vendor: str) -> dict[str, Any]:
        """Return the vendor's `rails.toml`. A package from before that file borrows the bundled one."""
        own = self.vendor_profile(vendor)
        return dict((own if "rails" in own else _profile_in(_bundled_profiles(), vendor)).get("rails", {}))

    def notices(self, block: Row, language: str = "en") -> list[str]:
        """Return the notices that must be given wherever the model is shown, sized or compared."""
        texts = [
            notice["text"].get(language) or notice["text"]["en"]
            for notice in self.vendor_profile(block["vendor"]).get("notices", ())
            if self._concerns(notice, block)
        ]
        if newer := self.dropped_by(block):
            sentence = _DROPPED.get(language, _DROPPED["en"])
            texts.append(sentence.format(model=block["model"], catalog=newer.label(language)))
        return texts

    def _concerns(self, notice: Mapping[str, Any], block: Row) -> bool:
        """Tell whether a vendor's notice applies to a block.

        One that quotes newer ratings no longer applies to the models of a catalog that has them.
        """
        if notice.get("series") and block["series"] not in notice["series"]:
            return False
        re_rated = [
            self.where("blocks", vendor=block["vendor"], model=model, **rated)
            for model, rated in (notice.get("ratings") or {}).items()
        ]
        own = set(self.sources_of(block))
        return not (re_rated and all(rows and own & set(self.sources_of(rows[0])) for rows in re_rated))


@cache
def _bundled_package() -> Package:
    return Package(bundled("normalized"))


@cache
def _bundled_profiles() -> Mapping[str, dict[str, Any]]:
    folder = bundled("normalized")
    return read_descriptor(folder).vendors if (folder / FILE_NAME).is_file() else {}


def _profile_in(profiles: Mapping[str, dict[str, Any]], vendor: str) -> dict[str, Any]:
    return next((found for name, found in profiles.items() if canonical(name) == canonical(vendor)), {})


def open_package(folder: Path | None = None) -> Package:
    """Open the package in `folder`; by default that in ./normalized, else the bundled one."""
    return Package(data_folder(folder))


def _bare(name: str) -> str:
    """Drop a name's dashes, underscores and spaces, since some people write `SHS25C` as `SHS-25C`."""
    return name.upper().replace("-", "").replace("_", "").replace(" ", "")
