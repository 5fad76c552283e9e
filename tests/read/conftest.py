"""Sample blocks as PDFs, with the values that they must give back."""

import pytest
from benchmarks.block_pdf import COLUMNS, PdfStyle, write_pdf

from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.sheets import sheets_of
from railbook.store.catalog import load_catalog


@pytest.fixture(scope="session")
def sample_blocks(package):
    """The short and long flanged blocks of one series, as the package has them."""
    blocks = [row for row in package.where("blocks", series="SHS") if row["suffix"] in ("C", "LC")]
    return sorted(blocks, key=lambda row: (row["size"], row["suffix"]))


@pytest.fixture(scope="session")
def sample_values(sample_blocks):
    fields = [field for *_, fields, _ in COLUMNS for field in fields]
    return {(block["model"], field): block[field] for block in sample_blocks for field in fields}


@pytest.fixture
def make_pdf(tmp_path, sample_blocks):
    """`make_pdf(rules="none")` writes the sample blocks in that `PdfStyle`."""

    def make(copies=1, **layout):
        return write_pdf(tmp_path / "catalog.pdf", sample_blocks, PdfStyle(**layout), copies)

    return make


@pytest.fixture
def observed(cli, tmp_path):
    """Adds a file, and gives each block value that is observed in it, by model and field."""

    def observe(path):
        run = cli("add", path, "--id", "thk", "--raw", tmp_path / "raw")
        assert run.status == 0, run.stderr
        readings, _ = read_block_tables(sheets_of(load_catalog(tmp_path / "raw/thk")))
        return {
            (each.key[1], each.field): each.value
            for reading in readings
            for each in reading.observations
            if each.field not in ("series", "size", "suffix", "rail")
        }

    return observe
