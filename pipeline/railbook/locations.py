"""Finds the catalogs and the data package for a command that was given no folder."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def bundled(name: str) -> Path:
    """Return the copy of a project folder that ships with Railbook: in the wheel, or in a source checkout."""
    in_wheel = _PACKAGE / "bundled" / name
    return in_wheel if in_wheel.is_dir() else _PACKAGE.parent.parent / name


def raw_folder(named: Path | None = None) -> Path:
    return named or _local_or_bundled("raw")


def data_folder(named: Path | None = None) -> Path:
    return named or _local_or_bundled("normalized")


def _local_or_bundled(name: str) -> Path:
    return Path(name) if Path(name).is_dir() else bundled(name)
