"""Hands out stacked values, `92 109`, to the models that are stacked in the row's label."""

from collections import defaultdict
from itertools import groupby

from railbook.normalize.blocks.join import ModelRow, ModelStack
from railbook.normalize.blocks.rows import Printed
from railbook.normalize.models import Model
from railbook.normalize.numbers import is_dash, parse_number
from railbook.normalize.plausibility import varies_with_length
from railbook.normalize.vendors import printed_fields

Values = dict[Model, dict[str, Printed]]
"""Each model's fields; every Printed holds one text."""

# The blocks of a curved rail differ a little in length by radius, and are otherwise the same block.
_SAME_LENGTH = 1.05


def hand_out(lines: list[ModelRow], stainless: str) -> Values:
    """Give each model its own value of each field, from the rows that it stands in.

    `stainless` is the ending that makes a steel model's name that of its stainless twin.
    """
    values: Values = defaultdict(dict)
    # Lengths first: they tell which models are the same block.
    for lengths_only in (True, False):
        for _, same_rail in groupby(
            filter(lambda line: line.models, lines), key=lambda line: line.models[0][0].rail
        ):
            size = list(same_rail)
            for line in size:
                for field, printed in line.row.items():
                    if (field == "length_mm") == lengths_only:
                        _hand_out_cell(field, printed, line.models, size, values, stainless)
    return values


def is_same_block(field: str, one: Model, other: Model, values: Values) -> bool:
    """Tell whether two models of one size have the same value for a field that varies with length."""
    if field == "length_mm":
        return ("L" in one.suffix) == ("L" in other.suffix)
    if printed_fields()[field].unit in ("N", "N·m") and one.series != other.series:
        return False
    lengths = [_length(values, one), _length(values, other)]
    return all(lengths) and max(lengths) < _SAME_LENGTH * min(lengths)


def _length(values: Values, model: Model) -> float:
    printed = values.get(model, {}).get("length_mm")
    return float(parse_number(printed.texts[0]) or 0) if printed else 0.0


def _hand_out_cell(
    field: str, printed: Printed, models: ModelStack, size: list[ModelRow], values: Values, stainless: str
) -> None:
    if len(printed.texts) == 1 and len(models) > 1:
        _hand_out_lone(field, printed, [model for line in models for model in line], size, values)
        return
    for lines in (models, _twins_together(models, stainless), _whole_size(field, printed, size)):
        if len(lines) == len(printed.texts):
            for line, text in zip(lines, printed.texts, strict=True):
                for model in line if text else []:
                    values[model][field] = printed._replace(texts=[text])
            return
    _report(field, printed, [model for line in models for model in line])


def _hand_out_lone(
    field: str, printed: Printed, models: list[Model], size: list[ModelRow], values: Values
) -> None:
    """Give a cell's single value to the row's models that can share it, with a doubt where not all can."""
    sharing = models
    if len(models) > 1 and varies_with_length(field) and not is_dash(printed.texts[0]):
        sharing = [
            model for model in models if model == models[0] or is_same_block(field, models[0], model, values)
        ]
    if len(sharing) < len(models):
        row = next(line.row for line in size if line.row.get(field) is printed)
        if any(len(each.texts) > 1 for name, each in row.items() if varies_with_length(name)):
            # Beside complete stacks, the value that survived can be either model's.
            _report(field, printed, models)
            return
        printed = printed._replace(
            doubt="The row prints one value for blocks of two lengths; taken as the first's."
        )
    if len({model.size for model in sharing}) > 1 and not is_dash(printed.texts[0]):
        printed = printed._replace(doubt="The row prints one value for blocks of different sizes.")
    for model in sharing:
        values[model][field] = printed


def _twins_together(lines: ModelStack, stainless: str) -> ModelStack:
    together: ModelStack = []
    for line in lines:
        if together and line[0].name == together[-1][0].name + stainless:
            together[-1] = together[-1] + line
        else:
            together.append(line)
    return together


def _whole_size(field: str, printed: Printed, size: list[ModelRow]) -> ModelStack:
    """Return all the models of a size if its rows agree on a stack, which is then merged over them, or []."""
    if any(line.row[field].texts != printed.texts for line in size if field in line.row):
        return []
    return [models for line in size for models in line.models]


def _report(field: str, printed: Printed, models: list[Model]) -> None:
    for model in models:
        cause = "does not say which of its values belongs to which model"
        printed.reading.unread("blocks", (model.vendor, model.name), field, printed.cell, cause)
