"""Holds what `add` and `tables` share: their options, and reading a file with progress and warnings."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from railbook.cli.output import console, print_warning

if TYPE_CHECKING:
    from railbook.read.source import SourceFile

FileArgument = Annotated[
    Path, typer.Argument(metavar="FILE", help="A PDF, a scan or photo, a workbook, a document, CSV or text.")
]
PagesOption = Annotated[
    str | None, typer.Option("--pages", metavar="PAGES", help="Pages of a PDF, such as 3,11-12 or all.")
]
EncodingOption = Annotated[
    str | None, typer.Option("--encoding", metavar="NAME", help="A text file's encoding. Default: detected.")
]
DebugOption = Annotated[
    Path | None, typer.Option("--debug", metavar="DIR", help="Draw what was found on each PDF page, as PNG.")
]
_SECONDS_BETWEEN_LINES = 3


def read_file(file: Path, pages: str | None, encoding: str | None, debug: Path | None) -> "SourceFile":
    """Read a file's tables, showing progress and printing a warning for each part that was skipped."""
    from railbook.read.source import ReadOptions, read_source

    with _progress() as on_progress:
        source = read_source(file, ReadOptions(pages, encoding, debug, on_progress))
    for problem in source.problems:
        print_warning(problem)
    return source


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """Yield a function that shows how many pages are read: as a bar on a terminal, else as log lines."""
    if sys.stderr.isatty():
        from rich.progress import Progress

        with Progress(console=console(stderr=True), transient=True, auto_refresh=False) as bar:
            task = bar.add_task("Reading pages", visible=False)
            yield lambda done, total: bar.update(
                task, completed=done, total=total, visible=True, refresh=True
            )
        return
    last_line = time.monotonic()

    def log(done: int, total: int) -> None:
        nonlocal last_line
        if time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
            print(f"Read {done} of {total} pages", file=sys.stderr)
            last_line = time.monotonic()

    yield log
