"""Reads a published data package: a folder such as `normalized/` goes in, and rows as plain dicts come out.

Start at `reader.Package`. `changes` compares two packages, and `mentions` recognises models that the package
has no catalog for. Only the standard library is used, so that look-ups start quickly.
"""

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
