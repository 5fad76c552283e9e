"""Writes the service worker, which keeps the tools and their data for use without a connection."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from railbook.fingerprint import digest
from railbook.site.jobs import Done, write_text

_KEPT = re.compile(
    r"404\.html"
    r"|assets/(?!data/sources/|shell/|images/).*"
    r"|(zh-han[st]/)?((selector|calculator|configurator|replace|decoder|model)/)?index\.html"
)


def write_service_worker(source: Path, done: Mapping[str, Done], site: Path) -> Iterator[Path]:
    """Write offline.js. It changes with any file that the jobs wrote, so browsers save the tools anew."""
    checksums = {name: checksum for job in done.values() for name, checksum in job.files.items()}
    kept = [name.removesuffix("index.html") for name in sorted(checksums) if _KEPT.fullmatch(name)]
    head = (
        f'const VERSION = "{digest(sorted(checksums.items()))[:16]}";\nconst FILES = {json.dumps(kept)};\n\n'
    )
    yield write_text(site / "offline.js", head + (source / "parts/offline.js").read_text(encoding="utf-8"))
