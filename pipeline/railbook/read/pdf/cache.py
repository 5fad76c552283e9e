"""Pages that were read before, by the file's SHA-256. A cache that fails is no more than a slower run."""

import hashlib
import json
import os
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from railbook.read.grid import Grid
from railbook.read.pdf.results import BoxRow, Found, PageResult

_FILES_KEPT = 40


def load(sha256: str) -> dict[int, PageResult]:
    try:
        with _file(sha256).open(encoding="utf-8") as lines:
            return {page.number: page for page in (_page(*json.loads(line)) for line in lines)}
    except (OSError, ValueError, TypeError, OverflowError):
        return {}


def save(sha256: str, pages: dict[int, PageResult]) -> None:
    target = _file(sha256)
    with suppress(OSError):
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            with Path(folder, "pages").open("w", encoding="utf-8") as out:
                out.writelines(_line(page) for page in pages.values() if not page.failure)
            Path(folder, "pages").replace(target)
        for old in sorted(target.parent.glob("*.pages"), key=lambda path: path.stat().st_mtime)[
            :-_FILES_KEPT
        ]:
            old.unlink()


def _file(sha256: str) -> Path:
    folder = Path(os.environ.get("RAILBOOK_CACHE") or user_cache_path("railbook"))
    return folder / f"{sha256}-{_reader_version()}.pages"


@cache
def _reader_version() -> str:
    """Changes with the code that reads, so that no result outlives it."""
    sources = sorted(Path(__file__).parent.parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]


def _line(page: PageResult) -> str:
    tables = [
        [
            grid.rows,
            grid.captions,
            [[edge for box in row for edge in box[1:]] for row in grid.boxes],
            *details,
        ]
        for grid, *details in page.tables
    ]
    return json.dumps([page.number, page.look, tables]) + "\n"


def _page(number: int, look: Any, tables: list[Any]) -> PageResult:
    found = [
        Found(Grid(rows, captions, boxes=[BoxRow(number, edges) for edges in boxes]), *details)
        for rows, captions, boxes, *details in tables
    ]
    page = PageResult(number, look, found)
    page.share_texts()
    return page
