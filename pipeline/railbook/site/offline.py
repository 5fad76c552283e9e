"""The service worker, which keeps the tools and their data for use without a connection."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

from railbook.fingerprint import digest
from railbook.site.jobs import write_text

_KEPT = re.compile(
    r"404\.html"
    r"|assets/(?!data/sources/|shell/|images/).*"
    r"|(zh-han[st]/)?((selector|calculator|configurator|replace|decoder|model)/)?index\.html"
)


def write_service_worker(source: Path, checksums: Mapping[str, int], site: Path) -> Path:
    """Its text changes with any of the site's files, which makes browsers fetch them anew."""
    kept = [name.removesuffix("index.html") for name in sorted(checksums) if _KEPT.fullmatch(name)]
    head = (
        f'const VERSION = "{digest(sorted(checksums.items()))[:16]}";\nconst FILES = {json.dumps(kept)};\n\n'
    )
    return write_text(site / "offline.js", head + (source / "parts/offline.js").read_text(encoding="utf-8"))
