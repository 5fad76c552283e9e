"""Facts that a catalog gives only in its running text, which a snapshot does not keep."""

from typing import Any

from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Key, Observation, Value, as_text


def stated(topic: str, sheet: Sheet) -> list[dict[str, Any]]:
    return [fact for fact in words_beside(__file__)[topic] if fact["catalog"] == sheet.catalog.id]


def record_stated(
    out: Reading, table: str, key: Key, field: str, value: Value, section: str, doubt: str = ""
) -> None:
    catalog, place, note = out.sheet.catalog.id, f"section {section}", "Stated in the text, not in a table."
    out.observations.append(
        Observation(table, key, field, value, as_text(value), catalog, place, note=note, doubt=doubt)
    )
