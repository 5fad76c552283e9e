"""Reads a published data package, using the standard library alone so that look-ups start quickly."""

from railbook.package.descriptor import Column, Source, TableInfo
from railbook.package.flags import doubtful_fields, flag_kinds, flag_mark, flagged_fields
from railbook.package.reader import Package, open_package
from railbook.records import Row

__all__ = [
    "Column",
    "Package",
    "Row",
    "Source",
    "TableInfo",
    "doubtful_fields",
    "flag_kinds",
    "flag_mark",
    "flagged_fields",
    "open_package",
]
