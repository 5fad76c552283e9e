"""Gives the site's addresses for things in the package. They are public, so they depend on names alone."""

import re
from functools import lru_cache
from urllib.parse import urlsplit

from railbook.errors import InputError

DEEP_HOME = "../../../"
"""From the page of a series or model to the home page of its language."""


def series_path(vendor: str, series: str) -> str:
    return f"series/{slug(vendor)}/{slug(series)}/"


def model_path(vendor: str, model: str) -> str:
    return f"model/{slug(vendor)}/{slug(model)}/"


def cad_path(vendor: str, model: str, kind: str) -> str:
    """Return the address of a model's `dxf` or `step` file, which is the same in all languages."""
    return f"downloads/cad/{slug(vendor)}/{slug(model)}.{kind}"


def public_url(typed: str) -> str:
    """Check the address that was given with `--url`, and return it as that of a folder, ending in a slash."""
    is_plain = re.fullmatch(r"https?://[\w.~:%/+@=\[\]-]+", typed, re.IGNORECASE)
    try:
        host = is_plain and urlsplit(typed).hostname
    except ValueError:
        host = None
    if not host:
        raise InputError(
            f"--url {typed}: write the site's whole address, without a query or spaces, "
            "as in https://example.org/railbook/."
        )
    return typed.removesuffix("index.html").rstrip("/") + "/"


@lru_cache(maxsize=8192)
def slug(name: str) -> str:
    """Turn a name into a folder's: `AB-1` is `ab-1`, and other signs become their code points."""
    return re.sub(r"[^a-z0-9-]", lambda match: f"_{ord(match[0]):x}_", name.lower()) or "_"
