"""Tells whether an HTML element's text is raised, lowered, struck out or hidden."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from railbook.read.styled_text import Script

_STYLE_SHEET = re.compile(r"<style\b[^<>]{0,200}>([^<]*(?:<!--[^<]*)?)", re.IGNORECASE)
_RAISED = re.compile(
    r"vertical-align:(?:super|text-top|top|\+?[\d.]*[1-9])|(?<![a-z-])top:-|font-variant-position:super"
)
_LOWERED = re.compile(r"vertical-align:sub|font-variant-position:sub")
_HIDDEN = re.compile(r"display:none|visibility:hidden|(?:opacity|font-size):0(?![\d.])|color:transparent")
_NOTE_CLASS = re.compile(r"(?i)\b(?:fn|footnote|noteref|sup|super|superscript)\b")
_BLOCKS = frozenset({"table", "tbody", "thead", "tr", "td", "th", "div", "p", "li"})


class Look(NamedTuple):
    script: Script = ""
    is_struck: bool = False
    is_hidden: bool = False
    marks: tuple[str, ...] = ()
    """The tags, classes and styles that apply within the cell."""


class Styles:
    """A page's own rules for classes. Those in other files are unknown."""

    def __init__(self, page: str) -> None:
        self._by_class: dict[str, str] = {}
        for sheet in _STYLE_SHEET.findall(page):
            for rule in sheet.split("}"):
                selectors, _, declarations = rule.partition("{")
                if "{" not in declarations:
                    for name in re.findall(r"\.([\w-]{1,80})\s{0,9}(?:,|$)", selectors):
                        self._by_class[name] = declarations[:1000]

    def look(self, outer: Look, tag: str, attributes: Mapping[str, str | None]) -> Look:
        """Return how an element looks, from its tag, classes and style and the element around it."""
        classes = attributes.get("class") or ""
        declared = [*(self._by_class.get(name, "") for name in classes.split()[:9]), attributes.get("style")]
        style = re.sub(r"\s", "", ";".join(filter(None, declared))).lower()
        is_note = (attributes.get("href") or "").startswith(("#fn", "#_ftn")) or _NOTE_CLASS.search(classes)
        script = outer.script
        # In a cell's own style, `vertical-align` places the whole text.
        if tag == "sup" or (tag not in _BLOCKS and (is_note or _RAISED.search(style))):
            script = "sup"
        elif tag == "sub" or (tag not in _BLOCKS and _LOWERED.search(style)):
            script = "sub"
        is_neutral = tag in _BLOCKS or (tag == "span" and not classes and not style)
        return Look(
            script,
            outer.is_struck or tag in ("del", "s", "strike") or "line-through" in style,
            outer.is_hidden or "hidden" in attributes or _HIDDEN.search(style) is not None,
            outer.marks
            if is_neutral
            else (*outer.marks, f"{tag} {classes} {style} {attributes.get('size')}"),
        )
