"""Builds the suites that compare a package with the last release: nothing may vanish, no rating change."""

from collections.abc import Callable
from functools import partial

from great_expectations import expectations as gxe

from railbook.package import Row
from railbook.records import as_text
from railbook.validate.audit.baseline import MEASURES, RATINGS, Baseline
from railbook.validate.audit.suite import Check, Suite


def drift_suites(now: Baseline, released: Baseline) -> list[Suite]:
    return [suite(now, released) for suite in (_series, _models, _ratings, _row_counts)]


def _series(now: Baseline, released: Baseline) -> Suite:
    rows = []
    for group, models in released.ratings.items():
        row: Row = {"group": group, "models": len(now.ratings.get(group, ())), "released_models": len(models)}
        for field in MEASURES:
            before = released.filled.get(group, {}).get(field, 0)
            # A series that is gone is reported once, and not for each field.
            row[field] = now.filled[group][field] if row["models"] else before
            row[f"released_{field}"] = before
        rows.append(row)
    checks = [_no_fewer("models", _models_lost)]
    checks += [_no_fewer(field, partial(_values_lost, field)) for field in MEASURES]
    return Suite("series", "Each released series keeps its models and their dimensions", rows, checks)


def _models_lost(row: Row) -> str:
    if not row["models"]:
        return f"the series is missing. The last release had {row['released_models']} of its models."
    return f"the series has {row['models']} models, down from {row['released_models']}."


def _values_lost(field: str, row: Row) -> str:
    return f"{row[field]} models have {field}, down from {row[f'released_{field}']}."


def _models(now: Baseline, released: Baseline) -> Suite:
    rows = [
        {"group": group, "released_model": model, "model": model if model in now.ratings[group] else None}
        for group, models in released.ratings.items()
        if group in now.ratings
        for model in models
    ]
    check = Check(
        gxe.ExpectColumnValuesToNotBeNull(column="model"),
        "drift",
        lambda row: f"{row['released_model']} is gone.",
    )
    return Suite("models", "No released model is gone", rows, [check])


def _ratings(now: Baseline, released: Baseline) -> Suite:
    """Build the checks that each rating of the last release is still the same."""
    rows = []
    for group, models in released.ratings.items():
        for model in filter(now.ratings.get(group, {}).__contains__, models):
            row: Row = {"group": group, "model": model}
            for field, before, after in zip(RATINGS, models[model], now.ratings[group][model], strict=True):
                # A rating that fills a gap is new, not changed. As text, an empty cell equals another.
                row[field] = "" if before is None else as_text(after)
                row[f"released_{field}"] = as_text(before)
            rows.append(row)
    checks = [
        Check(
            gxe.ExpectColumnPairValuesToBeEqual(column_A=field, column_B=f"released_{field}"),
            "drift",
            partial(_rating_changed, field),
        )
        for field in RATINGS
    ]
    return Suite("ratings", "No released rating has changed", rows, checks)


def _rating_changed(field: str, row: Row) -> str:
    return f"{field} of {row['model']} was {row[f'released_{field}']} and is {row[field] or 'empty'}."


def _row_counts(now: Baseline, released: Baseline) -> Suite:
    """Build the checks that no table but `blocks` has fewer rows of a series than in the last release."""
    rows = [
        {
            "group": group,
            "table": table,
            "rows": now.rows.get(table, {}).get(group, 0),
            "released_rows": count,
        }
        for table, counts in released.rows.items()
        if table != "blocks"
        for group, count in counts.items()
    ]
    check = _no_fewer(
        "rows", lambda row: f"{row['table']} has {row['rows']} rows, down from {row['released_rows']}."
    )
    return Suite("row_counts", "No other table has lost rows of a series", rows, [check])


def _no_fewer(column: str, explain: Callable[[Row], str]) -> Check:
    expectation = gxe.ExpectColumnPairValuesAToBeGreaterThanB(
        column_A=column, column_B=f"released_{column}", or_equal=True
    )
    return Check(expectation, "drift", explain)
