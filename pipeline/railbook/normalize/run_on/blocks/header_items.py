"""A header's lines as symbols, units and words. Extraction parts a symbol from its subscript, and loses ×."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from railbook.normalize.blocks.words import fields_by_alias, words_in
from railbook.normalize.run_on.lines import Line, is_laid_out
from railbook.normalize.vendors import IGNORE, Symbols, fields_of, group_of, symbol_key

_MOST_PIECES = 5
_ARM = r"\s?[-·.×]?\s?c?m\b"
_UNIT = rf"(?:[kK]N|daN|[kK]gf|tf|lbf)(?:{_ARM})?|N{_ARM}|[kK]?g\s?/\s?(?:100\s?m)?m|[kK]g|mm"
_ATOM = re.compile(
    r"(?P<tolerance>±\s*0[.,]\d+|(?<![\w.])(?:0|\+0[.,]\d+)\s+-\s*0[.,]\d+)"
    r"|(?P<variant>(?i:(?<![\w.])(?<![A-Z] )(?:[12]|one|two)\s+(?:block|carriage|slide|casing)s?\b"
    r"|(?<=kN )1\s+block\b|\bsingle\b|\bdouble\b))"
    rf"|[(\[]\s?(?P<bracketed>[Ng])\s?[)\]]|(?<![A-Za-z])(?P<unit>{_UNIT})(?![a-z])"
    r"|(?P<word>(?:[A-Z]?[a-z]{3,}|[A-Z]{5,}|of|for|per|No|[^\x00-\x7fθφØ×°\ufffd]+)(?![A-Za-z0-9])(?:-\n[a-z]+)?)"
    r"|(?P<piece>[A-Za-z0-9θ'×\ufffd]+)"
)
_SYMBOL = re.compile(r"[A-Za-zθ][A-Za-z0-9']{0,3}(?:[x×][A-Za-z][0-9]?)*|\ufffd")


class Role(Enum):
    SYMBOL = auto()
    UNIT = auto()
    TOLERANCE = auto()
    VARIANT = auto()
    GROUP = auto()
    FIELD = auto()
    """A word for a field that the vendor has no symbol for."""
    WORD = auto()


class Item(NamedTuple):
    role: Role
    text: str
    line: int
    x: float
    meaning: str = ""
    parts_symbols: bool = True
    """Whether symbols before and after it stood in different rows of the header."""


def items_of(lines: Sequence[Line], symbols: Symbols) -> list[Item]:
    items = _with_whole_symbols(_with_subscript_lines(list(_atoms(lines, symbols))), symbols)
    items = _with_bare_units(items)
    if is_laid_out(lines):
        return sorted((item._replace(parts_symbols=False) for item in items), key=lambda item: item.x)
    return items


def _atoms(lines: Sequence[Line], symbols: Symbols) -> Iterator[Item]:
    text = "\n".join(line.text for line in lines)
    have_symbols = {field for meanings in symbols.values() for one in meanings for field in fields_of(one)}
    for found in _ATOM.finditer(text):
        line = text.count("\n", 0, found.start())
        x = (found.start() + found.end()) / 2 - text.rfind("\n", 0, found.start())
        printed = " ".join(found[found.lastgroup or 0].replace("-\n", "").split())
        if found.lastgroup == "tolerance":
            yield Item(Role.TOLERANCE, printed.replace("- ", "-"), line, x)
        elif found.lastgroup == "variant":
            yield Item(Role.VARIANT, "double" if re.match("(?i)2|two|double", printed) else "single", line, x)
        elif found.lastgroup in ("unit", "bracketed"):
            units = words_in(printed.replace("×", "·")).units
            yield Item(Role.UNIT, units[0] if units else printed, line, x)
        elif found.lastgroup == "piece" and printed != "LM":
            yield Item(Role.SYMBOL, printed, line, x)
        elif variants := words_in(printed).variants:
            yield from (Item(Role.VARIANT, variant, line, x) for variant in variants)
        else:
            role, meaning = _word(printed)
            is_loose = role is Role.FIELD and meaning not in have_symbols and (symbols or meaning == "nipple")
            if role is Role.GROUP:
                yield Item(role, meaning, line, x)
            else:
                yield Item(Role.FIELD if is_loose else Role.WORD, printed, line, x, meaning)


@lru_cache(maxsize=1024)
def _word(printed: str) -> tuple[Role, str]:
    words = words_in(printed)
    fields = [field for alias in words.aliases for field in fields_by_alias()[alias]]
    groups = {*words.groups, *map(group_of, fields)}
    if printed.lower() in ("rating", "ratings"):
        groups = {"rating"}
    # "Static" heads moments too.
    if len(groups) == 1 and groups < {"rating", "moment", "mass"} and "static_load_n" not in fields:
        return Role.GROUP, groups.pop()
    return (Role.FIELD, fields[0]) if len(fields) == 1 and groups < {"block", "rail"} else (Role.WORD, "")


def _with_subscript_lines(items: list[Item]) -> list[Item]:
    """`M M M` over `R P Y`: subscripts stand a little lower, and can get a line of their own."""
    lines = [list(line) for _, line in groupby(items, key=lambda item: item.line)]
    for above, below in pairwise(lines):
        letters = [at for at, item in enumerate(above) if item.role is Role.SYMBOL]
        is_repeated = len(letters) > 1 and len({above[at].text for at in letters}) == 1
        if is_repeated and len(below) == len(letters) and all(len(item.text) == 1 for item in below):
            for at, subscript in zip(letters, below, strict=True):
                above[at] = above[at]._replace(text=above[at].text + subscript.text)
            below.clear()
    return [item for line in lines for item in line]


def _with_whole_symbols(items: list[Item], symbols: Symbols) -> list[Item]:
    known = {_bare(symbol): symbol for symbol in symbols}
    whole: list[Item] = []
    at = 0
    while at < len(items):
        item, taken = items[at], 1
        if item.role is Role.SYMBOL:
            pieces, earlier = _pieces(items[at : at + _MOST_PIECES]), {one.text for one in whole}
            taken = next(
                (n for n in range(len(pieces), 1, -1) if _is_one(pieces[:n], known, symbols, earlier)), 1
            )
            text = "".join(pieces[:taken])
            text = known.get(_bare(text), symbol_key(text))
            is_symbol = text in symbols or _SYMBOL.fullmatch(text)
            item = item._replace(text=text, role=Role.SYMBOL if is_symbol else Role.WORD)
        elif (
            item.text in symbols and item.role in (Role.WORD, Role.FIELD) and not _is_mass(symbols[item.text])
        ):
            item = item._replace(role=Role.SYMBOL)
        whole.append(item)
        at += taken
    return whole


def _is_mass(meanings: list[str]) -> bool:
    """Its unit shows a mass. "Block" also heads the dimensions."""
    return meanings[0] != IGNORE and group_of(meanings[0]) == "mass"


def _pieces(items: Sequence[Item]) -> list[str]:
    on_line = (item.role is Role.SYMBOL and item.line == items[0].line for item in items)
    count = next((at for at, is_piece in enumerate(on_line) if not is_piece), len(items))
    return [item.text for item in items[:count]]


def _is_one(pieces: list[str], known: dict[str, str], symbols: Symbols, earlier: set[str]) -> bool:
    symbol = known.get(_bare("".join(pieces)))
    if symbol is None:
        is_product = len(pieces) % 2 == 1 and set(pieces[1::2]) <= {"x", "×"}
        is_subscript = len(pieces) == 2 and len(pieces[0]) == len(pieces[1]) == 1
        return is_product or (is_subscript and pieces[1].isdigit())
    if "×" in symbol or any(piece not in symbols for piece in pieces):
        return True
    # `W B` is two columns, unless W has one already. No dimension stands for a moment's subscript.
    meaning = symbols[symbol][0]
    return pieces[0] in earlier or (meaning != IGNORE and group_of(meaning) == "moment")


def _bare(symbol: str) -> str:
    return symbol[0] + re.sub("[Oo]", "0", re.sub("×|x(?=.)", "", symbol[1:]))


def _with_bare_units(items: list[Item]) -> list[Item]:
    """N and g are symbols too. They are units where they are repeated, or stand among other units."""
    marked = list(items)
    for at, item in enumerate(items):
        if item.role is Role.SYMBOL and item.text in ("N", "g"):
            beside = items[max(at - 1, 0) : at] + items[at + 1 : at + 2]
            is_dimension = beside[-1:] and beside[-1].text == "mm"
            if (all(other.role is not Role.SYMBOL for other in beside) and not is_dimension) or any(
                other.text == item.text for other in beside
            ):
                marked[at] = item._replace(role=Role.UNIT)
    return marked
