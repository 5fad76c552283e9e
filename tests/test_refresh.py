"""`make extract`, in a copy of the project that holds one small catalog."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from railbook.fingerprint import folder_digest

OUTPUTS = ("normalized", "build/audit", "build/site")
# Every Python process of a refresh loads this, and notes each file that it reads, with the calling functions.
RECORDER = """
import json, os, sys
log = os.open("opened.log", os.O_WRONLY | os.O_CREAT | os.O_APPEND)
top = os.getcwd() + os.sep
def note(event, arguments):
    if event == "open" and not isinstance(arguments[0], int) and not arguments[2] & os.O_CREAT:
        path, frame, callers = os.path.abspath(os.fsdecode(arguments[0])), sys._getframe(), []
        while path.startswith(top) and (frame := frame.f_back):
            callers.append(frame.f_code.co_qualname)
        if callers and os.path.isfile(path):
            os.write(log, (json.dumps([path.removeprefix(top), callers]) + "\\n").encode())
sys.addaudithook(note)
"""


def refresh(folder, *options, library=None):
    paths = [folder / "pipeline", *sys.path, *([library] if library else [])]
    run = subprocess.run(
        [sys.executable, "-m", "railbook.refresh", *options],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, paths))},
        capture_output=True,
        text=True,
    )
    said = {"extract": "tables to normalized", "audit": "The audit passed", "site": "pages to build"}
    run.steps = [step for step, words in said.items() if words in run.stdout]
    return run


def recorded_refresh(folder, recorder):
    """Return the run, with the project's files that it read and the functions that read each."""
    run = refresh(folder, library=recorder)
    log = folder / "opened.log"
    opened = map(json.loads, log.read_text("utf-8").splitlines())
    # Code counts as a whole, and a step may read back what it is writing.
    run.opened = [one for one in opened if "__pycache__" not in one[0] and not is_staged(one[0])]
    log.unlink()
    return run


def is_staged(path):
    return any(".railbook-" in folder for folder in Path(path).parts[:-1])


def digests(folder):
    return {output: folder_digest(folder / output) for output in OUTPUTS}


@pytest.fixture(scope="module")
def recorder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recorder")
    (folder / "sitecustomize.py").write_text(RECORDER, "utf-8")
    return folder


@pytest.fixture(scope="module")
def first_run(project, recorder, tmp_path_factory):
    folder = tmp_path_factory.mktemp("refreshed")
    (folder / "pipeline").symlink_to(project / "pipeline")
    for name in ("site", "examples"):
        shutil.copytree(project / name, folder / name)
    catalogs = [path.parent.name for path in project.glob("raw/*/catalog.toml")]
    shutil.copytree(project / "raw", folder / "raw", ignore=shutil.ignore_patterns(*catalogs))
    for name in ("raw", "released"):
        shutil.copytree(project / "tests/stored/1" / name, folder / name, dirs_exist_ok=True)
    run = recorded_refresh(folder, recorder)
    assert (run.returncode, run.steps) == (0, ["extract", "audit", "site"]), run.stderr
    run.folder = folder
    return run


@pytest.fixture
def folder(first_run, tmp_path):
    """A copy in which every file has a new date."""
    return shutil.copytree(first_run.folder, tmp_path / "copy", symlinks=True, copy_function=shutil.copyfile)


def correct(folder, field, printed, value):
    (folder / "raw/zeta.en/corrections/more.toml").write_text(
        f'[[correction]]\ntable = "blocks"\nsubject = "ZX20A"\nfield = "{field}"\n'
        f'printed = "{printed}"\nvalue = {value}\nevidence = "Measured."\n'
    )


def test_with_nothing_changed_nothing_is_done_but_clearing_what_a_killed_run_left(folder):
    for output in map(Path, OUTPUTS):
        staged = folder / output.with_name(f".{output.name}.railbook-work") / "staged"
        staged.mkdir(parents=True)
        (staged / "half.html").write_text("<p>")
    run = refresh(folder)
    assert (run.returncode, run.steps) == (0, [])
    assert "Nothing has changed" in run.stdout
    assert not list(folder.rglob("*.railbook-work"))


def test_every_file_that_a_refresh_reads_is_checked_for_changes(first_run, folder, recorder):
    idle = recorded_refresh(folder, recorder)
    assert idle.steps == []
    read = {path for path, _ in first_run.opened}
    assert {"examples/single-rail.toml", "raw/zeta.en/tables.txt", "site/layout.toml"} <= read
    assert read - {path for path, _ in idle.opened} == set()


def test_every_file_that_the_site_reads_is_in_the_keys_of_its_jobs(first_run):
    read = {path for path, callers in first_run.opened if "build_site" in callers}
    # The code is digested once for the whole run, and the audit's report is copied at every build.
    read = {path for path in read if not path.startswith(("pipeline/", "build/"))}
    assert "examples/single-rail.toml" in read
    assert read - {path for path, callers in first_run.opened if "Inputs.__init__" in callers} == set()


def test_an_edited_example_reaches_the_calculator(folder):
    shutil.copy(folder / "examples/single-rail.toml", folder / "examples/one-more.toml")
    assert refresh(folder).steps == ["site"]
    assert "one-more" in (folder / "build/site/assets/data/extras/calculator.json").read_text("utf-8")


def test_damaged_outputs_are_written_again_whatever_their_dates(first_run, folder):
    for path in (folder / "normalized/blocks.csv", folder / "build/site/index.html"):
        dates = path.stat()
        path.write_bytes(path.read_bytes().swapcase())
        os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    assert refresh(folder).steps == ["extract", "site"]
    assert digests(folder) == digests(first_run.folder)


def test_outputs_that_lost_their_lists_recover_and_other_files_stay(first_run, folder):
    for name in ("normalized/datapackage.json", "build/site/.railbook-files"):
        (folder / name).unlink()
    notes = folder / "build/site/notes.txt"
    notes.write_text("mine")
    # With another address, the new pages are unlike the old ones.
    run = refresh(folder, "--url", "https://example.org/")
    assert (run.returncode, run.steps) == (0, ["extract", "site"]), run.stderr
    assert folder_digest(folder / "normalized") == folder_digest(first_run.folder / "normalized")
    assert "https://example.org/" in (folder / "build/site/index.html").read_text("utf-8")
    assert notes.read_text() == "mine"


def test_after_a_correction_the_output_is_that_of_a_new_start(folder, tmp_path):
    correct(folder, "length_mm", "75,5", 76.5)
    assert "parts had not changed" in refresh(folder).stdout
    page = folder / "build/site/model/zeta/zx20a/index.html"
    assert "76.5" in page.read_text(encoding="utf-8")
    ignored = shutil.ignore_patterns("build", "normalized")
    fresh = shutil.copytree(folder, tmp_path / "fresh", symlinks=True, ignore=ignored)
    assert refresh(fresh).returncode == 0
    assert digests(folder) == digests(fresh)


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
