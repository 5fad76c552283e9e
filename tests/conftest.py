import contextlib
import csv
import io
import json
import os
import tomllib
from pathlib import Path
from typing import NamedTuple

import pytest
from filelock import FileLock
from hypothesis import settings

from railbook.cli import main
from railbook.memory import collect_garbage_rarely, without_garbage_collection
from railbook.normalize.run import normalize
from railbook.package import Package
from railbook.store.catalog import load_catalogs

settings.register_profile("railbook", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("railbook")

# The shared packages and readings are millions of objects, which the collector would search again and again.
collect_garbage_rarely()

PROJECT = Path(__file__).parent.parent


class Run(NamedTuple):
    status: int
    stdout: str
    stderr: str

    @property
    def json(self):
        assert self.status == 0, self.stderr
        return json.loads(self.stdout)


def _run(*arguments):
    stdout, stderr = io.StringIO(), io.StringIO()
    with (
        contextlib.redirect_stdout(stdout),
        contextlib.redirect_stderr(stderr),
        pytest.raises(SystemExit) as exited,
    ):
        main([str(argument) for argument in arguments])
    return Run(exited.value.code or 0, stdout.getvalue(), stderr.getvalue())


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """Return one worker more than there are cores, since a browser test spends much of its time waiting."""
    return (os.cpu_count() or 1) + 1


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RAILBOOK_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _no_waiting_for_the_disk():
    """No test cuts the power. Those in tests/output/ check the flushing, and run commands that do it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", lambda descriptor: None)
        patch.setattr("railbook.output.flush._file_system", lambda folder: True)
        yield


@pytest.fixture(scope="session")
def built_once(tmp_path_factory):
    """`built_once(name, write)` gives a folder that `write(folder)` made once for all parallel workers."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def build(name, write):
        with FileLock(shared / f"{name}.lock"):
            if not (shared / name).exists():
                write(shared / name)
        return shared / name

    return build


@pytest.fixture(scope="session")
def cli():
    """Runs `railbook` in this process: `cli("show", "SHS25C", "--json").json`."""
    return _run


@pytest.fixture(scope="session")
def project():
    """The root of the checkout."""
    return PROJECT


@pytest.fixture(scope="session")
def originals():
    """The folder with the vendors' files, which are not part of the project."""
    folder = os.environ.get("RAILBOOK_ORIGINALS")
    if not folder or not Path(folder, "catalogs").is_dir():
        pytest.skip("needs the original catalogs: set RAILBOOK_ORIGINALS to the folder that holds catalogs/")
    return Path(folder)


@pytest.fixture(scope="session")
def package(built_once):
    """The data package, freshly built from raw/. Copy `package.folder` before changing it."""

    def extract(folder):
        run = _run("extract", "--raw", PROJECT / "raw", "--out", folder)
        assert run.status == 0, run.stderr

    return Package(built_once("normalized", extract))


@pytest.fixture(scope="session")
def catalogs():
    """The catalogs of raw/, by id."""
    return {catalog.id: catalog for catalog in load_catalogs(PROJECT / "raw")}


@pytest.fixture(scope="session")
def normalized(catalogs):
    """What those catalogs print: `normalized.readings` and `normalized.models`. Do not change them."""
    with without_garbage_collection():
        return normalize(list(catalogs.values()))


@pytest.fixture(scope="session")
def hiwins_own(built_once, originals):
    """The package of HIWIN's general catalog alone."""

    def extract(folder):
        _run("add", originals / "outside/hiwin-general.en.txt", "--raw", folder / "raw")
        run = _run("extract", "--raw", folder / "raw", "--out", folder / "out")
        assert run.status == 0, run.stderr

    return Package(built_once("hiwin", extract) / "out")


@pytest.fixture
def add_catalog(tmp_path):
    """Adds a catalog, given as the text of its original, to `tmp_path / "raw"`, and returns its folder.

    `files` maps names within that folder, such as `corrections/blocks.toml`, to their text.
    """

    def add(text, catalog_id="test.en", *, vendor="THK", language="en", files=None):
        original, raw = tmp_path / f"{catalog_id}.txt", tmp_path / "raw"
        original.write_text(text, encoding="utf-8")
        run = _run(
            "add", original, "--id", catalog_id, "--vendor", vendor, "--language", language, "--raw", raw
        )
        assert run.status == 0, run.stderr
        for name, content in (files or {}).items():
            path = raw / catalog_id / name
            path.parent.mkdir(exist_ok=True)
            path.write_text(content, encoding="utf-8")
        return raw / catalog_id

    return add


@pytest.fixture(scope="session")
def catalog_codes():
    """Every legible order code that the catalogs print, with its line and its meaning (model-labelled)."""
    with (PROJECT / "tests/order_codes/catalog_examples.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="session")
def part_lines():
    """Lines as parts lists have them, each with the answers that it must get (model-labelled)."""
    return tomllib.loads((PROJECT / "tests/order_codes/part_lines.toml").read_text(encoding="utf-8"))
