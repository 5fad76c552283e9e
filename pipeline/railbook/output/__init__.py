"""Replaces the files that Railbook wrote in a folder: all or none, and nobody else's.

The new files are staged in a locked work folder. They then take the place of the old ones by one
swap of two folders, or, where the folder has to stay where it is, file by file with an undo record.
Start reading at `replace_folder`.
"""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from railbook.errors import InputError
from railbook.output import flush, in_place, ownership, swap
from railbook.output.ownership import FileLister
from railbook.output.work_folder import WorkFolder, locked_work_folder, work_folder_of


@contextmanager
def replace_folder(
    folder: Path, written_before: FileLister | None = None, without_list: FileLister = lambda folder: ()
) -> Iterator[Path]:
    """Yield an empty folder to write into. Its files replace the previous output if the block succeeds.

    `written_before(folder)` names, as relative POSIX paths, the files of the previous output. Without it
    they are kept in a hidden list inside the folder, and `without_list` names them if that list was deleted.
    Other runs on the folder wait until the block ends.
    """
    try:
        target = Path(os.path.realpath(folder))
        if target.exists() and not target.is_dir():
            raise InputError(f"{folder}: this is a file. Name a folder to write into.")
        with locked_work_folder(target) as work:
            _tidy(target, work)
            try:
                work.staged.mkdir()
                yield work.staged
                if written_before is None:
                    ownership.write_list(work.staged)
                flush.everything_in(work.staged)
                _commit(target, work, written_before or partial(ownership.read_list, otherwise=without_list))
                flush.names_in(target, target.parent)
            finally:
                _tidy(target, work)
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(f"{folder}: cannot write here ({cause}). What it held is kept.") from error


def clear_after_killed_run(folder: Path) -> None:
    """Restore the output that a killed run was replacing, and remove that run's work folder."""
    target = Path(os.path.realpath(folder))
    if work_folder_of(target).exists():
        # In a folder that cannot be written, the leftovers do no harm.
        with suppress(OSError), locked_work_folder(target) as work:
            _tidy(target, work)


def replace_file(path: Path, content: bytes) -> None:
    """Write one file whole, or leave it as it was."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise InputError(f"{path}: this is not a file. Name a file to write.")
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".railbook-", dir=target.parent) as folder:
            staged = Path(folder, "file")
            staged.write_bytes(content)
            flush.file(staged)
            staged.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot write here ({error.strerror or error}).") from error


def _commit(target: Path, work: WorkFolder, written_before: FileLister) -> None:
    if not target.exists():
        work.staged.rename(target)
        return
    previous = ownership.files_among(target, written_before(target))
    incoming = ownership.files_in(work.staged)
    # Nothing is lost by replacing a file with its equal, so an output that has lost its list can recover.
    previous |= ownership.equal_files(target, work.staged, incoming - previous)
    ownership.refuse_to_overwrite(target, incoming, previous)
    if not swap.swap_in(target, work, previous):
        in_place.move_in(target, work, incoming, previous)


def _tidy(target: Path, work: WorkFolder) -> None:
    """Take back a commit that stopped half way, in this run or a killed one, and drop what it staged."""
    swap.undo(target, work)
    in_place.undo(target, work)
    work.clear()
