"""The site's addresses for things in the package. They are public, so they depend on names alone."""

import re
from urllib.parse import urlencode


def series_path(vendor: str, series: str) -> str:
    return f"series/{slug(vendor)}/{slug(series)}/"


def model_path(vendor: str, model: str) -> str:
    return "model/?" + urlencode({"vendor": vendor, "model": model})


def cad_path(vendor: str, model: str, kind: str) -> str:
    """`kind` is `dxf` or `step`. The files have one address for all languages."""
    return f"downloads/cad/{slug(vendor)}/{slug(model)}.{kind}"


def slug(name: str) -> str:
    """A folder name: `HSR-M1` is `hsr-m1`, and any other character is its code point between underscores.

    site/assets/scripts/lib/page.js does the same in the browser.
    """
    return re.sub(r"[^a-z0-9-]", lambda match: f"_{ord(match[0]):x}_", name.lower()) or "_"
