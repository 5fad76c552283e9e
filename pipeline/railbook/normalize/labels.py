"""Finds the models that a label covers: `SVR/SVS`, `RSR-W`, `15~35`, `20UV/US`, `15XW (TB)`, `HDR15L`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

from railbook.model_names import canonical
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.records import Finding
from railbook.store.table_words import LabelWords

Scope: TypeAlias = tuple[Model, ...]
"""The models among which a bare size is looked up: those of the series in a caption or a group cell."""

_FOOTNOTE = re.compile(r"\^\S*|[※*]\d?|注\d?\)")
_FAMILY = re.compile(r"(?<![A-Za-z0-9])([A-Z]{2,8})(?:-([A-Z][A-Z0-9]*))?(?![A-Za-z0-9]| ?[0-9])")
_SUFFIX = r"(?: ?-?[A-Z][A-Z0-9-]*(?:\+\d+/\d+R)?(?: ?[/(] ?[A-Z][A-Z0-9-]*\)?)*)?"
_ITEM = re.compile(rf"([0-9]{{1,6}})({_SUFFIX})(?: ?(?:~|to) ?[A-Z]*([0-9]{{1,6}}){_SUFFIX})?")
_LETTERS_BEFORE_SIZE = re.compile(r"(?<![A-Za-z0-9~])((?:[A-Z]{2,8} ?/ ?)*[A-Z]{2,8}) ?(?=[0-9])")
_EXACT = 100
_LABELS: WeakKeyDictionary[ModelIndex, dict[str, "Labels"]] = WeakKeyDictionary()


class Cover(NamedTuple):
    fit: dict[Model, int]
    """How specifically the label names each model: `15` less than `15L`, and that less than `15LC`."""
    missed: tuple[str, ...]
    """The parts of the label that name no model."""


class Labels:
    """Expands the labels of one catalog. Get it with `labels_of`."""

    def __init__(self, models: Sequence[Model], words: LabelWords) -> None:
        self.words = words
        self.all: Scope = tuple(models)
        self._by_series: defaultdict[str, list[Model]] = defaultdict(list)
        self._by_letters: defaultdict[str, list[Model]] = defaultdict(list)
        self._by_size: defaultdict[tuple[str, int], list[Model]] = defaultdict(list)
        for model in models:
            self._by_series[model.series].append(model)
            self._by_letters[model.letters].append(model)
            self._by_size[model.letters, model.size].append(model)
        self._scopes: dict[str, Scope] = {}

    def scope(self, text: str) -> Scope:
        """Return the models of every series or family that the text names; other words are passed over."""
        if text not in self._scopes:
            named = _FAMILY.findall(_FOOTNOTE.sub(" ", text))
            found = (model for letters, kind in named for model in self._family(letters, kind))
            self._scopes[text] = tuple(dict.fromkeys(found))
        return self._scopes[text]

    def with_letters(self, letters: str) -> Scope:
        """Return the models of all series with these letters: for `HSR`, those of HSR, HSR-M1 and HSR-M2."""
        return tuple(self._by_letters.get(letters, ()))

    def caption_scope(self, sheet: Sheet) -> Scope:
        """Return the models of the nearest caption that names a series.

        In a catalog of one series or group, that is all of them, with or without a caption.
        """
        named = next(filter(None, map(self.scope, reversed(sheet.captions))), ())
        groups = ({*series.split()} for series in self.words.groups.values())
        is_of_one = len(self._by_series) == 1 or any(self._by_series.keys() <= group for group in groups)
        return named or (self.all if is_of_one else ())

    def models(self, label: str, scope: Scope = ()) -> list[Model]:
        """Return all the models that one label covers.

        Where a table has both `15` and `15L`, use `share_out`.
        """
        return list(self.cover(label, scope).fit)

    def cover(self, label: str, scope: Scope = ()) -> Cover:
        """Match a label against the models: return how well it fits each, and its parts that name none.

        Bare sizes are looked up in `scope`.
        """
        fit: dict[Model, int] = {}
        missed: list[str] = []
        for letters, text in self._parts(_FOOTNOTE.sub(" ", label).replace("\n", " ")):
            within = self.scope(letters) if letters else scope
            for size, suffixes, last in _ITEM.findall(text):
                named = self._item(within, int(size), int(last or size), canonical(suffixes), bool(letters))
                missed += [f"{letters}{size}{suffix}" for suffix, models in named.items() if not models]
                for models in named.values():
                    fit |= {model: max(score, fit.get(model, 0)) for model, score in models.items()}
        return Cover(fit, tuple(missed) if fit else (label,))

    def respelled(self, text: str) -> str:
        """Undo in a text the misreadings that the vendor's profile lists."""
        for misread, meant in self.words.misread.items():
            text = text.replace(misread, meant)
        return text

    def _family(self, letters: str, kind: str) -> list[Model]:
        if group := self.words.groups.get(letters):
            return [model for series in group.split() for model in self._by_series.get(series, ())]
        if series := self._by_series.get(f"{letters}-{kind}" if kind else letters):
            return series
        fitting = [model for model in self._by_letters.get(letters, ()) if model.suffix.startswith(kind)]
        return [model for model in fitting if model.series == letters] or fitting

    def _parts(self, label: str) -> list[tuple[str, str]]:
        """Split a label such as `LMA 15 LMB 15` into pairs of series letters and what follows them."""
        parts, letters, start = [], "", 0
        for found in _LETTERS_BEFORE_SIZE.finditer(label):
            if found.start() == 0 or self.scope(found[1]):
                parts.append((letters, label[start : found.start()]))
                letters, start = found[1], found.end()
        return [*parts, (letters, label[start:])]

    def _item(
        self, scope: Scope, first: int, last: int, suffixes: str, whole_name: bool
    ) -> dict[str, dict[Model, int]]:
        """Return the models that a size or a range of sizes names with each suffix, and their scores."""
        sized = [model for model in scope if first <= model.size <= last]
        if not suffixes:
            own_rail = [
                model for model in sized if whole_name and model.rail == f"{model.letters}{model.size}"
            ]
            # A scope that holds only a part of its series, as LMC-W does, is the more specific.
            held = Counter(map(attrgetter("series"), scope))
            narrow = {series: count < len(self._by_series[series]) for series, count in held.items()}
            return {"": {model: int(narrow[model.series]) for model in own_rail or sized}}
        # A suffix can lead to another series of the same letters: HSR 15M2A.
        sizes = dict.fromkeys((model.letters, model.size) for model in sized)
        kin = [model for size in sizes for model in self._by_size[size]]
        lead, *others = [suffixes] if "+" in suffixes else re.findall(r"[A-Z0-9-]+", suffixes)
        named = {lead: _with_suffix(self.words, lead, sized, kin)}
        rails = {model.rail for model in named[lead]}
        same_rail = [model for model in kin if model.rail in rails] or kin
        for other in others:
            # `15XW (TB)` leaves out what its suffixes begin with alike.
            tries = (
                _with_suffix(self.words, lead[:shared] + other, same_rail) for shared in range(len(lead) or 1)
            )
            named[other] = next(filter(None, tries), {}) or _with_suffix(self.words, other, sized, kin)
        return named


def _with_suffix(
    words: LabelWords, suffix: str, sized: Sequence[Model], kin: Sequence[Model] = ()
) -> dict[Model, int]:
    """Return the models that a suffix names among `sized`, or else among `kin`, and how well it fits each."""
    # A label may add the rail's Y to a suffix, or leave out the X that all of its size begin with.
    for wanted in dict.fromkeys(
        [suffix, suffix.removesuffix(words.rail_variant) or suffix, words.redesign + suffix]
    ):
        found: dict[Model, int] = {}
        for series in series_of(sized):
            # Within RSR-M1, `9W` means 9M1W.
            own, mark = [model for model in sized if model.series == series], series.partition("-")[2]
            found |= _fitting(wanted, own, words.stainless) or _fitting(mark + wanted, own, words.stainless)
        if found := found or _fitting(wanted, kin, words.stainless):
            return found
    return {}


def _fitting(suffix: str, models: Sequence[Model], stainless: str) -> dict[Model, int]:
    if any(model.suffix == suffix for model in models):
        scores = {suffix + stainless: _EXACT - 1, suffix: _EXACT}
        return {model: scores[model.suffix] for model in models if model.suffix in scores}
    on_rail = [model for model in models if model.rail == f"{model.letters}{model.size}{suffix}"]
    fitting = on_rail or [model for model in models if model.suffix.startswith(suffix)]
    return dict.fromkeys(fitting, 1 + len(suffix))


def labels_of(sheet: Sheet, models: ModelIndex) -> Labels:
    """Return the `Labels` for a sheet: of its catalog's models, or of all its vendor's if it has none."""
    catalog = sheet.catalog
    made = _LABELS.setdefault(models, {})
    if catalog.id not in made:
        own = models.in_catalog(catalog.id) or models.of_vendor(catalog.vendor)
        made[catalog.id] = Labels(own, catalog.profile.tables.labels)
    return made[catalog.id]


def share_out(covers: Sequence[Cover]) -> list[list[Model]]:
    """Share the models out among the labels of one table: each goes to the labels that fit it best."""
    best: dict[Model, int] = {}
    for cover in covers:
        best |= {model: score for model, score in cover.fit.items() if score > best.get(model, -1)}
    return [[model for model, score in cover.fit.items() if score == best[model]] for cover in covers]


def rails_of(models: Iterable[Model]) -> list[str]:
    return list(dict.fromkeys(model.rail for model in models))


def series_of(models: Iterable[Model]) -> list[str]:
    return list(dict.fromkeys(model.series for model in models))


def report_missed(out: Reading, table: str, cell: Cell, missed: Iterable[str], group: str = "") -> None:
    """Report each label, or part of one, that names no model of the block tables."""
    sheet = out.sheet
    for part in missed:
        name = " ".join(f"{group} {part}".split())
        detail = f"{sheet.catalog.id}, {sheet.place(cell)}: '{name}' names no model of the block tables."
        key = (sheet.catalog.vendor, name)
        out.findings.append(Finding("unknown-label", "info", table, key, "", detail, "Not used."))
