import os
import shutil
import subprocess
import sys

import pytest

from railbook.fingerprint import folder_digest


def refresh(folder, *options, library=None):
    paths = [*sys.path, *([str(library)] if library else [])]
    run = subprocess.run(
        [sys.executable, "-m", "railbook.refresh", *options],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
        capture_output=True,
        text=True,
    )
    said = {"extract": "tables to normalized", "audit": "The audit passed", "site": "pages to build"}
    run.steps = [step for step, words in said.items() if words in run.stdout]
    return run


@pytest.fixture(scope="module")
def refreshed(project, tmp_path_factory):
    folder = tmp_path_factory.mktemp("refreshed")
    for name in ("raw", "released"):
        shutil.copytree(project / "tests/stored/1" / name, folder / name)
    run = refresh(folder)
    assert (run.returncode, run.steps) == (0, ["extract", "audit", "site"]), run.stderr
    return folder


@pytest.fixture
def folder(refreshed, tmp_path):
    """A copy in which every file has a new date."""
    return shutil.copytree(refreshed, tmp_path / "copy", copy_function=shutil.copyfile)


def correct(folder, field, printed, value):
    (folder / "raw/zeta.en/corrections/more.toml").write_text(
        f'[[correction]]\ntable = "blocks"\nsubject = "ZX20A"\nfield = "{field}"\n'
        f'printed = "{printed}"\nvalue = {value}\nevidence = "Measured."\n'
    )


def test_with_nothing_changed_nothing_is_done(folder):
    run = refresh(folder)
    assert (run.returncode, run.steps) == (0, [])
    assert "Nothing has changed" in run.stdout


@pytest.mark.parametrize(
    ("damaged", "steps"), [("normalized/blocks.csv", ["extract"]), ("build/site/index.html", ["site"])]
)
def test_a_damaged_output_is_written_again(folder, damaged, steps):
    path = folder / damaged
    content, dates = path.read_bytes(), path.stat()
    path.write_bytes(content.swapcase())
    os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    assert refresh(folder).steps == steps
    assert path.read_bytes() == content


def test_after_a_correction_the_output_is_that_of_a_new_start(folder, tmp_path):
    correct(folder, "length_mm", "75,5", 76.5)
    assert "parts had not changed" in refresh(folder).stdout
    assert "76.5" in (folder / "build/site/model/zeta/zx20a/index.html").read_text(encoding="utf-8")
    fresh = shutil.copytree(folder, tmp_path / "fresh", ignore=shutil.ignore_patterns("build", "normalized"))
    assert refresh(fresh).returncode == 0
    for output in ("normalized", "build/audit", "build/site"):
        assert folder_digest(folder / output) == folder_digest(fresh / output), output


def test_another_version_of_a_library_redoes_everything(folder, tmp_path):
    (tmp_path / "library/some_library-2.0.dist-info").mkdir(parents=True)
    assert refresh(folder, library=tmp_path / "library").steps == ["extract", "audit", "site"]


def test_a_failed_audit_keeps_the_site_and_is_never_skipped(folder):
    site = folder_digest(folder / "build/site")
    correct(folder, "dynamic_load_n", "15", 16000)
    assert refresh(folder).returncode == 1
    assert folder_digest(folder / "build/site") == site
    assert refresh(folder, "--preview").steps == ["site"]
    assert "the audit failed" in refresh(folder).stderr
