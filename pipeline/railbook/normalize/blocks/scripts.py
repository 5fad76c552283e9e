"""Units and symbols that a table writes in another script, in Latin letters: `С0, кН` is `C0, kN`."""

import re
from functools import cache, lru_cache

from railbook.normalize.sheet import Cell
from railbook.normalize.vocabulary import words_beside

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx")
# A symbol or a model, some of whose letters were typed on a Cyrillic keyboard.
_CODE = re.compile(r"(?<!\w)[A-ZАВЕКМНОРСТХ][A-ZАВЕКМНОРСТХ0-9]*[аеорсух]?\d*(?!\w)")
_CROSS = re.compile(r"(?<=[0-9A-Za-z]) ?х ?(?=[0-9A-Za-z])")
# One letter is a unit only after one of these, or in a row of units: Н is a height as often as a newton.
_BEFORE_UNIT = re.compile(r"[,(\[/\d] ?$|\n$")


def with_latin_letters(rows: list[list[Cell]]) -> list[list[Cell]]:
    return [row if all(cell.text.isascii() for cell in row) else _in_row(row) for row in rows]


def _in_row(row: list[Cell]) -> list[Cell]:
    of_units = any(len(cell.text) > 1 and _unit_pattern().fullmatch(cell.text) for cell in row)
    return [cell._replace(text=in_latin(cell.text, of_units)) for cell in row]


@lru_cache(maxsize=4096)
def in_latin(text: str, among_units: bool = False) -> str:
    def unit(found: re.Match[str]) -> str:
        before = text[: found.start()]
        if len(found[0]) == 1 and not (_BEFORE_UNIT.search(before) or (among_units and not before)):
            return found[0]
        joint = "/" if found["joint"] == "/" else "·"
        latin = joint.join(_latin_units()[part] for part in found.group("first", "second") if part)
        return f" {latin}" if before[-1:].isalpha() else latin

    spelled = _CROSS.sub("×", _unit_pattern().sub(unit, text))
    return _CODE.sub(lambda code: code[0].translate(_LOOK_ALIKES), spelled)


@cache
def _latin_units() -> dict[str, str]:
    kinds = words_beside(__file__).values()
    return {spelling: unit for kind in kinds for unit, spellings in kind.items() for spelling in spellings}


@cache
def _unit_pattern() -> re.Pattern[str]:
    lengths = [spelling for each in words_beside(__file__)["lengths"].values() for spelling in each]
    any_unit, length = ("|".join(sorted(each, key=len, reverse=True)) for each in (_latin_units(), lengths))
    return re.compile(
        rf"(?<![А-я])(?P<first>{any_unit})(?:(?P<joint>[·*/. -]?)(?P<second>{length}))?(?![^\W_])"
    )
