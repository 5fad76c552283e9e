"""`add`, `extract` and `site` as real processes: killed, out of disk space, and two at once."""

import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL and resource limits")

TABLE = "Model\tHeight M\tWidth W\nAB15\t24\t47\nAB20\t30\t63\n"
KILL = """
def kill(event, arguments):
    if event == {event!r} and "railbook-work" in str(arguments[0]) and "lock" not in str(arguments[0]):
        os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(kill)
"""
# As on a full disk, a write fails part of the way through a file.
LIMIT_FILE_SIZE = "resource.setrlimit(resource.RLIMIT_FSIZE, (64, 64))"


class Job(NamedTuple):
    arguments: list
    out: Path

    def start(self, fault=""):
        code = f"import os, resource, signal, sys\nfrom railbook.cli import main\n{fault}\nmain()"
        command = [sys.executable, "-B", "-c", code, *self.arguments]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)

    def run(self, fault=""):
        return finish(self.start(fault))

    def files(self):
        return {path: path.read_bytes() for path in self.out.rglob("*") if path.is_file()}


def finish(process):
    errors = process.communicate(timeout=300)[1]
    return process.returncode, errors


@pytest.fixture(scope="module", params=["add", "extract", "site"])
def job(request, cli, project, tmp_path_factory):
    """A command that has run once, on one small catalog, and whose folder also holds a user's file."""
    folder = tmp_path_factory.mktemp(request.param)
    raw, data, out = folder / "raw", folder / "data", folder / "outputs" / "out"
    shutil.copytree(project / "raw" / "thk-hr.en", raw / "thk-hr.en")
    if request.param == "add":
        (folder / "catalog.txt").write_text(TABLE)
        settings = ["--id", out.name, "--vendor", "AB", "--language", "en", "--raw", out.parent]
        arguments = ["add", folder / "catalog.txt", *settings]
    elif request.param == "extract":
        arguments = ["extract", "--raw", raw, "--out", out]
    else:
        assert cli("extract", "--raw", raw, "--out", data).status == 0
        arguments = ["site", "--no-step", "--data", data, "--out", out]
    first = cli(*arguments)
    assert first.status == 0, first.stderr
    (out / "notes.txt").write_text("mine")
    return Job(arguments, out)


def test_killed_runs_leave_the_output_whole_and_two_at_once_then_succeed(job):
    before = job.files()
    for event in ("open", "os.rename"):  # While it writes its files, and just after it has swapped them in.
        assert job.run(KILL.format(event=event))[0] == -signal.SIGKILL
        assert job.files() == before
    for status, errors in map(finish, [job.start(), job.start()]):
        assert status == 0, errors
    assert job.files() == before
    assert list(job.out.parent.iterdir()) == [job.out]


def test_a_failed_write_is_explained_and_changes_nothing(job):
    before = job.files()
    status, errors = job.run(LIMIT_FILE_SIZE)
    assert status == 2 and "File too large" in errors and "Traceback" not in errors
    assert job.files() == before


def test_a_folder_of_the_users_own_files_by_the_same_names_is_refused(job, cli, tmp_path):
    mine = job._replace(out=tmp_path / job.out.name)
    names = [path.name for path in job.out.iterdir() if path.suffix in (".html", ".json", ".txt")]
    mine.out.mkdir()
    for name in names:
        (mine.out / name).write_text("mine")
    run = cli(*job.arguments[:-1], tmp_path if job.arguments[0] == "add" else mine.out)
    assert run.status == 2 and "no record of writing it" in run.stderr
    assert mine.files() == {mine.out / name: b"mine" for name in names}
