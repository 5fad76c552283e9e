"""Keeps text as text in a page that is read first as Markdown and then as HTML."""

import re
from functools import lru_cache

from markupsafe import Markup

# An underscore within a word means nothing to Markdown.
_ACTIVE = re.compile(r"""[&<>"'\\`*{}\[\]|#!~]|^[-+=:]|(?<![a-z0-9])_|_(?![a-z0-9])""")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]+")


@lru_cache(maxsize=65536)
def inert(text: str) -> str:
    """Escape a text, on one line, so that nothing in it means anything to Markdown or HTML."""
    return _ACTIVE.sub(lambda match: f"&#{ord(match[0])};", _UNPRINTABLE.sub(" ", text))


def written(value: object) -> Markup:
    """Return what a template prints for a value: markup as it is, None as nothing, the rest escaped."""
    if isinstance(value, Markup):
        return value
    return Markup("" if value is None else inert(str(value)))
