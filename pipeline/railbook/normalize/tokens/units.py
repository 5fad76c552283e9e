"""Finds the units in a heading, in any of their spellings and scripts."""

import re
from functools import cache, lru_cache

from railbook.normalize.vocabulary import words_beside

UNIT = re.compile(
    r"(?<![A-Za-z])(?:(?P<lever>ft|in)[-·.* ]?lbf?|lbf?[-·.* ]?(?P<lever_after>ft|in)"
    r"|(?P<force>[kK][Nn]|(?<=[(\[])[kK] N|daN|N|[kK]gf|KGF|lbf|tf|[kK]g(?=[-·.*]?[cm]?m))"
    r"(?:(?:[·.*× ]| ?[-·] ?|)(?P<arm>mm|cm|m|(?<=[-·])M))?"
    r"|(?P<other>[kK]?g(?: ?/ ?(?:100 ?mm|m))?|KG|mm|(?<=[(\[])MM|lbs?(?:/ft)?|inch(?:es)?"
    r"|(?<=[(\[])(?:in\.?|\"|cm|m)(?=[)\]])|(?:(?<=,)|(?<=, ))(?:\"|cm|m)$|in\.?$))(?![A-Za-z0-9×])"
)
LONE_UNITS = ("N", "g")
"""The units that are also the symbols of dimensions."""

_AS_WHOLE = "whole_words"
_SPELLINGS = {"in": "inch", "in.": "inch", "inches": "inch", '"': "inch", "lbs": "lb", "lbs/ft": "lb/ft"}
_FORCES = {"kn": "kN", "dan": "daN", "n": "N", "kg": "kgf"}
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx")
# A symbol or a model, some of whose letters were typed on a Cyrillic keyboard.
_CODE = re.compile(r"(?<!\w)[A-ZАВЕКМНОРСТХ][A-ZАВЕКМНОРСТХ0-9]*[аеорсух]?\d*(?!\w)")
_CROSS = re.compile(r"(?<=[0-9A-Za-z]) ?х ?(?=[0-9A-Za-z])")
# One letter is a unit only after one of these, or among other units: Н is a height as often as a newton.
_BEFORE_UNIT = re.compile(r"[,(\[/\d] ?$|\n$")


def unit_name(found: re.Match[str]) -> str:
    """Return the unit that `UNIT` has matched, as `numbers.conversion` spells it."""
    if lever := found["lever"] or found["lever_after"]:
        return f"lbf·{lever}"
    printed = "".join((found["other"] or found["force"]).lower().split())
    if found["other"]:
        return _SPELLINGS.get(printed, printed)
    force = _FORCES.get(printed, printed)
    return f"{force}·{found['arm'].lower()}" if found["arm"] else force


def is_foreign_unit(text: str) -> bool:
    """Tell whether the text is a unit of several letters in another script, such as `кН`."""
    return len(text) > 1 and _foreign_unit().fullmatch(text) is not None


@lru_cache(maxsize=4096)
def in_latin(text: str, among_units: bool = False) -> str:
    """Rewrite the units and symbols of another script in Latin letters: `С0, кН` becomes `C0, kN`."""

    def unit(found: re.Match[str]) -> str:
        before = text[: found.start()]
        stands_alone = among_units and not before[-1:].strip()
        if len(found[0]) == 1 and not (_BEFORE_UNIT.search(before) or stands_alone):
            return found[0]
        joint = "/" if found["joint"] == "/" else "·"
        latin = joint.join(_latin_units()[part] for part in found.group("first", "second") if part)
        return f" {latin}" if before[-1:].isalpha() else latin

    if text.isascii():
        return text
    for latin, spellings in words_beside(__file__)[_AS_WHOLE].items():
        text = re.sub(rf"(?<!\w)(?:{'|'.join(spellings)})(?!\w)", latin, text)
    spelled = _CROSS.sub("×", _foreign_unit().sub(unit, text))
    return _CODE.sub(lambda code: code[0].translate(_LOOK_ALIKES), spelled)


@cache
def _latin_units() -> dict[str, str]:
    kinds = (kind for name, kind in words_beside(__file__).items() if name != _AS_WHOLE)
    return {spelling: unit for kind in kinds for unit, spellings in kind.items() for spelling in spellings}


@cache
def _foreign_unit() -> re.Pattern[str]:
    lengths = [spelling for each in words_beside(__file__)["lengths"].values() for spelling in each]
    any_unit, length = ("|".join(sorted(each, key=len, reverse=True)) for each in (_latin_units(), lengths))
    return re.compile(
        rf"(?<![А-я])(?P<first>{any_unit})(?:(?P<joint>[·•*/. -]?)(?P<second>{length}))?(?![^\W_])"
    )
