"""The columns that a header names, in each order in which they may have stood.

The text gives a header row by row, so a heading that spans rows comes before those on its left. The
dimensions' symbols keep their order, and ratings, moments and masses follow them as groups.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from railbook.normalize.blocks.headings import meanings_of, variant_of
from railbook.normalize.numbers import conversion
from railbook.normalize.run_on.blocks.header_items import Item, Role, items_of
from railbook.normalize.run_on.lines import Line
from railbook.normalize.vendors import IGNORE, Symbols, group_of

_GROUPS = ("rating", "moment", "mass")
# What the makers' symbols have in common. It orders the columns of a new vendor, and gives them no meaning.
_STATIC_RATING = re.compile(r"C[0oO]\w*|Cstat")
_MOMENT = re.compile(r"[MT][0oO]?[A-CLPRTXYZa-clprtxyz][0oO]?")


class HeadedColumn(NamedTuple):
    symbol: str
    meaning: str
    """Empty if the vendor's symbols lack it."""
    group: str = "block"
    unit: str = ""
    variant: str = ""
    tolerance: str = ""
    doubt: str = ""


Layout: TypeAlias = tuple[HeadedColumn, ...]
UNNAMED = HeadedColumn("", IGNORE)


class Header:
    def __init__(self, lines: Sequence[Line], symbols: Symbols) -> None:
        self._symbols = symbols
        self._items = items_of(lines, symbols)
        self._first_mention = {
            item.text: at for at, item in reversed(list(enumerate(self._items))) if item.role is Role.GROUP
        }
        self._first_column: dict[str, int] = {}
        self._runs: list[list[HeadedColumn]] = [[]]
        """The dimensions, parted where words stand between them."""
        self._grouped: dict[str, list[HeadedColumn]] = {group: [] for group in _GROUPS}
        self._loose: list[HeadedColumn] = []
        """Columns that only a word heads."""
        self._loose += [
            HeadedColumn(name, IGNORE)
            for name, meanings in symbols.items()
            if meanings == [IGNORE] and _is_in(name, lines)
        ]
        for at, item in enumerate(self._items):
            self._take(at, item)
        self._grouped["moment"] = self._with_variants(self._grouped["moment"])
        self._grouped["mass"] = self._masses()
        for group, unit in (("rating", "N"), ("moment", "N·m")):
            self._grouped[group] = self._with_units(self._grouped[group], unit)

    @property
    def columns(self) -> list[HeadedColumn]:
        return [column for part in (*self._runs, self._loose, *self._grouped.values()) for column in part]

    def layouts(self) -> list[Layout]:
        longest = max(self._runs, key=len)
        orders: list[Layout] = [tuple(longest)]
        for run in self.loose_parts:
            orders = [layout for order in orders for layout in with_inserted(order, run)]
        # By their headings, and by their own symbols or units.
        as_printed = (
            sorted(_GROUPS, key=lambda group: firsts.get(group, len(self._items)))
            for firsts in (self._first_column | self._first_mention, self._first_column)
        )
        tails = (
            tuple(column for group in groups for column in self._grouped[group])
            for groups in (_GROUPS, *as_printed)
        )
        return [order + tail for tail in dict.fromkeys(tails) for order in orders]

    @property
    def loose_parts(self) -> list[list[HeadedColumn]]:
        """Those whose position is not known. Each multiplies the layouts."""
        longest = max(self._runs, key=len)
        others = (run for run in self._runs if run is not longest and any(column.meaning for column in run))
        return [*others, *([column] for column in self._loose)]

    def _take(self, at: int, item: Item) -> None:
        if item.role is Role.SYMBOL:
            column = self._column(at)
            if column.group in _GROUPS:
                self._grouped[column.group].append(column)
                self._first_column.setdefault(column.group, at)
            else:
                self._runs[-1].append(column)
        elif item.role is Role.TOLERANCE and self._runs[-1]:
            self._runs[-1][-1] = self._runs[-1][-1]._replace(tolerance=item.text)
        elif item.role is Role.UNIT:
            self._take_mass(at, item.text)
        elif item.role is Role.FIELD and all(column.meaning != item.meaning for column in self._loose):
            self._loose.append(HeadedColumn(item.text, item.meaning))
        elif item.role is not Role.VARIANT and item.parts_symbols and self._runs[-1]:
            self._runs.append([])

    def _take_mass(self, at: int, unit: str) -> None:
        for name, meaning, own in (("Block", "block_mass_kg", "kg"), ("Rail", "rail_mass_kg_per_m", "kg/m")):
            masses = self._grouped["mass"]
            own_at = next((index for index, mass in enumerate(masses) if mass.meaning == meaning), None)
            if conversion(unit, own) and own_at is not None:
                masses[own_at] = masses[own_at]._replace(unit=masses[own_at].unit or unit)
            elif conversion(unit, own):
                masses.append(HeadedColumn(name, meaning, "mass", unit))
                self._first_column.setdefault("mass", at)

    def _masses(self) -> list[HeadedColumn]:
        """A rail's mass per metre may be headed kg. So a lone mass among the rail's columns tells nothing."""
        masses, groups = (
            self._grouped["mass"],
            {column.group for run in self._runs for column in run if column.meaning not in ("", IGNORE)},
        )
        if [mass.meaning for mass in masses] == ["block_mass_kg"] and groups == {"rail"}:
            return [UNNAMED]
        return masses or [HeadedColumn("Mass", "", "mass")] * ("mass" in self._first_mention)

    def _column(self, at: int) -> HeadedColumn:
        symbol = self._items[at].text
        meanings = meanings_of(symbol, self._symbols)
        groups = [_group(meaning) for meaning in meanings]
        if not meanings:
            is_moment = _MOMENT.fullmatch(symbol) and self._units("N·m")
            return HeadedColumn(
                symbol, "", "rating" if self._is_rating(at) else "moment" if is_moment else "block"
            )
        if "rating" in groups and len(meanings) > 1:
            is_rating = self._is_rating(at)
            meanings = [one for one in meanings if (_group(one) == "rating") == is_rating] or meanings
        taken = [column.meaning for column in self.columns if column.symbol == symbol]
        meaning = next((one for one in meanings if one not in taken), meanings[0])
        return HeadedColumn(symbol, meaning, _group(meaning))

    def _is_rating(self, at: int) -> bool:
        """C is a hole pitch too. A rating has a force's unit after it, or stands before the static one."""
        after = self._items[at + 1 : at + 2]
        if after and after[0].role is Role.UNIT and after[0].line == self._items[at].line:
            return conversion(after[0].text, "N") is not None and self._items[at].text.startswith("C")
        symbols = [item.text for item in self._items[at:] if item.role is Role.SYMBOL][:2]
        return symbols[0].startswith("C") and any(map(_STATIC_RATING.fullmatch, symbols))

    def _units(self, like: str) -> list[str]:
        return [item.text for item in self._items if item.role is Role.UNIT and conversion(item.text, like)]

    def _with_units(self, columns: list[HeadedColumn], like: str) -> list[HeadedColumn]:
        """Where each is printed in two units, as kN and kgf, the second gets a column that is ignored."""
        units = self._units(like)
        if len(set(units)) == 1:
            return [column._replace(unit=units[0]) for column in columns]
        if len(units) == len(columns):
            return [column._replace(unit=unit) for column, unit in zip(columns, units, strict=True)]
        if units and units == units[:2] * len(columns):
            return [each for column in columns for each in (column._replace(unit=units[0]), UNNAMED)]
        return columns

    def _with_variants(self, moments: list[HeadedColumn]) -> list[HeadedColumn]:
        """`1 block` and `2 blocks` come in a later row than the symbols that they stand under."""
        start = self._first_column.get("moment", 0)
        groups: list[list[str]] = []
        for variant in (item.text for item in self._items[start:] if item.role is Role.VARIANT):
            if groups and groups[-1] == ["single"] and variant != "single":
                groups[-1].append(variant)
            else:
                groups.append([variant])
        if len(groups) < len(moments):
            return moments
        return [
            column._replace(variant=variant, meaning=column.meaning and variant_of(column.meaning, {variant}))
            for column, variants in zip(moments, groups[len(groups) - len(moments) :], strict=True)
            for variant in variants
        ]


def with_inserted(layout: Layout, columns: Sequence[HeadedColumn]) -> Iterator[Layout]:
    return ((*layout[:at], *columns, *layout[at:]) for at in range(len(layout) + 1))


def _is_in(heading: str, lines: Sequence[Line]) -> bool:
    """For a heading of words, as the vendor's symbols have it: without spaces."""
    return bool(re.search("[a-z]{3}", heading)) and heading in "".join(
        "".join(line.text.split()) for line in lines
    )


def _group(meaning: str) -> str:
    return "block" if meaning == IGNORE else group_of(meaning)
