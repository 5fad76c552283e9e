import re
from collections import Counter

import pytest

from railbook.normalize.kinds import all_kinds
from railbook.normalize.report.ledger import ledger_rows
from railbook.normalize.run import normalize
from railbook.store.catalog import load_catalogs

CONTACT = "Number of blocks\tContact factor fC\n2\t0.81\n3\t{}\nNormal use\t1\n"


@pytest.fixture(scope="module")
def readings(project):
    return normalize(load_catalogs(project / "raw")).readings


@pytest.fixture
def ledger(add_catalog):
    return lambda text: list(ledger_rows(normalize(load_catalogs(add_catalog(text).parent)).readings))


def counts(rows):
    data = [row for row in rows if row["status"] != "not data"]
    return sum(row["cells_read"] for row in data), sum(row["numeric_cells"] for row in data)


def test_no_table_is_recognized_by_two_kinds(readings):
    claims = {}
    for reading in readings:
        kinds = {name for name, kind in all_kinds().items() if kind.recognizes(reading.sheet)}
        if len(kinds | {reading.kind}) > 1:
            claims[repr(reading.sheet)] = kinds | {reading.kind}
    assert claims == {}


def test_every_table_is_accounted_for(package, readings):
    rows = package.rows("ledger")
    assert len(rows) == len(readings)
    assert all(row["reason"] for row in rows if row["status"] == "unread")
    assert all(row["duplicate_of"] for row in rows if row["status"] == "duplicate")
    assert not package.where("ledger", reason="No reader knows this kind of table.")


def test_coverage_is_as_the_docs_give_it(package, project):
    rows = package.rows("ledger")
    read, total = counts(rows)
    assert read >= 0.95 * total
    page = (project / "docs" / "benchmarks.md").read_text(encoding="utf-8")
    assert float(re.search(r"\*\*([0-9.]+)%\*\*", page)[1]) == pytest.approx(100 * read / total, abs=0.5)


def test_what_is_set_aside_holds_few_numbers(package):
    cells = Counter()
    for row in package.rows("ledger"):
        cells[row["status"]] += row["numeric_cells"]
    assert cells["not data"] < 0.01 * cells.total()


def test_a_repeated_table_is_a_duplicate_of_the_first(ledger):
    first, second = ledger(f"{CONTACT.format(0.72)}\nSee also\n\n{CONTACT.format(0.72)}")
    assert (first["status"], first["numeric_cells"], first["cells_read"]) == ("normalized", 5, 5)
    assert (second["status"], second["duplicate_of"]) == ("duplicate", "test.en, line 1")


def test_a_cell_that_gave_no_value_counts_against_coverage(ledger):
    assert counts(ledger(CONTACT.format("0.7.2"))) == (4, 5)


def test_an_unknown_table_of_numbers_is_unread_and_never_set_aside(ledger):
    (row,) = ledger("Colour\tShare\tSpan\nred\t12\t1-2\nblue\t7.5\t3-4\n")
    assert (row["status"], row["numeric_cells"], row["cells_read"]) == ("unread", 4, 0)
