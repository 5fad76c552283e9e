"""Applies correction records, and stops the run when one no longer fits its catalog."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import TypeAlias

from railbook import registry
from railbook.errors import ValidationError
from railbook.model_names import canonical
from railbook.normalize.numbers import conversion, measure
from railbook.package.suggestions import did_you_mean
from railbook.reconcile.correction_records import DISCARD, KEEP, SUSPECT, Correction
from railbook.reconcile.dataset import Address, Dataset, Waiver, empty_row
from railbook.reconcile.printings import described, shown
from railbook.records import Finding, FlagKind, Key, Observation, as_text, subject_of

_Keys: TypeAlias = dict[tuple[str, str, str], Key]
_MOST_RE_RATED = 3


class _StaleError(Exception):
    pass


def apply_corrections(
    corrections: Sequence[Correction], data: Dataset, is_current: bool
) -> dict[Address, list[Observation]]:
    """Return the corrected printings of each cell that a record names. Raise if a record no longer fits."""
    keys = keys_by_subject(corrections, data.tables)
    corrected: dict[Address, list[Observation]] = {}
    problems = []
    for correction in corrections:
        try:
            address = _address(correction, keys, data)
            printings = corrected.get(address, data.printed(address))
            if correction.verdict in (SUSPECT, KEEP):
                _waive(correction, address, _expected(correction, printings), is_current, data)
            elif correction.printed == "":
                corrected[address] = _supplied(correction, address, printings, data)
            else:
                corrected[address] = _changed(correction, address, printings, data)
        except _StaleError as error:
            if not correction.inherited:
                problems.append(f"{correction.origin}: {correction.subject}, {correction.field}: {error}")
    if problems:
        raise stale(problems)
    return corrected


def inherited(corrections: Sequence[Correction], keys: _Keys, data: Dataset) -> Iterator[Correction]:
    """Yield a copy of a record for each newer edition that repeats the misprint and has no record of it."""
    written = {(one.catalog, one.table, keys.get(one.row), one.field) for one in corrections}
    # Where several editions have a record, the newest comes first.
    for one in sorted(corrections, key=lambda one: len(data.editions.newer_than(one.catalog))):
        fields = data.history.get(one.table, {}).get(keys.get(one.row, ()), {})
        listing = {seen.catalog for printings in fields.values() for seen in printings if not seen.secondary}
        for newer in sorted(data.editions.newer_than(one.catalog) & listing):
            cell = (newer, one.table, keys[one.row], one.field)
            if cell not in written and _is_repeated(one, newer, fields.get(one.field, [])):
                written.add(cell)
                yield one._replace(catalog=newer, inherited=True)


def _is_repeated(correction: Correction, newer: str, printings: list[Observation]) -> bool:
    """Tell whether the newer edition may repeat the misprint, and has not put a wrong unit right."""
    if correction.printed is not None:
        return True
    old, new = (
        [seen.value for seen in printings if seen.catalog == catalog and isinstance(seen.value, int | float)]
        for catalog in (correction.catalog, newer)
    )
    return any(was / _MOST_RE_RATED <= now <= was * _MOST_RE_RATED for was in old for now in new)


def stale(problems: Sequence[str]) -> ValidationError:
    """Make the error that lists the records which no longer fit their catalog."""
    listed = "".join(f"\n  {problem}" for problem in problems)
    return ValidationError(
        f"Corrections no longer fit their catalog:{listed}\nUpdate or remove them. Nothing was written."
    )


def keys_by_subject(corrections: Sequence[Correction], tables: Mapping[str, Iterable[Key]]) -> _Keys:
    """Return the key of each row that a record names, if there is such a row."""
    known = {
        (table, str(key[0]), subject_of(key)): key
        for table in {one.table for one in corrections}
        for key in tables.get(table, ())
    }
    return {
        one.row: key
        for one in corrections
        if (key := known.get(one.row) or known.get((one.table, one.vendor, canonical(one.subject))))
    }


def _address(correction: Correction, keys: _Keys, data: Dataset) -> Address:
    key = keys.get(correction.row) or _added_row(correction, data)
    if key is None:
        known = (subject_of(key) for key in data.tables[correction.table] if key[0] == correction.vendor)
        raise _StaleError(f"{correction.table} has no such row.{did_you_mean(correction.subject, known)}")
    return Address(correction.table, key, correction.field)


def _added_row(correction: Correction, data: Dataset) -> Key | None:
    """Add a lost row that a record supplies, such as one more standard length, and return its key."""
    table = registry.tables()[correction.table]
    if correction.printed != "" or correction.field not in table.key or correction.value is None:
        return None
    for other in data.tables[table.name]:
        key = (*other[:-1], correction.value)
        if (table.name, key[0], subject_of(key)) == correction.row:
            named = dict(zip(table.key, key, strict=True))
            data.add_row(table.name, key, empty_row(table) | named | {"catalogs": correction.catalog})
            return key
    return None


def _expected(correction: Correction, printings: list[Observation]) -> list[Observation]:
    own = [seen for seen in printings if seen.catalog == correction.catalog]
    found = [seen for seen in own if _is_expected(correction, seen)]
    if not found:
        expects = " ".join(filter(None, [correction.printed, correction.printed_unit]))
        prints = ", ".join(f"'{seen.printed}' {seen.unit}".strip() + f" ({seen.place})" for seen in own)
        raise _StaleError(f"expects '{expects}', but the catalog prints {prints or 'nothing'}.")
    return found


def _is_expected(correction: Correction, seen: Observation) -> bool:
    if correction.printed_unit not in (None, seen.unit):
        return False
    if correction.printed is None or correction.printed in (" ".join(seen.printed.split()), seen.value):
        return True
    # A cell can stack the values of several models: the record may give just its own.
    measured = measure(correction.printed, seen.unit, registry.tables()[seen.table].fields[seen.field].unit)
    return measured is not None and measured[0] == seen.value


def _waive(
    correction: Correction, address: Address, found: list[Observation], is_current: bool, data: Dataset
) -> None:
    keeps = correction.verdict == KEEP
    # What another catalog prints may end a rule's objection, and adding one must not stop the run.
    is_alone = all(seen.catalog == correction.catalog for seen in data.printed(address))
    is_as_written = is_current and is_alone and not correction.inherited
    must_be_used = keeps and is_as_written and all(needed in data.editions for needed in correction.needs)
    data.waivers[address] = Waiver(
        correction.origin, keeps, correction.evidence, correction.rules, must_be_used
    )
    if not keeps:
        _report(correction, address, f"Printed as {described(found)}.", "Flagged as suspect.", "doubt", data)


def _supplied(
    correction: Correction, address: Address, printings: list[Observation], data: Dataset
) -> list[Observation]:
    if printed := [seen for seen in printings if seen.catalog == correction.catalog and not seen.secondary]:
        raise _StaleError(f"expects no value, but the catalog prints {described(printed)}.")
    if any(not seen.secondary for seen in data.printed(address)):
        return printings
    how = "Taken from that source as" if correction.source else "Inferred as"
    resolution = f"{how} {shown(correction.value)}."
    _report(correction, address, "The catalog gives no value.", resolution, "inferred", data)
    return [*printings, Observation(*address, correction.value, "", correction.catalog, "a correction")]


def _changed(
    correction: Correction, address: Address, printings: list[Observation], data: Dataset
) -> list[Observation]:
    """Return a cell's printings with the misprint corrected or discarded, and report that to `data`."""
    found = _expected(correction, printings)
    others = [seen for seen in printings if seen not in found]
    if correction.verdict == DISCARD:
        kind: FlagKind = "corrected" if others else "doubt"
        _report(
            correction, address, f"Printed as {described(found)}.", "That printing is not used.", kind, data
        )
        return others
    changed = [_with_correction(seen, correction) for seen in found]
    if correction.unit is not None:
        if all(seen.value is None for seen in found):
            return printings
        detail = f"Printed as '{found[0].printed}' {found[0].unit} ({found[0].catalog}, {found[0].place})."
        resolution = f"Corrected: read in {correction.unit}."
    else:
        detail, resolution = f"Printed as {described(found)}.", f"Corrected to {shown(correction.value)}."
    if all(new.value == old.value and not old.doubt for new, old in zip(changed, found, strict=True)):
        raise _StaleError("is no longer needed: it changes nothing.")
    _report(correction, address, detail, resolution, "corrected", data)
    return [*others, *changed]


def _with_correction(seen: Observation, correction: Correction) -> Observation:
    if correction.unit is None:
        return seen._replace(value=correction.value, step=0.0, doubt="")
    factor = conversion(correction.unit, seen.unit)
    if factor is None or not isinstance(seen.value, int | float):
        return seen
    value, step = (float(Decimal(as_text(number)) * factor) for number in (seen.value, seen.step))
    return seen._replace(value=value, step=step)


def _report(
    correction: Correction, address: Address, detail: str, resolution: str, kind: FlagKind, data: Dataset
) -> None:
    cited = f" Source: {correction.source.rstrip('.')}." if correction.source else ""
    detail = f"{detail} {correction.evidence}{cited}"
    data.report(Finding("correction", "warning", *address, detail, resolution, True, kind=kind))
