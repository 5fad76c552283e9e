"""Writes HTML once for all languages. Most of a page is figures and markup, which they share.

Where the languages differ, the text holds each one's version between NULs. No other text can hold a NUL,
since `inert` removes them.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from markupsafe import Markup

from railbook.site.markup import written
from railbook.site.text import LANGUAGES

_MARK, _STRIDE = "\0", len(LANGUAGES) + 1


def in_each_language(html: str) -> list[str]:
    """Split HTML that was written for all languages into one text for each, in the order of LANGUAGES."""
    pieces = str(html).split(_MARK)
    kept, versions = [""] * (len(pieces) // _STRIDE * 2 + 1), []
    kept[::2] = pieces[::_STRIDE]
    for number in range(1, _STRIDE):
        kept[1::2] = pieces[number::_STRIDE]
        versions.append("".join(kept))
    return versions


def merged(versions: Iterable[object]) -> Markup:
    """Merge one value for each language into one piece of HTML, which `in_each_language` splits again."""
    texts = [
        in_each_language(text)[number] if _MARK in text else text
        for number, text in enumerate(map(written, versions))
    ]
    return Markup(texts[0] if len(set(texts)) == 1 else _MARK.join(["", *texts, ""]))


class Polyglot:
    """Stands for one object in each language: a call goes to all of them, and gives their texts merged."""

    jinja_pass_arg = None  # Jinja looks for this before every call.

    def __init__(self, each: Sequence[Any]) -> None:
        self._each = each
        self._known: dict[tuple[str, ...], Markup] = {}

    def __getattr__(self, name: str) -> "Polyglot":
        found = Polyglot([getattr(one, name) for one in self._each])
        setattr(self, name, found)
        return found

    def __call__(self, *arguments: Any, **named: Any) -> Markup:
        if named or not all(type(one) is str for one in arguments):
            return merged(one(*arguments, **named) for one in self._each)
        if arguments not in self._known:
            self._known[arguments] = merged(one(*arguments) for one in self._each)
        return self._known[arguments]
