"""Runs extract, audit and site for `make extract`, each only if its input or its output has changed.

It is run as `python -m railbook.refresh`, and imports the steps late, so that it is quick when all is done.
"""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from railbook.errors import RailbookError
from railbook.fingerprint import bundled_data_fingerprint, code_fingerprint, digest, folder_digest
from railbook.locations import bundled, raw_folder
from railbook.memory import without_garbage_collection
from railbook.output import clear_after_killed_run, replace_file
from railbook.site.jobs import is_whole

PACKAGE, AUDIT, SITE = Path("normalized"), Path("build/audit"), Path("build/site")
_SITE_MODULES = ("railbook.site.build", "railbook.cad.dxf", "mkdocs.commands.build", "xlsxwriter")
_READINGS = Path("build/readings")
_AUDIT_WHEN_TOLD = """
import sys
from railbook.memory import without_garbage_collection
with without_garbage_collection():
    import railbook.cli, railbook.validate.audit.run
    if sys.stdin.readline():
        railbook.cli.main(["audit"])
"""
_RECORD = Path("build/refresh.json")


class StepFailedError(RailbookError):
    """Ends the refresh with the exit status of a step, which has printed the cause itself."""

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
        self.contents[folder] = _contents(folder)
        return made.get("contents") == self.contents[folder]

    def note(self, folder: Path, inputs: str) -> None:
        self.contents[folder] = _contents(folder)
        self._made[folder.as_posix()] = {"inputs": inputs, "contents": self.contents[folder]}
        replace_file(_RECORD, json.dumps(self._made, indent=1).encode())


def _contents(folder: Path) -> str:
    """Return a digest of an output. The site's hidden lists stand for it, since they hold its checksums."""
    if folder == SITE:
        return digest(*(path.read_bytes() for path in sorted(SITE.glob(".railbook-*")) if path.is_file()))
    return folder_digest(folder)


class _AuditProcess(ExitStack):
    """Runs `railbook audit` in a process of its own.

    Most of its time goes on imports, which need no package.
    """

    _process: "subprocess.Popen[bytes] | None" = None

    def load(self) -> "subprocess.Popen[bytes]":
        if self._process is None:
            command = [sys.executable, "-c", _AUDIT_WHEN_TOLD]
            self._process = self.enter_context(subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0))
            self.callback(self._process.terminate)
        return self._process

    def start(self) -> None:
        if pipe := self.load().stdin:
            with suppress(BrokenPipeError):
                pipe.write(b"\n")

    def status(self) -> int:
        return self.load().wait()


def refresh(url: str, with_step: bool, preview: bool) -> None:
    """Bring the package, the audit's report and the site in the current folder up to date."""
    for folder in (PACKAGE, AUDIT, SITE):
        clear_after_killed_run(folder)
    record, code = Record(), code_fingerprint()
    inputs = digest(code, *_digests(raw_folder(), bundled("raw")))
    extracting = not record.is_current(PACKAGE, inputs)
    with _AuditProcess() as audit:
        if extracting:
            audit.load()
            _extract(with_step)
            record.note(PACKAGE, inputs)
        audit_inputs = digest(
            code, record.contents[PACKAGE], *_digests(Path("released"), bundled("released"))
        )
        site_inputs = digest(
            audit_inputs, bundled_data_fingerprint(), folder_digest(bundled("site")), url, with_step
        )
        auditing = not record.is_current(AUDIT, audit_inputs)
        if not auditing and record.is_current(SITE, site_inputs) and is_whole(SITE):
            cause = "The package is the same" if extracting else "Nothing has changed"
            print(f"{cause}: {PACKAGE}, {AUDIT} and {SITE} are up to date.")
            return

        @cache
        def report() -> Path:
            if auditing and (status := audit.status()) == 0:
                record.note(AUDIT, audit_inputs)
            elif auditing and not preview:
                _require_success(status)
            return AUDIT

        if auditing:
            audit.start()
        _build_site(report, url, with_step)
    record.note(SITE, site_inputs)


def _extract(with_step: bool) -> None:
    """Run `railbook extract` in a process of its own, and meanwhile import what the site needs."""
    command = [sys.executable, "-m", "railbook", "extract", "--keep-readings", str(_READINGS)]
    with subprocess.Popen(command) as process:
        # The second core has time for these now, and none later.
        for name in _SITE_MODULES:
            import_module(name)
        if with_step:
            with suppress(ImportError):  # The site's build says what to install.
                import_module("railbook.cad.step")
    _require_success(process.returncode)


def _require_success(status: int) -> None:
    if status:
        raise StepFailedError(max(status, 1))


def _digests(*folders: Path) -> list[str]:
    """Return a digest of each distinct folder. In a checkout, a bundled folder is the local one."""
    return [folder_digest(folder) for folder in dict.fromkeys(folder.resolve() for folder in folders)]


def _build_site(audit: Callable[[], Path], url: str, with_step: bool) -> None:
    from railbook.package import Package
    from railbook.site.addresses import public_url
    from railbook.site.build import build_site
    from railbook.site.context import SiteSettings

    contents = build_site(Package(PACKAGE), SITE, SiteSettings(audit, url and public_url(url), with_step))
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
        with without_garbage_collection():
            refresh(options.url, options.step, options.preview)
    except RailbookError as error:
        if not isinstance(error, StepFailedError):
            print(f"railbook: {error}", file=sys.stderr)
        sys.exit(error.exit_status)
    sys.exit(0)


if __name__ == "__main__":
    main()
