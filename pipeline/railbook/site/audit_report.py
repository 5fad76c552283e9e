"""Brings the Data Docs of `railbook audit` into the site."""

import hashlib
import json
import shutil
from pathlib import Path
from typing import NamedTuple

from railbook.package import Package
from railbook.package.descriptor import FILE_NAME
from railbook.site.jobs import files_below


class Audit(NamedTuple):
    report: Path
    passed: bool


def read_audit(package: Package, report: Path) -> Audit | None:
    """Read the verdict of an audit's report. Return None unless there is one, about this very package."""
    try:
        summary = json.loads((report / "audit.json").read_bytes())
        audited, passed = summary["package_sha256"], bool(summary["passed"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
    current = hashlib.sha256((package.folder / FILE_NAME).read_bytes()).hexdigest()
    return Audit(report, passed) if audited == current and (report / "index.html").is_file() else None


def copy_audit(report: Path, site: Path) -> list[Path]:
    shutil.copytree(report, site / "audit", ignore=shutil.ignore_patterns(".*", "*.md"), dirs_exist_ok=True)
    return files_below(site / "audit")
