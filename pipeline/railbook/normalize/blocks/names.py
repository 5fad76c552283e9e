"""The models that a row's label cells name."""

import re
from itertools import pairwise

from railbook.model_names import canonical

_START = re.compile(r"(?<![A-Za-z0-9+/.-])(?!LM\b)[A-Z]{2,8}[ -]?0?[1-9][0-9]{0,5}(?![0-9.])")
_WHOLE = re.compile(r"([A-Z]+-?[0-9]+)([A-Z0-9+/-]{0,16})")
_FOOTNOTE = re.compile(r"[※*…]|\.\.\.|\^\S*")
_ONE_LETTER = re.compile(r"(?m)^(?!M\d)[A-Z] ?[1-9][0-9]{0,3}(?![0-9.])")
SUFFIX = re.compile(r"[A-Z]{1,4}")

Stack = list[list[str]]
"""The lines of a label, top to bottom. Models on one line, such as `SR 15V/VM`, share every value."""


def stack_in(text: str, *, any_vendor: bool = False) -> Stack:
    """Empty unless the cell holds nothing but model names. `any_vendor` admits `H15FN` and `(SEBS9A)`."""
    text = _FOOTNOTE.sub(" ", text).strip()
    starts = [found.start() for found in _START.finditer(text)]
    if any_vendor:
        text = re.sub(r"[()]", " ", text).strip()
        starts = sorted(
            found.start() for pattern in (_START, _ONE_LETTER) for found in pattern.finditer(text)
        )
    if not starts or starts[0] != 0:
        return []
    lines = [_models(text[start:end]) for start, end in pairwise([*starts, len(text)])]
    return lines if all(lines) else []


def _models(text: str) -> list[str]:
    found = _WHOLE.fullmatch(canonical(text).rstrip(",、"))
    if not found:
        return []
    stem, suffix = found.groups()
    alternatives = suffix.split("/")
    if len(alternatives) > 1 and all(SUFFIX.fullmatch(alternative) for alternative in alternatives):
        return [stem + alternative for alternative in alternatives]
    return [stem + suffix]
