"""Reads a header from lines of text, which give it row by row, part symbols from subscripts, and lose ×."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import groupby, pairwise, zip_longest
from typing import NamedTuple

from railbook.normalize.bodies.label_columns import NAME_HEADING
from railbook.normalize.bodies.text.lines import TextLine, is_laid_out
from railbook.normalize.naming.headings import (
    MOMENT_SYMBOL,
    Header,
    Heading,
    fields_named,
    with_mass,
    with_variants,
)
from railbook.normalize.numbers import conversion
from railbook.normalize.tokens.units import LONE_UNITS, UNIT, in_latin, is_foreign_unit, unit_name
from railbook.normalize.tokens.words import (
    ACCENTED_WORD,
    is_all_known,
    name_in,
    phrases_in,
    symbol_key,
    words_in,
)
from railbook.normalize.vendors import IGNORE, Symbols, group_of, meanings_of

_MOST_PIECES, _MOST_HEADINGS = 5, 100
_FEWEST_SYMBOLS = 3
_FEWEST_WORDS_IN_TOP_ROW = 4
_MOST_SYMBOLS_AMONG_WORDS = 2
_PER_100_MM = re.compile(r"(?i)(?:per|/)\s?100\s?mm")
_ATOM = re.compile(
    r"(?P<tolerance>±\s*0[.,]\d+|(?<![\w.])(?:0|\+0[.,]\d+)\s+-\s*0[.,]\d+)|(?P<footnote>\(\d\))"
    r"|(?P<count>(?<![\w.])(?<![A-Z] )[12](?=\s+[a-zа-я]{4})|(?<=kN )1(?=\s+[a-zа-я]{4}))"
    rf"|(?P<unit>{UNIT.pattern})"
    r"|(?P<word>(?!Max|Cdyn|Cstat|Lmax|M[rpy]o\b)"
    rf"(?:{ACCENTED_WORD}|[A-Z]?[a-z]{{3,}}|[A-Z]{{5,}}|of|for|per|No|LM"
    r"|[A-Z]-[A-Z][a-z]{2,}|[A-Z]{2,4}(?= (?i:series|type))"
    r"|[^\W\x00-\x7fθφØ]+)(?![A-Za-z0-9])(?:-\n\w+)?)"
    r"|(?P<piece>[A-Za-z0-9θ'×\ufffd]+)"
)
_MOMENTS = {f"M{letter}" for letter in "ABCPRY"}
_HOLE = re.compile(r"([dD]\d?)([dD]\d?)([hg])")
_NAME_CELL = re.compile(rf"(?i)^.*?(?:{NAME_HEADING.pattern.removeprefix('(?i)')})(?: no\b)?\.?")
_WITH_UNIT = re.compile(r"[^()\[\]]*[(\[][^()\[\]]+[)\]]")
_SYMBOL = re.compile(r"[A-Za-zθ][A-Za-z0-9']{0,4}(?:[x×][A-Za-z]+[0-9]?)*×?|\ufffd")


class Role(Enum):
    SYMBOL = auto()
    UNIT = auto()
    TOLERANCE = auto()
    WORD = auto()


class HeaderItem(NamedTuple):
    """A piece of a header's text, with its role and its place on the page."""

    role: Role
    text: str
    line: int
    x: float


def text_header(
    above: Sequence[TextLine], symbols: Symbols, *, is_whole: bool = False
) -> tuple[Header, list[TextLine]]:
    """Find the header among the lines above a body, unless it `is_whole`. Returns it, and its own lines."""
    items = _with_whole_symbols(_with_subscript_lines(list(_atoms(above))), symbols)
    top = 0 if is_whole else _top_line(items)
    named = [at for at, line in enumerate(above) if at > top and NAME_HEADING.search(line.text)]
    # In a page's layout that heading stands halfway down the header.
    top = named[-1] if named and not is_whole and not is_laid_out(above[top:]) else top
    top = top if is_whole or is_laid_out(above[top:]) else _first_group_line(items, top)
    lines = list(above[top:])
    items = _with_lone_units([item for item in items if item.line >= top])
    words = words_in(_words(items))
    if is_laid_out(lines):
        items.sort(key=lambda item: item.x)
    if any(_PER_100_MM.search(line.text) for line in lines):
        items += [item._replace(text=f"{item.text}/100mm") for item in items if item.text in ("g", "kg")]
    squeezed = "".join("".join(line.text.split()) for line in lines)
    ignored = tuple(
        name
        for name, meanings in symbols.items()
        if meanings == [IGNORE] and re.search("[a-z]{3}", name) and name in squeezed
    )
    cells = _cells(items)
    headings = [_of_cell(cell, symbols) for cell in cells] if cells else _headings(items, symbols)
    headings = with_variants(headings, set(words.variants))[-_MOST_HEADINGS:]
    units = dict.fromkeys(item.text for item in items if item.role is Role.UNIT)
    return Header(
        tuple(headings), False, frozenset(words.groups), tuple(units), is_of_text=True, ignored=ignored
    ), lines


def heading_cells(above: Sequence[TextLine], count: int) -> list[str]:
    """Cut a header such as `H (mm) W (mm)` after each bracket. Empty unless that gives `count` cells."""
    starts = [at for at, line in enumerate(above) if NAME_HEADING.search(line.text)]
    if not starts:
        return []
    text = " ".join(" ".join(line.text for line in above[starts[-1] :]).split())
    cells = _WITH_UNIT.findall(rest := _NAME_CELL.sub("", text))
    return [cell.strip() for cell in cells] if len(cells) == count and "".join(cells) == rest else []


def _atoms(lines: Sequence[TextLine]) -> Iterator[HeaderItem]:
    """Yield the header's words, symbols, units and tolerances, each with its line and position."""
    among_units = any(
        is_foreign_unit(word) for line in lines if not line.text.isascii() for word in line.text.split()
    )
    text = "\n".join(in_latin(line.text, among_units) for line in lines)
    line, start = 0, 0
    for found in _ATOM.finditer(text):
        line, start = line + text.count("\n", start, found.start()), found.start()
        x = (start + found.end()) / 2 - text.rfind("\n", 0, start)
        printed = " ".join(found[0].replace("-\n", "").split())
        is_lone = printed in LONE_UNITS and text[start - 1 : start] not in ("(", "[")
        if found["tolerance"]:
            yield HeaderItem(Role.TOLERANCE, printed.replace("- ", "-"), line, x)
        elif found["unit"] and not is_lone:
            yield HeaderItem(Role.UNIT, unit_name(found), line, x)
        elif not found["footnote"]:
            yield HeaderItem(Role.WORD if found["word"] or found["count"] else Role.SYMBOL, printed, line, x)


def _top_line(items: list[HeaderItem]) -> int:
    """Find the header's first line. Its top row is a stretch of words, with a drawing's letters before it."""
    words: set[str] = set()
    below = in_a_row = top = 0
    for item in reversed(items):
        if item.role is Role.WORD:
            in_a_row = 0
            if below >= _FEWEST_SYMBOLS:
                words.add(item.text.lower())
                top = item.line
        elif item.role is Role.SYMBOL or not words:
            below, in_a_row = below + 1, in_a_row + 1
        if in_a_row > _MOST_SYMBOLS_AMONG_WORDS:
            if len(words) >= _FEWEST_WORDS_IN_TOP_ROW:
                break
            words.clear()
    else:
        return 0
    return top


def _first_group_line(items: list[HeaderItem], top: int) -> int:
    """Skip a drawing's letters that stand before the heading of the first group of columns."""
    own = [item for item in items if item.line >= top]
    # The first group's heading is higher on the page than that of the models, and may come just before it.
    near = (item for item in items if item.line >= top - 1)
    runs = (list(run) for is_word, run in groupby(near, key=lambda item: item.role is Role.WORD) if is_word)
    first = next((run[0].line for run in runs if words_in(_words(run)).groups), top)
    lines = [item.line for item in own if item.role is Role.SYMBOL]
    before = [line for line in lines if line < first]
    return before[-1] + 1 if before and 3 * len(before) < len(lines) else top


def _cells(items: list[HeaderItem]) -> list[list[HeaderItem]]:
    """Part a header after each unit, if every heading has its own. Returns nothing for any other header."""
    ends = [at + 1 for at, item in enumerate(items) if item.role is Role.UNIT]
    cells = [items[start:end] for start, end in pairwise([0, *ends, len(items)]) if start < end]
    counts = [sum(item.role is Role.SYMBOL for item in cell) for cell in cells]
    lengths = sum(conversion(cell[-1].text, "mm") is not None for cell in cells)
    has_groups = any(words_in(_words(cell)).groups for cell in cells if cell[-1].text in ("mm", "inch"))
    return cells if lengths >= _FEWEST_SYMBOLS and max(counts) <= 1 and not has_groups else []


def _words(items: list[HeaderItem]) -> str:
    return " ".join(item.text for item in items if item.role is Role.WORD)


def _of_cell(cell: list[HeaderItem], symbols: Symbols) -> Heading:
    """Make one heading of the words, symbol and unit that stand together in a header."""
    text = NAME_HEADING.sub("", _words(cell)).strip()
    words = words_in(text)
    symbol = next((item.text for item in cell if item.role is Role.SYMBOL), "")
    name = symbol or name_in(text)
    heading = Heading(
        name,
        symbol,
        tuple(meanings_of(name, symbols)) if name else (),
        fields_named(words.aliases),
        is_plain=bool(words.aliases) and is_all_known(text),
        is_other=bool(words.others),
        part=next(iter(words.parts), ""),
        units=tuple(item.text for item in cell if item.role is Role.UNIT),
        tolerance=next((item.text for item in cell if item.role is Role.TOLERANCE), ""),
    )
    return with_mass(heading)


def _headings(items: list[HeaderItem], symbols: Symbols) -> list[Heading]:
    """Make a heading of each symbol, of each word for a field or a part, and of each other unit."""
    counts = {role: sum(item.role is role for item in items) for role in Role}
    has_symbols = counts[Role.SYMBOL] >= max(_FEWEST_SYMBOLS, counts[Role.UNIT] / 2)
    headings: list[Heading] = []
    takes_unit = False
    for role, group in groupby(items, key=lambda item: item.role):
        texts = [item.text for item in group]
        if role is Role.WORD:
            headings += (own := list(_in_words(" ".join(texts), has_symbols)))
            takes_unit = bool(own)
        elif role is Role.SYMBOL:
            headings += [
                Heading(text, text, tuple(meanings_of(text, symbols)), is_glued=at > 0)
                for at, text in enumerate(texts)
            ]
            takes_unit = True
        elif (
            role is Role.TOLERANCE
            and (at := max((i for i, each in enumerate(headings) if each.symbol), default=-1)) >= 0
        ):
            headings[at] = headings[at]._replace(tolerance=texts[0])
        elif role is Role.UNIT:
            if takes_unit and not _is_mass_beside_moment(headings[-1], texts[0]):
                headings[-1] = with_mass(headings[-1]._replace(near_units=(texts.pop(0),)))
            headings += [Heading(units=(unit,), is_optional=has_symbols) for unit in texts]
            takes_unit = False
    units = [item.text for item in items if item.role is Role.UNIT]
    masses = [tuple(unit for unit in units if conversion(unit, own)) for own in ("kg", "kg/m")]
    # "Block" and "Rail" side by side head the masses, however far away their units have got.
    for at, pair in enumerate(pairwise(headings) if masses[0] else ()):
        if [(each.part, bool(each.fields)) for each in pair] == [("block", False), ("rail", False)]:
            parts = zip(pair, masses, strict=True)
            headings[at : at + 2] = (
                with_mass(each._replace(near_units=near or masses[0])) for each, near in parts
            )
    return headings


def _is_mass_beside_moment(heading: Heading, unit: str) -> bool:
    return MOMENT_SYMBOL.fullmatch(heading.symbol) is not None and conversion(unit, "kg") is not None


def _in_words(text: str, is_optional: bool) -> Iterator[Heading]:
    """Yield a heading for each phrase that names a field, a part, or something else such as a price."""
    part, end = "", 0
    phrases = list(phrases_in(text))
    for (section, meaning, found), after in zip_longest(phrases, phrases[1:]):
        if section == "aliases":
            own_part = part if found.start() <= end + 1 else ""
            fields = fields_named([meaning])
            yield Heading(
                found[0], fields=fields, is_plain=not is_optional, part=own_part, is_optional=is_optional
            )
        elif section == "others":
            yield Heading(found[0], is_other=True, is_optional=is_optional)
        elif section == "parts" and not (
            after and after[0] == "aliases" and after[2].start() <= found.end() + 1
        ):
            yield Heading(found[0], part=meaning, is_optional=True)
        part, end = meaning if section == "parts" else "", found.end()


def _with_subscript_lines(items: list[HeaderItem]) -> list[HeaderItem]:
    """Join `M M M` over `R P Y`: subscripts stand a little lower, and can get a line of their own."""
    lines = [list(line) for _, line in groupby(items, key=lambda item: item.line)]
    for above, below in pairwise(lines):
        letters = [at for at, item in enumerate(above) if item.role is Role.SYMBOL]
        is_repeated = len(letters) > 1 and len({above[at].text for at in letters}) == 1
        if is_repeated and len(below) == len(letters) and all(len(item.text) == 1 for item in below):
            for at, subscript in zip(letters, below, strict=True):
                above[at] = above[at]._replace(text=above[at].text + subscript.text)
            below.clear()
    return [item for line in lines for item in line]


def _with_whole_symbols(items: list[HeaderItem], symbols: Symbols) -> list[HeaderItem]:
    """Join the pieces of each symbol that the text has split, such as `W` and `1`."""
    known = _by_bare_spelling(tuple(symbols))
    has_moments = any(item.role is Role.UNIT and conversion(item.text, "N·m") for item in items)
    moments = _MOMENTS - {item.text for item in items} if has_moments else set()
    whole: list[HeaderItem] = []
    at = 0
    while at < len(items):
        item, taken = items[at], 1
        if item.role is Role.SYMBOL:
            pieces = _pieces(items[at : at + _MOST_PIECES])
            counts = range(len(pieces), 1, -1)
            taken = next((n for n in counts if _is_one(pieces[:n], known, symbols, whole)), 1)
            text = "".join(pieces[:taken])
            if taken == 1 and not symbols:
                text, taken = _usual_symbol(pieces, moments)
            text = known.get(_bare(text), symbol_key(text))
            if text in symbols or _SYMBOL.fullmatch(text):
                whole.append(item._replace(text=text))
        elif item.role is Role.WORD and item.text in symbols and not _is_mass(symbols[item.text]):
            whole.append(item._replace(role=Role.SYMBOL))
        else:
            whole.append(item)
        at += taken
    return whole


def _usual_symbol(pieces: list[str], moments: set[str]) -> tuple[str, int]:
    """Join the pieces of a symbol that most makers use, and return it with the number of its pieces."""
    if pieces[:2] in (["S", "l"], ["M", "l"]):
        return "×".join(pieces[:2]), 2
    if (joined := "".join(pieces[:2])) in moments:
        return joined, 2
    holes = ((_HOLE.fullmatch("".join(pieces[:count])), count) for count in range(1, len(pieces) + 1))
    # With its last letter standing alone, it is as often three columns.
    glued = (("×".join(hole.groups()), count) for hole, count in holes if hole and len(pieces[count - 1]) > 1)
    return next(glued, (pieces[0], 1))


def _is_mass(meanings: list[str]) -> bool:
    """Tell whether a mapped word means a mass. Such a word may head more: "Block" is over dimensions too."""
    return meanings[0] != IGNORE and group_of(meanings[0]) == "mass"


def _pieces(items: Sequence[HeaderItem]) -> list[str]:
    on_line = (item.role is Role.SYMBOL and item.line == items[0].line for item in items)
    count = next((at for at, is_piece in enumerate(on_line) if not is_piece), len(items))
    return [item.text for item in items[:count]]


def _is_one(pieces: list[str], known: dict[str, str], symbols: Symbols, earlier: list[HeaderItem]) -> bool:
    symbol = known.get(_bare("".join(pieces)))
    if symbol is None:
        is_product = len(pieces) % 2 == 1 and set(pieces[1::2]) <= {"x", "×"}
        is_subscript = len(pieces) == 2 and len(pieces[0]) == len(pieces[1]) == 1
        return is_product or (is_subscript and pieces[1].isdigit())
    if "×" in symbol or any(piece not in symbols for piece in pieces):
        return True
    # `W B` is two columns, unless W has one already. No dimension stands for a moment's subscript.
    meaning = symbols[symbol][0]
    is_second = any(item.text == pieces[0] for item in earlier[-_MOST_PIECES * 4 :])
    return is_second or (meaning != IGNORE and group_of(meaning) == "moment")


@lru_cache(maxsize=64)
def _by_bare_spelling(symbols: tuple[str, ...]) -> dict[str, str]:
    return {_bare(symbol): symbol for symbol in symbols}


@lru_cache(maxsize=4096)
def _bare(symbol: str) -> str:
    return symbol[0] + re.sub("[Oo]", "0", re.sub("×|x(?=.)", "", symbol[1:]))


def _with_lone_units(items: list[HeaderItem]) -> list[HeaderItem]:
    """Take N and g for units where they are repeated, follow the ratings, or have no symbol beside them."""
    marked = list(items)
    after_ratings = sum(one.text[0] == "C" and other.text == "N" for one, other in pairwise(items)) > 1
    for at, item in enumerate(items):
        if item.role is Role.SYMBOL and item.text in LONE_UNITS:
            before, after = items[max(at - 1, 0) : at], items[at + 1 : at + 2]
            is_alone = all(other.role is not Role.SYMBOL for other in before + after)
            if (
                (is_alone and [other.text for other in after] != ["mm"])
                or any(other.text == item.text for other in before + after)
                or (after_ratings and before and before[0].text[0] == "C")
            ):
                marked[at] = item._replace(role=Role.UNIT)
    return marked
