"""Writes a stored number with what its cell's format adds: a unit, a prefix, a scale, trailing zeros."""

import re
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(
    r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)|[Ee][+-]0+|[#0?][#0?,.]*(?: [#0?]+)?(?:/[\d#?]+)?|.'
)
_DECIMALS_KEPT = 10


class _NumberFormat(NamedTuple):
    before: str = ""
    after: str = ""
    factor: float = 1
    zeros: int = 0
    """Trailing zeros say how exact the number is."""
    shows_number: bool = True


def shown_number(value: float, code: str) -> str:
    """Write a number in an Excel format, but drop no stored digit however the format rounds.

    For example, 1.25 in the format `0.0" kN"` is `1.25 kN`.
    """
    sections = _sections(code)
    form = sections[2] if value == 0 and len(sections) > 2 else sections[0]
    if not form.shows_number:
        return form.before.strip()
    whole, _, decimals = f"{value * form.factor:.{_DECIMALS_KEPT}f}".rstrip("0").partition(".")
    decimals = decimals.ljust(form.zeros, "0")
    return f"{form.before}{whole}{'.' * bool(decimals)}{decimals}{form.after}".strip()


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_NumberFormat]:
    """Parse a format's sections, which are for positive numbers, negative ones and zero."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255] or "General"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return [_section(tokens) for tokens in sections]


def _section(tokens: list[str]) -> _NumberFormat:
    numeric = [index for index, token in enumerate(tokens) if re.match(r"(?i)[#0@]|\?+[./]|general", token)]
    if not numeric:
        return _NumberFormat("".join(map(_literal, tokens)), shows_number=False)
    digits = tokens[numeric[0]]
    thousands = len(digits) - len(digits.rstrip(","))
    zeros = re.search(r"\.(0+)", digits)
    is_scientific = any(re.match("[Ee][+-]", token) for token in tokens)
    return _NumberFormat(
        "".join(map(_literal, tokens[: numeric[0]])),
        "".join(map(_literal, tokens[numeric[-1] + 1 :])),
        100 ** tokens.count("%") / 1000**thousands,
        len(zeros[1]) if zeros and not is_scientific else 0,
    )


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in "_*[?" or re.match("[Ee][+-]", token):
        return ""
    return token[1:-1] if token[0] == '"' else token[-1]
