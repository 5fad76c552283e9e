"""Words the message with which unresolved errors stop a run."""

import json
from collections.abc import Sequence

from railbook.errors import ValidationError
from railbook.model_names import natural_order
from railbook.reconcile.dataset import Address, Dataset
from railbook.records import Finding, Observation, subject_of

_MOST_LISTED = 20


def unresolved(errors: Sequence[Finding], data: Dataset) -> ValidationError:
    """Make the error that lists these findings and says how to resolve them."""
    lines = [f"{len(errors)} unresolved error{'s' * (len(errors) > 1)}. Nothing was written."]
    example: Observation | None = None
    for error in sorted(errors, key=lambda error: natural_order(str(Address(*error[2:5]))))[:_MOST_LISTED]:
        address = Address(error.table, error.key, error.field)
        lines.append(f"  {address}: {error.detail} [{error.rule}]")
        for seen in data.printed(address):
            lines.append(f"    printed '{seen.printed}' in {seen.catalog}, {seen.place}")
            example = example or seen
    if len(errors) > _MOST_LISTED:
        lines.append(f"  and {len(errors) - _MOST_LISTED} more")
    lines.append(
        "Compare with the original. If Railbook misread the table, mend its catalog.toml or add a hint."
    )
    if example:
        lines += _example_record(example)
    return ValidationError("\n".join(lines))


def _example_record(seen: Observation) -> list[str]:
    return [
        f"If the catalog prints it so, add a record to raw/{seen.catalog}/corrections/{seen.table}.toml:",
        "",
        "  [[correction]]",
        f"  subject = {_quoted(subject_of(seen.key))}",
        f"  field = {_quoted(seen.field)}",
        f"  printed = {_quoted(seen.printed)}",
        '  verdict = "discard"  # or "suspect", or "keep as printed", or instead: value = ...',
        '  evidence = "What shows that this is right."',
    ]


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
