"""Reads a published data package, using the standard library alone so that look-ups start quickly."""

from railbook.package.descriptor import Column, Source, TableInfo
from railbook.package.reader import Package, flagged_fields, open_package
from railbook.records import Row

__all__ = ["Column", "Package", "Row", "Source", "TableInfo", "flagged_fields", "open_package"]
