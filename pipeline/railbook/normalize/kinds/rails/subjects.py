"""Finds the rails that a table, and each of its rows, is about."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbook.normalize.kinds.rails.headers import Rows
from railbook.normalize.labels import Scope, labels_of, rails_of, report_missed, series_of
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet

STANDARD = "standard"

_SIZE = re.compile(r"(?<![A-Z0-9.])([0-9]{1,6}) ?([A-Z]*)")
_TITLE = re.compile(r"([A-Z]{2,8}) ?- ?([0-9]{1,3}(?:, ?[0-9]{1,3})*)")
_SIZES = re.compile(r"(?:[0-9]{1,6}(?![0-9.])(?: ?[A-Z][A-Z/]*)?[ ,、\n]*)+")


class Subject(NamedTuple):
    vendor: str
    rail: str
    variant: str


class RailRow(NamedTuple):
    subjects: list[Subject]
    cells: Sequence[Cell]
    shift: int
    """How many columns too far to the right the row stands."""


def scope_of(sheet: Sheet, models: ModelIndex) -> Scope:
    """Return the models that a hint or the captions name.

    A table without a title goes on from the one before.
    """
    labels = labels_of(sheet, models)
    if covers := hinted(sheet, "covers"):
        return labels.scope(covers) or tuple(labels.models(covers))
    if titled := title_in_header(sheet):
        return labels.scope(titled[1])
    # A long list of series runs over several lines.
    captions = "\n".join(sheet.captions).replace(",\n", ",").split("\n")
    scope = next(filter(None, map(labels.scope, reversed(captions))), ()) or labels.caption_scope(sheet)
    untitled = len(sheet.captions) <= bool(sheet.unit)
    if not scope and untitled and sheet.previous:
        return labels.caption_scope(sheet.previous)
    return scope


def title_in_header(sheet: Sheet) -> re.Match[str] | None:
    """Match a title in the first row that gives a series and its sizes, such as `HG - 15, 20`."""
    return next(filter(None, (_TITLE.fullmatch(cell.text) for cell in sheet.rows[0])), None)


def hinted(sheet: Sheet, key: str) -> str:
    return str(sheet.hint.get(key, ""))


def is_sizes(text: str) -> bool:
    return _SIZES.fullmatch(text) is not None


def named_models(label: str, sheet: Sheet, models: ModelIndex) -> list[Model]:
    """Return the models of a label that has series letters, such as `SVR/SVS 25` or `LMB 15 K`."""
    if not label[:1].isalpha():
        return []
    labels = labels_of(sheet, models)
    plain = (label.removesuffix(letter).strip() for letter in (labels.words.tapped, labels.words.stainless))
    return next(filter(None, map(labels.models, (label, *plain))), [])


def subjects_of(sheet: Sheet, models: Sequence[Model], variant: str = "") -> list[Subject]:
    variants = sheet.catalog.profile.tables.labels.variants
    shared = (name for name in variants if all(model.suffix.startswith(name) for model in models))
    variant = variant or next(shared, STANDARD)
    return [Subject(models[0].vendor, rail, variant) for rail in rails_of(models)]


def sized(
    sheet: Sheet, label: str, scope: Scope, variant: str = "", *, wide_apart: bool = False
) -> list[Subject]:
    """Return the rails that a label of sizes names, such as `15 20`, `20U` or `9 WM`.

    A bare size includes its wide rail, unless `wide_apart`.
    """
    words, subjects = sheet.catalog.profile.tables.labels, []
    for size, letters in _SIZE.findall(label):
        found = [model for model in scope if model.size == int(size)]
        wide = bool(words.wide) and letters.startswith(words.wide)
        if wide or wide_apart:
            found = [model for model in found if bool(re.search(f"[0-9]{words.wide}", model.rail)) == wide]
        subjects += subjects_of(sheet, found, variant or (letters if letters in words.size_variants else ""))
    return list(dict.fromkeys(subjects))


def rail_rows(
    body: Rows, models: ModelIndex, out: Reading, table: str, variant: str = ""
) -> Iterator[RailRow]:
    """Yield each row that starts with a size or a model's name, with its rails. Other labels are reported."""
    sheet = out.sheet
    variant = variant or hinted(sheet, "variant")
    labelled = [(label, row) for row in body if (label := next((cell for cell in row if cell.text), None))]
    sizes = [label.text for label, _ in labelled if is_sizes(label.text)]
    scope = scope_of(sheet, models) if sizes else ()
    if sizes and not scope:
        raise UnreadableError("No caption says which series its sizes belong to.")
    wide = sheet.catalog.profile.tables.labels.wide
    wide_apart = bool(wide) and any(wide in size for size in sizes)
    for label, row in labelled:
        if is_sizes(label.text):
            subjects = sized(sheet, label.text, scope, variant, wide_apart=wide_apart)
        else:
            subjects = subjects_of(sheet, named_models(label.text, sheet, models), variant)
        if subjects:
            out.use(label)
            yield RailRow(subjects, row, label.column)
        else:
            report_missed(out, table, label, [label.text], "/".join(series_of(scope)))
