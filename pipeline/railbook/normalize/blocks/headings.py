"""What the header says: which fields the table holds, over which column, in which unit."""

import re
from typing import NamedTuple

from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.scripts import in_latin
from railbook.normalize.blocks.words import Words, fields_by_alias, is_all_known, name_in, words_in
from railbook.normalize.numbers import conversion
from railbook.normalize.vendors import IGNORE, Symbols, fields_of, group_of, printed_fields

_MASS_OF_PART = {"block": "block_mass_kg", "rail": "rail_mass_kg_per_m"}
_FORCE_OF_MASS = {"kg": "kgf", "lb": "lbf"}
_NO_WORDS = words_in("")


class Heading(NamedTuple):
    position: int
    text: str
    meaning: str
    """Empty for a symbol that the vendor's vocabulary lacks."""
    is_symbol: bool


class Header:
    def __init__(self, half: Half, symbols: Symbols, taken: dict[str, list[str]]) -> None:
        self._half = half
        self._symbols = _with_plain_names(symbols) if half.is_literal else symbols
        self._taken = taken
        self.stacks = _stacks(half)
        """The words over each position, top to bottom."""
        self.headings: list[Heading] = []
        group = ""
        self.groups: dict[int, str] = {}
        for position, stack in self.stacks.items():
            group = next((name for words in stack for name in words.groups), group)
            self.groups[position] = group
            read = self._heading_as_printed if half.is_literal else self._headings_at
            self.headings += read(position, stack, group)

    def units_at(self, position: int) -> list[str]:
        stack = self.stacks.get(position, [])
        units = [unit for words in stack for unit in words.units]
        if self._half.is_literal and _FORCE_OF_MASS.keys() & units and _names_a_load(stack):
            return [_FORCE_OF_MASS.get(unit, unit) for unit in units]
        return units

    def variants_at(self, position: int) -> set[str]:
        return {variant for words in self.stacks.get(position, []) for variant in words.variants}

    def _headings_at(self, position: int, stack: list[Words], group: str) -> list[Heading]:
        units = self.units_at(position)
        part = next((name for words in reversed(stack) for name in words.parts), "")
        found: dict[str, tuple[list[str], bool]] = {}
        for words in stack:
            found |= {symbol: (meanings_of(symbol, self._symbols), True) for symbol in words.symbols}
            if not words.symbols:
                found |= {alias: (fields_by_alias()[alias], False) for alias in words.aliases}
        if not found and part and self._half.has_ratings:
            found = {part: ([_MASS_OF_PART[part]], False)}
        found = found or self._named_by_unit(units, group)
        return [
            Heading(position, text, self._choose(text, meanings, units, part, group), is_symbol)
            for text, (meanings, is_symbol) in found.items()
        ]

    def _heading_as_printed(self, position: int, stack: list[Words], group: str) -> list[Heading]:
        """Any heading can be mapped by its whole text, and one that is unknown is named by it."""
        texts = [row[position].text for row in self._half.header]
        names = [name for text in reversed(texts) if (name := name_in(text))]
        units = self.units_at(position)
        if lone := _unit_as_symbol(texts, stack, group):
            names, units = [lone], [unit for unit in units if unit != lone]
        part = next((name for words in reversed(stack) for name in words.parts), "")
        if not part and any("rail" in words.groups for words in stack):
            part = "rail"
        # A subscript may have got a row of its own.
        with_subscript = [names[1] + names[0]] if len(names) > 1 and len(names[0]) == 1 else []
        for name in [
            "".join(reversed(dict.fromkeys(names))),
            *with_subscript,
            *names,
            *self._mapped_word(texts),
        ]:
            if name in self._symbols:
                return [
                    Heading(position, name, self._choose(name, self._symbols[name], units, part, group), True)
                ]
        found = [] if lone else self._headings_at(position, stack, group)
        # Beside a name, as in `Cdyn (N)`, N and g are units.
        found = [heading for heading in found if heading.text not in units]
        if any(heading.is_symbol for heading in found):
            known = [heading for heading in found if heading.is_symbol and heading.meaning]
            return known or [heading for heading in found if heading.is_symbol][-1:]
        found = [heading._replace(text=names[0]) if names else heading for heading in found]
        moment = _moment_in_words(stack, units)
        telling = [text for text, words in zip(texts, stack, strict=True) if words.aliases]
        lowest = [text for text in texts if name_in(text)][-1:]
        if moment != IGNORE and not all(map(is_all_known, telling + lowest)):
            found = []
        elif moment:
            return [Heading(position, names[0], moment, False)]
        if found and part == "rail" and found[-1].meaning == _MASS_OF_PART["block"]:
            return [found[-1]._replace(meaning=_MASS_OF_PART["rail"])]
        # Words that fit several fields, or only the group above the column, do not say which is meant.
        is_clear = found and (
            group_of(found[-1].meaning) in ("rating", "moment", "mass") or self._is_own(texts, position)
        )
        if is_clear or self.variants_at(position):
            return found
        return [Heading(position, name, "", True) for name in names[:1]]

    def _mapped_word(self, texts: list[str]) -> list[str]:
        """The one word of a longer heading that is mapped, such as `Mro` of `Static moment Mro`."""
        lowest = next((text for text in reversed(texts) if name_in(text)), "")
        mapped = (
            set() if re.search(r"×| x ", lowest) else set(map(name_in, lowest.split())) & set(self._symbols)
        )
        return list(mapped) if len(mapped) == 1 else []

    def _is_own(self, texts: list[str], position: int) -> bool:
        """Whether the column's lowest heading is nothing but a field's alias, such as `Rail height`."""
        lowest = next((text for text in reversed(texts) if name_in(text)), "")
        beside = [
            row[near].text
            for row in self._half.header
            for near in (position - 1, position + 1)
            if near < len(row)
        ]
        return is_all_known(lowest) and bool(words_in(lowest).aliases) and lowest not in beside

    def _named_by_unit(self, units: list[str], group: str) -> dict[str, tuple[list[str], bool]]:
        """A lone N or g among the dimensions is a symbol; a lone kg can only be a mass."""
        if group not in ("rating", "moment") and units[:1] in (["N"], ["g"]):
            return {units[0]: (meanings_of(units[0], self._symbols), True)}
        masses = [name for name in _MASS_OF_PART.values() if unit_among(units, name)]
        return {name: ([name], False) for name in masses}

    def _choose(self, text: str, meanings: list[str], units: list[str], part: str, group: str) -> str:
        """One symbol can mean several things: its unit, its group and its earlier uses tell which."""
        in_table = self._half.groups | {"mass"}
        if len(meanings) > 1 and IGNORE in meanings:
            # No unit or group tells a column to ignore, so such a list is taken in order.
            meanings = meanings[len(self._taken.get(text, [])) :][:1]
        for fits in (
            lambda meaning: part == "rail" and meaning == _MASS_OF_PART["rail"] and self._half.is_literal,
            # Where a header may be out of step, the unit over a symbol can be its neighbour's.
            lambda meaning: not self._half.is_literal and group_of(meaning) in in_table,
            lambda meaning: unit_among(units, meaning),
            lambda meaning: (
                self._half.is_literal and part and meaning.startswith("rail_") == (part == "rail")
            ),
            lambda meaning: group_of(meaning) in in_table,
            lambda meaning: meaning.startswith("rail_") == (part == "rail") and part,
            lambda meaning: group_of(meaning) == group,
            lambda meaning: meaning not in self._taken.get(text, []),
        ):
            if len(meanings) > 1:
                meanings = [
                    meaning for meaning in meanings if meaning != IGNORE and fits(meaning)
                ] or meanings
        self._taken.setdefault(text, []).extend(meanings[:1])
        return meanings[0] if meanings else ""


def plain_name(symbol: str) -> str:
    """catalog.toml may name a heading as it is printed, with its unit or in Cyrillic letters."""
    return name_in(in_latin(symbol)) or symbol


def _with_plain_names(symbols: Symbols) -> Symbols:
    return {plain_name(symbol): meanings for symbol, meanings in symbols.items()} | {**symbols}


def _groups_in_words(stack: list[Words]) -> set[str]:
    return {group_of(field) for field in fields_in_words(stack)}


def fields_in_words(stack: list[Words]) -> set[str]:
    return {field for words in stack for alias in words.aliases for field in fields_by_alias()[alias]}


def _names_a_load(stack: list[Words]) -> bool:
    groups = _groups_in_words(stack).union(*(words.groups for words in stack))
    return "rating" in groups and "mass" not in groups and not any(words.parts for words in stack)


def _moment_in_words(stack: list[Words], units: list[str]) -> str:
    """The field of "Static pitch moment". The package holds no dynamic moments."""
    if not unit_among(units, "moment_roll_n_m"):
        return ""
    fields = fields_in_words(stack)
    if "dynamic_load_n" in fields:
        return IGNORE
    moments = {"moment_pitch_n_m" if field == "rail_pitch_mm" else field for field in fields}
    moments = {field for field in moments if group_of(field) == "moment"}
    return moments.pop() if len(moments) == 1 else ""


def _unit_as_symbol(texts: list[str], stack: list[Words], group: str) -> str:
    """N and g are symbols where they are all that heads a column of dimensions."""
    if any(words.symbols for words in stack) or _groups_in_words(stack) & {"rating", "mass"}:
        return ""
    lone = [token for text in texts if not name_in(text) for token in text.split() if token in ("N", "g")]
    in_mm = any("mm" in words.units for words in stack)
    return lone[0] if lone and (in_mm or group not in ("rating", "moment")) else ""


def meanings_of(symbol: str, symbols: Symbols) -> list[str]:
    """`Ma` is `MA`, but `t` is not `T`, nor `e0` `E0`: only the case of a subscript is free."""
    if symbol in symbols:
        return symbols[symbol]
    alike = [known for known in symbols if known[0] == symbol[0] and known.lower() == symbol.lower()]
    return symbols[alike[0]] if len(alike) == 1 else []


def unit_among(units: list[str], meaning: str) -> str:
    """The one unit in the list that this field can be printed in; empty if there is none, or several."""
    unit = printed_fields()[fields_of(meaning)[0]].unit
    fitting = {printed for printed in units if conversion(printed, unit) is not None}
    return fitting.pop() if len(fitting) == 1 else ""


def variant_of(meaning: str, variants: set[str]) -> str:
    """`moment_yaw_double_n_m` for `moment_yaw_n_m` and "double". Empty if no such field exists."""
    for variant in sorted(variants - {"single"}):
        if meaning.startswith("moment_") and f"_{variant}_" not in meaning:
            name = meaning.removesuffix("_n_m") + f"_{variant}_n_m"
            return name if name in printed_fields() else ""
    return meaning


def _stacks(half: Half) -> dict[int, list[Words]]:
    width = max(map(len, half.header))
    return {
        position: [words_in(row[position].text) if position < len(row) else _NO_WORDS for row in half.header]
        for position in range(1 if half.labels else 0, width)
    }
