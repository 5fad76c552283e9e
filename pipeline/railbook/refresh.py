"""What `make extract` runs: extract, audit and site, each only if its input or its output has changed.

It is run as `python -m railbook.refresh`, and imports the steps late, so that it is quick when all is done.
"""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NoReturn

from railbook.errors import RailbookError
from railbook.fingerprint import code_fingerprint, digest, folder_digest
from railbook.locations import bundled, raw_folder
from railbook.output import replace_file

PACKAGE, AUDIT, SITE = Path("normalized"), Path("build/audit"), Path("build/site")
_RECORD = Path("build/refresh.json")


class StepFailedError(RailbookError):
    """The step has printed the cause itself."""

    def __init__(self, exit_status: int) -> None:
        self.exit_status = exit_status


class Record:
    """For each output folder, the digests of what went in and what came out when it was last written."""

    def __init__(self) -> None:
        try:
            self._made = dict(json.loads(_RECORD.read_bytes()))
        except (OSError, ValueError, TypeError):
            self._made = {}
        self.contents: dict[Path, str] = {}

    def is_current(self, folder: Path, inputs: str) -> bool:
        made = self._made.get(folder.as_posix())
        if not isinstance(made, dict) or made.get("inputs") != inputs:
            return False
        self.contents[folder] = folder_digest(folder)
        return made.get("contents") == self.contents[folder]

    def note(self, folder: Path, inputs: str) -> None:
        self.contents[folder] = folder_digest(folder)
        self._made[folder.as_posix()] = {"inputs": inputs, "contents": self.contents[folder]}
        replace_file(_RECORD, json.dumps(self._made, indent=1).encode())


def refresh(url: str, with_step: bool, preview: bool) -> None:
    record, code = Record(), code_fingerprint()
    inputs = digest(code, *_digests(raw_folder(), bundled("raw")))
    extracted = not record.is_current(PACKAGE, inputs)
    if extracted:
        with _started("extract") as finished:
            finished()
        record.note(PACKAGE, inputs)

    audit_inputs = digest(code, record.contents[PACKAGE], *_digests(Path("released"), bundled("released")))
    site_inputs = digest(audit_inputs, *_digests(Path("site"), bundled("site")), url, str(with_step))
    if not record.is_current(AUDIT, audit_inputs):
        with _started("audit") as finished:

            @cache
            def report() -> Path:
                if finished(may_fail=preview):
                    record.note(AUDIT, audit_inputs)
                return AUDIT

            _build_site(report, url, with_step)
            report()
    elif not record.is_current(SITE, site_inputs):
        _build_site(lambda: AUDIT, url, with_step)
    else:
        print(f"{'The package is the same' if extracted else 'Nothing has changed'}: ", end="")
        print(f"{PACKAGE}, {AUDIT} and {SITE} are up to date.")
        return
    record.note(SITE, site_inputs)


def _digests(*folders: Path) -> list[str]:
    """In a checkout, the bundled folder is the local one."""
    return [folder_digest(folder) for folder in dict.fromkeys(folder.resolve() for folder in folders)]


@contextmanager
def _started(command: str) -> Iterator[Callable[..., bool]]:
    """Runs a command in a process of its own. Yields a function that waits, and says if it succeeded."""
    with subprocess.Popen([sys.executable, "-m", "railbook", command]) as process:

        def finished(may_fail: bool = False) -> bool:
            if (status := process.wait()) and not may_fail:
                raise StepFailedError(max(status, 1))
            return not status

        try:
            yield finished
        finally:
            process.terminate()


def _build_site(audit: Callable[[], Path], url: str, with_step: bool) -> None:
    from railbook.package import Package
    from railbook.site.addresses import public_url
    from railbook.site.build import build_site
    from railbook.site.context import Settings

    contents = build_site(Package(PACKAGE), SITE, Settings(audit, url and public_url(url), with_step))
    kept = f" {contents.reused} of its {contents.jobs} parts had not changed." if contents.reused else ""
    print(f"Wrote {contents.pages:,} pages to {SITE}.{kept} `make serve` shows them.")


def main() -> NoReturn:
    parser = argparse.ArgumentParser(prog="python -m railbook.refresh", description=__doc__)
    parser.add_argument("--url", default="", help="The site's public address.")
    parser.add_argument("--step", action="store_true", help="Offer STEP files on the site.")
    parser.add_argument("--preview", action="store_true", help="Build the site even if the audit fails.")
    options = parser.parse_args()
    # numpy would start threads that spin on the second core, and nothing here multiplies matrices.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        refresh(options.url, options.step, options.preview)
    except RailbookError as error:
        if not isinstance(error, StepFailedError):
            print(f"railbook: {error}", file=sys.stderr)
        sys.exit(error.exit_status)
    sys.exit(0)


if __name__ == "__main__":
    main()
