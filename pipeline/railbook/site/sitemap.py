"""Writes the list of pages for search engines. Each page names its other languages itself."""

from collections.abc import Iterable, Sequence

from railbook.site.addresses import model_path
from railbook.site.series import PackageSeries
from railbook.site.text import LANGUAGES


def sitemap(url: str, written: Iterable[str], all_series: Sequence[PackageSeries]) -> str:
    """Return sitemap.xml for all pages. Without the site's `url`, the addresses are relative to its top."""
    paths = list(written)
    for series in all_series:
        paths += [series.path, *(model_path(series.vendor, block["model"]) for block in series.blocks)]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
        *(f"<url><loc>{url or './'}{one.home}{path}</loc></url>" for one in LANGUAGES for path in paths),
        "</urlset>",
    ]
    return "\n".join(lines)
