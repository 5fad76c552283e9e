"""Brings the Data Docs of `railbook audit` into the site."""

import hashlib
import json
import shutil
from pathlib import Path

from railbook.package import Package
from railbook.package.descriptor import FILE_NAME


def copy_audit(package: Package, report: Path, target: Path) -> bool | None:
    """Whether the audit passed; None, and nothing is copied, unless the report is about this very package."""
    try:
        summary = json.loads((report / "audit.json").read_bytes())
        audited, passed = summary["package_sha256"], bool(summary["passed"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
    current = hashlib.sha256((package.folder / FILE_NAME).read_bytes()).hexdigest()
    if audited != current or not (report / "index.html").is_file():
        return None
    shutil.copytree(report, target, ignore=shutil.ignore_patterns(".*", "*.md"))
    return passed
