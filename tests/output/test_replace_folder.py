import errno
import itertools
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from railbook.errors import InputError
from railbook.output import ownership, replace_folder, swap

OLD = {"a.txt": "old", "stale.txt": "old", "gone/deep/b.txt": "old", "sub/c.txt": "old"}
NEW = {"a.txt": "new", "added/d.txt": "new", "sub/c.txt": "new"}
NOTES = {"notes.txt": "mine", "sub/mine.txt": "mine", "drafts/e.txt": "mine"}
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and symbolic links")


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def write(folder, files, **options):
    with replace_folder(folder, **options) as staged:
        put(staged, files)


def held(folder):
    return {name: (folder / name).read_text() for name in ownership.files_in(folder) - {ownership.LIST_NAME}}


@pytest.fixture(params=["exchange", "two renames", "in place"])
def method(request, monkeypatch):
    if request.param == "two renames":
        monkeypatch.setattr(swap, "_exchange", lambda *_: False)
    if request.param == "in place":
        monkeypatch.setattr(swap, "MOST_FOREIGN_ENTRIES", -1)
    return request.param


@pytest.fixture
def out(tmp_path):
    write(tmp_path / "out", OLD)
    put(tmp_path / "out", NOTES)
    return tmp_path / "out"


def test_stale_files_go_and_other_files_stay(out, method):
    (out / "empty").mkdir()
    write(out, NEW)
    assert held(out) == NEW | NOTES
    assert (out / "empty").is_dir() and not (out / "gone").exists()
    assert list(out.parent.iterdir()) == [out]


@pytest.mark.parametrize("name", ["added/d.txt", "added", "added/d.txt/inner.txt"])
def test_a_foreign_file_is_never_overwritten(out, name):
    put(out, {name: "mine"})
    with pytest.raises(InputError, match=r"added.*no record of writing it"):
        write(out, NEW)
    assert held(out) == OLD | NOTES | {name: "mine"}


def test_a_folder_that_lost_its_list_is_taken_back_where_nothing_is_lost(out, method):
    (out / ownership.LIST_NAME).unlink()
    write(out, OLD)
    write(out, NEW)
    assert held(out) == NEW | NOTES


def test_the_refusal_gives_a_command_that_clears_the_way(out):
    put(out, {"added/d.txt": "mine"})
    put(out.with_name(f"{out.name}.old"), {"older.txt": "mine too"})
    with pytest.raises(InputError) as refusal:
        write(out, NEW)
    subprocess.run(str(refusal.value).rpartition(": ")[2], shell=True, check=True)
    write(out, NEW)
    assert held(out) == NEW
    assert held(out.with_name(f"{out.name}.old1")) == OLD | NOTES | {"added/d.txt": "mine"}


def test_the_caller_can_name_the_previous_files_but_none_outside(tmp_path, method):
    put(tmp_path, {"outside.txt": "mine", "out/stale.txt": "old"})
    named = ["stale.txt", "../outside.txt", str(tmp_path / "outside.txt"), "missing.txt", ""]
    write(tmp_path / "out", {"a.txt": "new"}, written_before=lambda _: named)
    assert ownership.files_in(tmp_path) == {"outside.txt", "out/a.txt"}


def test_the_current_folder_stays_current(out, monkeypatch):
    monkeypatch.chdir(out)
    write(Path(), NEW)
    assert held(Path()) == NEW | NOTES


@posix_only
def test_links_stay_links_and_are_not_written_through(out, tmp_path, method):
    put(tmp_path, {"elsewhere/d.txt": "mine"})
    (tmp_path / "link").symlink_to(out)
    (out / "shortcut").symlink_to("../elsewhere")
    write(tmp_path / "link", NEW)
    assert (tmp_path / "link").is_symlink() and (out / "shortcut").is_symlink()
    assert (out / "a.txt").read_text() == "new"
    with pytest.raises(InputError, match="shortcut"):
        write(out, {"shortcut/other.txt": "new"})
    assert held(tmp_path / "elsewhere") == {"d.txt": "mine"}


@pytest.mark.parametrize("name", ["file", "file/below"])
def test_a_file_in_place_of_the_folder_is_refused(tmp_path, name):
    put(tmp_path, {"file": "mine"})
    with pytest.raises(InputError, match="file"):
        write(tmp_path / name, NEW)
    assert held(tmp_path) == {"file": "mine"}


def test_a_failed_first_run_leaves_no_folder(tmp_path):
    with pytest.raises(KeyError), replace_folder(tmp_path / "build" / "out"):
        raise KeyError
    assert not list(tmp_path.iterdir())


def test_a_file_saved_during_the_swap_is_kept(out, monkeypatch):
    exchange = swap._exchange
    monkeypatch.setattr(swap, "_exchange", lambda *both: put(out, {"late.txt": "mine"}) or exchange(*both))
    write(out, NEW)
    assert held(out) == NEW | NOTES | {"late.txt": "mine"}


def test_runs_at_once_take_turns(out):
    def count():
        for _ in range(10):
            with replace_folder(out) as staged:
                put(staged, {"a.txt": (out / "a.txt").read_text() + "+"})

    runs = [threading.Thread(target=count) for _ in range(4)]
    for run in runs:
        run.start()
    for run in runs:
        run.join()
    assert held(out) == NOTES | {"a.txt": "old" + "+" * 40}
    assert list(out.parent.iterdir()) == [out]


def write_until(step, fault, folder):
    """Write NEW in a child process that meets `fault` at its nth file operation. True if it never did."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    steps = itertools.count()

    def hook(event, _):
        if event.startswith(("open", "os.mk", "os.re", "os.rm", "os.link")) and next(steps) == step:
            fault()

    try:
        sys.addaudithook(hook)
        write(folder, NEW)
    finally:
        os._exit(next(steps) > step)


def die():
    os._exit(9)


def fill_disk():
    raise OSError(errno.ENOSPC, "No space left on device")


@posix_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("fault", [die, fill_disk])
def test_a_fault_at_any_step_loses_nothing(tmp_path, method, fault, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)  # No power is cut here, and a disk is slow.
    whole = [OLD | NOTES, NEW | NOTES]
    for step in itertools.count():
        out = tmp_path / str(step) / "out"
        write(out, OLD)
        put(out, NOTES)
        finished = write_until(step, fault, out)
        if method == "exchange" or fault is fill_disk:
            assert held(out) in whole
        with replace_folder(out) as staged:
            assert held(out) in whole
            put(staged, {"a.txt": "next"})
        assert held(out) == NOTES | {"a.txt": "next"}
        assert list(out.parent.iterdir()) == [out]
        if finished:
            break
    assert step > 20


@posix_only
def test_every_file_is_on_the_disk_before_the_old_output_goes(out, method, monkeypatch):
    flushed = {}
    monkeypatch.setattr(os, "fsync", lambda file: flushed.setdefault(os.fstat(file).st_ino, held(out)))
    write(out, NEW)
    assert [flushed[(out / name).stat().st_ino] for name in NEW] == [OLD | NOTES] * len(NEW)


def test_a_full_disk_that_shows_only_at_the_flush_keeps_the_old_output(out, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write(out, NEW)
    assert held(out) == OLD | NOTES
