"""Reads the header of a table that has cells, and tells whether it is in step with the body."""

import re
from collections.abc import Iterator, Sequence

from railbook.normalize.bodies.half import Half
from railbook.normalize.naming.headings import (
    MOMENT_SYMBOL,
    RATED,
    Header,
    Heading,
    fields_named,
    is_measured_by,
    variant_of,
    with_mass,
    with_variants,
)
from railbook.normalize.numbers import conversion
from railbook.normalize.tokens.cells import Kind, kind_for
from railbook.normalize.tokens.units import LONE_UNITS
from railbook.normalize.tokens.words import is_all_known, name_in, words_in
from railbook.normalize.vendors import IGNORE, Symbols, group_of, meanings_of

_SCALE = re.compile(r"[×x] ?10(?:0|\^)|10\^-?\d|[(\[] ?10+ ?k?[Ng]")
# What may be a unit that Railbook does not know, such as `(kp)`.
_IN_BRACKETS = re.compile(
    r"[(\[](?!(?i:ref|dyn|stat|m[ai][nx]|std)|[动動静靜参參])([a-z\u4e00-\u9fff][^()\d]{0,4})[)\]]"
)
_PER_LENGTH = re.compile(r"(?i)(?:\bper|每)\s?(?:(100\s?mm)|m\b|met|米)")
_ILLEGIBLE = re.compile("[A-Za-z]\ufffd")
_UNIT_WORD = re.compile(r"(?i)unit|dimensions in|inch|[单單]位")
_OWN_COLUMN_ONLY = ("m", "cm")
# The share of its columns that a row of symbols or units has a text for.
_DENSE = 0.6
_LONGEST_UNIT = 4


def grid_header(half: Half, symbols: Symbols) -> Header:
    """Read a half's header rows into headings, with one for each column if the header is in step."""
    rows = [[cell.text for cell in row] for row in half.header]
    width = max([*map(len, rows), *(column.position + 1 for column in half.columns)])
    rows = [row + [""] * (width - len(row)) for row in rows]
    first = min(1, half.columns[0].position) if half.labels else 0
    by_position: list[list[Heading]] = []
    for position in range(first, width):
        before = by_position[-1][-1] if by_position else Heading()
        cells = (row[position] for row in half.header if position < len(row))
        is_unsure = any(words_in(cell.text).symbols and half.sheet.grid.doubt(*cell[2:]) for cell in cells)
        own = _headings_at(position, rows, before, symbols, half.is_literal)
        by_position.append([_unsure(heading, symbols) for heading in own] if is_unsure else own)
    headings = [heading for own in by_position for heading in own]
    groups = {group for row in rows for text in row if text for group in words_in(text).groups}
    captions = half.sheet.captions[-2:]
    groups = groups or {group for text in captions for group in words_in(text).groups if group in RATED}
    stated = [half.unit, *(caption for caption in captions if _UNIT_WORD.search(caption))]
    is_exact = _is_in_step(half, headings, rows)
    return Header(
        tuple(
            _one_for_each(half, by_position, first) if is_exact else _loose(headings, rows, half.is_literal)
        ),
        is_exact,
        frozenset(groups),
        tuple(dict.fromkeys(unit for heading in headings for unit in heading.units)),
        tuple(unit for text in stated for unit in words_in(text).units or [text] * (text == half.unit)),
        is_literal=half.is_literal,
    )


def _headings_at(
    position: int, rows: list[list[str]], before: Heading, symbols: Symbols, is_literal: bool
) -> list[Heading]:
    """Read the cells over one column. Only OCR puts the symbols of several there."""
    texts = [row[position] for row in rows]
    stack = [words_in(text) for text in texts]
    own = [row[position] for row in rows if row[position] and not _spans(row, position)]
    # Words that span several columns are these columns' own only if nothing stands under them.
    named = [text for text in own if name_in(text)] or [text for text in texts if name_in(text)][-1:]
    parts = [part for words in stack for part in (*words.parts, *words.groups) if part in ("block", "rail")]
    heading = Heading(
        fields=fields_named(alias for words in stack for alias in words.aliases),
        is_plain=any(words_in(text).aliases for text in named) and all(map(is_all_known, named)),
        is_other=any(words_in(text).others for text in own),
        group=next((group for words in stack for group in words.groups), before.group),
        part=next((part for words in reversed(stack) for part in words.parts), ""),
        variant=next((each for words in stack for each in words.variants if each != "single"), ""),
        units=_units_in(texts),
        near_units=_spanning_units(rows, position),
        position=position,
    )
    heading = with_mass(heading) if heading.units and all(map(is_all_known, named)) else heading
    if not heading.part and parts[-1:] == ["rail"]:
        heading = heading._replace(group="rail")
    heading = heading._replace(odd_unit=_odd_unit(texts, heading.units))
    # `M` with an illegible subscript is not the symbol `M`.
    legible = (words_in(_ILLEGIBLE.sub(" ", text)) for text in texts)
    printed = list(dict.fromkeys(symbol for words in legible for symbol in words.symbols))
    if lone := not printed and _unit_as_symbol(texts, heading):
        printed, heading = [lone], heading._replace(units=tuple(set(heading.units) - {lone}))
    if is_literal and not lone and (name := _mapped_name(texts, own, symbols)):
        return [heading._replace(name=name, symbol=name, mapped=tuple(symbols[name]))]
    found = [
        heading._replace(name=symbol, symbol=symbol, mapped=tuple(meanings_of(symbol, symbols)))
        for symbol in printed
    ]
    known = [each for each in found if each.mapped]
    if found:
        return (known or found[-1:]) if is_literal else found
    is_after_moment = MOMENT_SYMBOL.fullmatch(before.symbol) or any(
        "moment_" in each for each in before.mapped
    )
    if any(words.variants for words in stack) and is_after_moment:
        # A moment's symbol also stands over the next column, "two blocks".
        return [
            heading._replace(name=before.name, symbol=before.symbol, mapped=before.mapped, is_optional=True)
        ]
    return [heading._replace(name=next(filter(None, map(name_in, reversed(texts))), ""))]


def _unsure(heading: Heading, symbols: Symbols) -> Heading:
    """Mark a heading that OCR is unsure of. One letter tells the moments apart, so that says nothing."""
    if MOMENT_SYMBOL.fullmatch(heading.symbol) and heading.symbol not in symbols:
        heading = heading._replace(symbol="", mapped=())
    return heading._replace(is_unsure=True)


def _spans(row: list[str], position: int) -> bool:
    return row[position] in (*row[max(position - 1, 0) : position], *row[position + 1 : position + 2])


def _mapped_name(texts: list[str], own: list[str], symbols: Symbols) -> str:
    """Find how catalog.toml names a column: by all its cells, by the lowest or its word, or by another."""
    named = [text for text in reversed(texts) if name_in(text)]
    if not (names := list(map(name_in, named))):
        return ""
    # A subscript may have got a row of its own.
    with_subscript = [names[1] + names[0]] if len(names) > 1 and len(names[0]) == 1 else []
    has_words = named[0] in own and not re.search(r"×| x ", named[0])
    words = set(map(name_in, named[0].split())) & symbols.keys() if has_words else set()
    whole = "".join(reversed(dict.fromkeys(names)))
    candidates = [whole, *with_subscript, names[0], *(words if len(words) == 1 else ()), *names[1:]]
    return next((name for name in candidates if name in symbols), "")


def _units_in(texts: list[str]) -> tuple[str, ...]:
    units = [unit for text in texts for unit in words_in(text).units]
    if per := next(filter(None, map(_PER_LENGTH.search, texts)), None):
        units = [f"{unit}/{'100mm' if per[1] else 'm'}" for unit in units if unit in ("g", "kg")] or units
    return tuple(dict.fromkeys(units))


def _spanning_units(rows: list[list[str]], position: int) -> tuple[str, ...]:
    """Return the units of the headings that stand left of this column's blank header cells."""
    spanning = (next(filter(None, reversed(row[:position])), "") for row in rows if not row[position])
    return tuple(unit for text in spanning for unit in words_in(text).units if unit not in _OWN_COLUMN_ONLY)


def _odd_unit(texts: list[str], units: Sequence[str]) -> str:
    if any(map(_SCALE.search, texts)):
        return "scaled"
    return "" if units else next((found[1] for found in map(_IN_BRACKETS.search, texts) if found), "")


def _unit_as_symbol(texts: list[str], heading: Heading) -> str:
    """Return N or g where it is all that heads a column of dimensions."""
    if not {"rating", "mass"}.isdisjoint(map(group_of, heading.fields)):
        return ""
    lone = [token for text in texts if not name_in(text) for token in text.split() if token in LONE_UNITS]
    return lone[0] if lone and ("mm" in heading.units or heading.group not in RATED) else ""


def _is_in_step(half: Half, headings: list[Heading], rows: list[list[str]]) -> bool:
    """Tell whether each heading stands over its own column. In OCR text, the least sign of a shift counts."""
    columns = {column.position: column for column in reversed(half.columns)}
    placed = [each for each in headings if each.position in columns]
    misfits = sum(not _fits(each, columns[each.position or 0].kind) for each in placed)
    over_nothing = [each.position or 0 for each in headings if each.symbol and each.position not in columns]
    if half.header_is_miscounted:
        return False
    if half.is_literal:
        last = half.columns[-1].position
        is_beyond = max(over_nothing, default=0) > last and not half.sheet.grid.boxes
        return misfits < 2 and not is_beyond and not _ends_early(rows, list(columns)[::-1])
    symbols = [(each.symbol, each.variant) for each in placed if each.symbol and len(each.mapped) < 2]
    is_headed = all(each.symbol or each.fields or each.part or each.units for each in placed)
    # OCR puts a heading that spans all of the header's rows anywhere in the top one.
    is_headed = is_headed and all(any(row[at] for row in rows[len(rows) > 1 :]) for at in columns)
    is_one_each = len(placed) == len(half.columns) and len(set(symbols)) == len(symbols)
    return is_headed and is_one_each and not misfits and not over_nothing


def _fits(heading: Heading, kind: Kind) -> bool:
    """Tell whether a heading goes with its unit, and with the kind of value under it."""
    meanings = [variant_of(meaning, heading.variant) for meaning in heading.mapped or heading.fields]
    if heading.mapped and not any(is_measured_by(meaning, heading.units) for meaning in heading.mapped):
        return False
    if MOMENT_SYMBOL.fullmatch(heading.symbol) and any(conversion(unit, "N") for unit in heading.units):
        return False
    if kind is Kind.PRODUCT and heading.symbol and "×" not in heading.symbol + "".join(heading.mapped):
        return False
    if kind is Kind.DASH or IGNORE in meanings or not (heading.mapped or heading.is_plain):
        return True
    return any(meaning and kind_for(meaning) is kind for meaning in meanings)


def _ends_early(rows: list[list[str]], positions: list[int]) -> bool:
    """Tell whether a row of symbols or units stops one column short."""
    *_, before, last = 0, *positions
    for above, row in zip([[""] * (last + 1), *rows], rows, strict=False):
        own = (row[at] and (row[at] != row[at - 1] or len(row[at]) <= _LONGEST_UNIT) for at in positions)
        # A reader of pages takes a blank cell for part of the one above it.
        stops = row[before] not in ("", above[before]) and row[last] in ("", above[last])
        if stops and sum(map(bool, own)) >= _DENSE * len(positions):
            return True
    return False


def _one_for_each(half: Half, by_position: list[list[Heading]], first: int) -> Iterator[Heading]:
    """Yield each column's heading. Two symbols over two numbers mean that a rule is missing between them."""
    for column in half.columns:
        heading, *others = by_position[column.position - first]
        is_two = any(other.mapped != heading.mapped for other in others)
        yield heading._replace(symbol="", mapped=(), is_other=True) if is_two else heading


def _loose(headings: list[Heading], rows: list[list[str]], is_literal: bool) -> list[Heading]:
    """Keep of each heading what still holds if the header's rows have moved against each other."""
    variants = {variant for row in rows for text in row for variant in words_in(text).variants}
    kept: list[Heading] = []
    for heading in headings:
        if heading.is_optional:
            heading = heading._replace(name="", symbol="", mapped=())
        texts = [row[heading.position or 0] for row in rows]
        in_rows = [sum(heading.symbol in words_in(text).symbols for text in row) for row in rows]
        # OCR repeats a symbol in several rows.
        is_repeat = heading.symbol and sum(each.symbol == heading.symbol for each in kept) >= max(
            [*in_rows, 1]
        )
        is_telling = bool(heading.symbol or heading.fields or heading.part)
        is_kept = is_telling or heading.units or (is_literal and not heading.variant)
        if not is_kept or (is_repeat and not is_literal):
            continue
        own_cell = [text for text in texts if heading.symbol in words_in(text).symbols]
        kept.append(
            heading._replace(
                units=_units_in(own_cell) if is_literal else (),
                near_units=heading.units,
                group=heading.group if is_literal else "",
                is_optional=not (is_telling or (is_literal and (heading.name or heading.units))),
            )
        )
    return with_variants(kept, variants)
