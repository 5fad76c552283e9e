"""Commits an output file by file, for a folder that cannot be swapped. Only renames, so it is brief."""

import json
from contextlib import suppress
from pathlib import Path

from railbook.output import flush
from railbook.output.ownership import files_in, folders_of
from railbook.output.work_folder import WorkFolder


def move_in(target: Path, work: WorkFolder, incoming: set[str], previous: set[str]) -> None:
    """Move the staged files into `target`, keeping the previous ones and a record until all are in place."""
    work.backup.mkdir()
    draft = work.staged / work.undo_record.with_suffix(".railbook-draft").name
    draft.write_text(json.dumps(sorted(incoming - previous)), encoding="utf-8")
    flush.file(draft)
    draft.replace(work.undo_record)
    flush.names_in(work.path)
    for name in sorted(previous - incoming):
        _move(name, target, work.backup)
    for name in sorted(incoming):
        if name in previous:
            _move(name, target, work.backup)
        _move(name, work.staged, target)
    flush.names_in(target, *(target / name for name in folders_of(incoming)))
    work.undo_record.unlink()
    _drop_empty_folders(target, previous - incoming)


def undo(target: Path, work: WorkFolder) -> None:
    """Restore the previous files, if a run stopped while it was moving the new ones in."""
    if not work.undo_record.exists():
        return
    added = set(json.loads(work.undo_record.read_text(encoding="utf-8")))
    for name in added:
        if not (work.staged / name).exists():
            (target / name).unlink(missing_ok=True)
    _drop_empty_folders(target, added)
    for name in files_in(work.backup):
        _move(name, work.backup, target)
    work.undo_record.unlink()


def _move(name: str, source: Path, destination: Path) -> None:
    (destination / name).parent.mkdir(parents=True, exist_ok=True)
    (source / name).replace(destination / name)


def _drop_empty_folders(target: Path, removed: set[str]) -> None:
    for name in sorted(folders_of(removed), reverse=True):
        with suppress(OSError):
            (target / name).rmdir()
