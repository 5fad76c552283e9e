"""Handles cells whose values are not one for each model, and rows that contradict each other."""

from railbook.normalize.blocks.join import ModelRow
from railbook.normalize.blocks.rows import Printed, RowValues
from railbook.normalize.bodies.double_moments import is_double
from railbook.normalize.models import Model
from railbook.normalize.numbers import parse_number

_DOUBLE = {"moment_pitch_n_m": "moment_pitch_double_n_m", "moment_yaw_n_m": "moment_yaw_double_n_m"}


def with_pairs_parted(lines: list[ModelRow], names_in_brackets: bool) -> list[ModelRow]:
    return [ModelRow(line.models, _parted(line, names_in_brackets)) for line in lines]


def _parted(line: ModelRow, names_in_brackets: bool) -> RowValues:
    row = dict(line.row)
    for field, printed in line.row.items():
        if field in _DOUBLE and _DOUBLE[field] not in row and _has_doubles(printed, len(line.models)):
            note = "The cell stacks the moments of one block and of two."
            row[field] = printed._replace(texts=printed.texts[::2], note=note)
            row[_DOUBLE[field]] = printed._replace(texts=printed.texts[1::2], note=note)
        elif len(printed.texts) > 1 and _has_alternative(printed.cell.text) and not names_in_brackets:
            del row[field]
            for model in (model for models in line.models for model in models):
                _report(model, field, printed, "does not say what its value in brackets is for")
    return row


def _has_doubles(printed: Printed, models: int) -> bool:
    return len(printed.texts) == 2 * models and all(map(is_double, printed.texts[::2], printed.texts[1::2]))


def _has_alternative(text: str) -> bool:
    tokens = text.split()
    return 0 < sum(token.startswith("(") for token in tokens) < len(tokens)


def without_contradictions(halves: list[list[ModelRow]]) -> list[list[ModelRow]]:
    """Drop and report a field wherever two rows, or both halves, give one model different values of it."""
    first: dict[tuple[Model, str], Printed] = {}
    disputed: set[tuple[Model, str]] = set()
    for line in (line for lines in halves for line in lines):
        for field, printed in line.row.items():
            for model in (model for models in line.models for model in models):
                earlier = first.setdefault((model, field), printed)
                if _values(earlier) != _values(printed) and (model, field) not in disputed:
                    disputed.add((model, field))
                    _report(model, field, printed, f"contradicts this table's '{earlier.cell.text}'")
    return [[_undisputed(line, disputed) for line in lines] for lines in halves]


def _values(printed: Printed) -> tuple[object, ...]:
    return printed.unit, *(parse_number(text) or text for text in printed.texts)


def _undisputed(line: ModelRow, disputed: set[tuple[Model, str]]) -> ModelRow:
    models = [model for models in line.models for model in models]
    fields = [field for field in line.row if not any((model, field) in disputed for model in models)]
    return ModelRow(line.models, {field: line.row[field] for field in fields})


def _report(model: Model, field: str, printed: Printed, cause: str) -> None:
    printed.reading.unread("blocks", (model.vendor, model.name), field, printed.cell, cause)
