"""Applies correction records, and stops the run when one no longer fits its catalog."""

from collections.abc import Collection, Sequence
from decimal import Decimal

from railbook import registry
from railbook.errors import ValidationError
from railbook.model_names import canonical
from railbook.normalize.numbers import conversion, measure
from railbook.package.suggestions import did_you_mean
from railbook.reconcile.correction_records import DISCARD, KEEP, SUSPECT, Correction
from railbook.reconcile.dataset import Address, Dataset, Waiver
from railbook.reconcile.printings import described, shown
from railbook.records import Finding, Key, Observation, as_text, subject_of


class _StaleError(Exception):
    pass


def apply_corrections(
    corrections: Sequence[Correction], catalog_ids: Collection[str], data: Dataset
) -> dict[Address, list[Observation]]:
    """The printings of each corrected cell, as the records would have them."""
    keys = {table: _keys_by_subject(table, data) for table in {one.table for one in corrections}}
    corrected: dict[Address, list[Observation]] = {}
    problems = []
    for correction in corrections:
        try:
            address = _address(correction, keys[correction.table])
            printings = corrected.get(address, data.printed(address))
            if correction.verdict in (SUSPECT, KEEP):
                _waive(correction, address, _expected(correction, printings), catalog_ids, data)
            elif correction.printed == "":
                corrected[address] = _supplied(correction, address, printings, data)
            else:
                corrected[address] = _changed(correction, address, printings, data)
        except _StaleError as error:
            problems.append(f"{correction.origin}: {correction.subject}, {correction.field}: {error}")
    if problems:
        raise stale(problems)
    return corrected


def stale(problems: Sequence[str]) -> ValidationError:
    listed = "".join(f"\n  {problem}" for problem in problems)
    return ValidationError(
        f"Corrections no longer fit their catalog:{listed}\nUpdate or remove them. Nothing was written."
    )


def _keys_by_subject(table: str, data: Dataset) -> dict[tuple[str, str], Key]:
    return {(str(key[0]), subject_of(key)): key for key in data.tables[table]}


def _address(correction: Correction, keys: dict[tuple[str, str], Key]) -> Address:
    vendor, subject = correction.vendor, correction.subject
    key = keys.get((vendor, subject)) or keys.get((vendor, canonical(subject)))
    if key is None:
        known = (name for owner, name in keys if owner == vendor)
        raise _StaleError(f"{correction.table} has no such row.{did_you_mean(subject, known)}")
    return Address(correction.table, key, correction.field)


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
    correction: Correction, address: Address, found: list[Observation], ids: Collection[str], data: Dataset
) -> None:
    keeps = correction.verdict == KEEP
    must_be_used = keeps and all(needed in ids for needed in correction.needs)
    data.waivers[address] = Waiver(
        correction.origin, keeps, correction.evidence, correction.rules, must_be_used
    )
    if not keeps:
        _report(correction, address, f"Printed as {described(found)}.", "Flagged as suspect.", data)


def _supplied(
    correction: Correction, address: Address, printings: list[Observation], data: Dataset
) -> list[Observation]:
    if printed := [seen for seen in printings if seen.catalog == correction.catalog and not seen.secondary]:
        raise _StaleError(f"expects no value, but the catalog prints {described(printed)}.")
    if any(not seen.secondary for seen in data.printed(address)):
        raise _StaleError(f"is no longer needed: {described(data.printed(address))} is printed.")
    _report(
        correction, address, "The catalog gives no value.", f"Inferred as {shown(correction.value)}.", data
    )
    return [*printings, Observation(*address, correction.value, "", correction.catalog, "a correction")]


def _changed(
    correction: Correction, address: Address, printings: list[Observation], data: Dataset
) -> list[Observation]:
    found = _expected(correction, printings)
    others = [seen for seen in printings if seen not in found]
    if correction.verdict == DISCARD:
        _report(correction, address, f"Printed as {described(found)}.", "That printing is not used.", data)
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
    _report(correction, address, detail, resolution, data)
    return [*others, *changed]


def _with_correction(seen: Observation, correction: Correction) -> Observation:
    if correction.unit is None:
        return seen._replace(value=correction.value, step=0.0, doubt="")
    factor = conversion(correction.unit, seen.unit)
    if factor is None or not isinstance(seen.value, int | float):
        return seen
    value, step = (float(Decimal(as_text(number)) * factor) for number in (seen.value, seen.step))
    return seen._replace(value=value, step=step)


def _report(correction: Correction, address: Address, detail: str, resolution: str, data: Dataset) -> None:
    data.report(
        Finding("correction", "warning", *address, f"{detail} {correction.evidence}", resolution, True)
    )
