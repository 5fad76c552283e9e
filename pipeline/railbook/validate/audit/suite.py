"""Runs Great Expectations on one table, and says in plain words what each expectation found."""

from collections.abc import Callable
from typing import NamedTuple

import great_expectations as gx
import pandas as pd
from great_expectations.core import ExpectationSuiteValidationResult
from great_expectations.data_context import AbstractDataContext
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.expectations.expectation import Expectation

from railbook.package import Row
from railbook.validate.audit.report import Kind, Problem


class Check(NamedTuple):
    expectation: Expectation
    kind: Kind
    explain: Callable[[Row], str]
    """Given a row that does not meet the expectation."""


class Suite(NamedTuple):
    name: str
    title: str
    rows: list[Row]
    """Each has a `group`, which leads the messages about it."""
    checks: list[Check]


class SuiteResult(NamedTuple):
    suite: Suite
    result: ExpectationSuiteValidationResult
    problems: list[Problem]


def offline_context() -> AbstractDataContext:
    """Make a Great Expectations context that reads no project, writes no file and reports to nobody."""
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
    )
    return gx.get_context(mode="ephemeral", project_config=config)


def validate(context: AbstractDataContext, suite: Suite) -> SuiteResult:
    """Run a suite's checks on its rows, and return the result with a problem for each row that fails one."""
    asset = context.data_sources.add_pandas(suite.name).add_dataframe_asset(suite.name)
    batch = asset.add_batch_definition_whole_dataframe("all").get_batch(
        {"dataframe": pd.DataFrame(suite.rows)}
    )
    for number, check in enumerate(suite.checks):
        check.expectation.meta = {"check": number}
    expectations = gx.ExpectationSuite(suite.name, [check.expectation for check in suite.checks])
    result = batch.validate(expectations, result_format="COMPLETE")
    problems = []
    for found in result.results:
        if found.success or found.expectation_config is None:
            continue
        check = suite.checks[found.expectation_config.meta["check"]]
        rows = [suite.rows[index] for index in found.result.get("unexpected_index_list") or []]
        problems += [Problem(check.kind, suite.name, row["group"], check.explain(row)) for row in rows]
        if not rows:
            detail = f"{found.expectation_config.type} could not be checked: {found.exception_info}"
            problems.append(Problem("error", suite.name, "", detail))
    return SuiteResult(suite, result, problems)
