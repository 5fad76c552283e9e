"""Finds the parts in a line of a parts list that no catalog of the package lists, and says what each is.

site/assets/scripts/lib/mentions.js does the same in the browser; a test compares their results.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from railbook.package.brands import Brand
from railbook.package.name_patterns import compiled, name_patterns
from railbook.package.name_texts import sentence
from railbook.package.other_names import comparison_hint, explanation, names_of
from railbook.records import Row

if TYPE_CHECKING:
    from railbook.package.reader import Package

_LONGEST_LINE = 1000
_LEADING_COUNT = r"(?<![A-Z0-9+])(\d{1,2}(?:X|PCS?)?)(?=[A-Z]{2})"
_REST_OF_CODE = r"(?:[-_./+=*]?[A-Z0-9])*"


class _NameMatch(NamedTuple):
    match: re.Match[str]
    code: dict[str, Any]
    brand: Brand | None
    """None for a part that is out of scope."""


def mentions(package: "Package", text: str, language: str = "en") -> list[Row]:
    """List the line's parts that the package has no catalog for, in the line's order.

    Each has a `kind`: "block" if its mounting dimensions are known, "family" for a rail or half a name,
    "brand" if only the maker is known, or "out_of_scope". `blocks` holds its rows among the other names, and
    `message` the whole answer. `length_mm` and `count` are given only where the code itself holds them.
    """
    brands = name_patterns(package)["brands"]
    line = _cleaned(text)
    named = {brand["name"]: word[0] for brand in brands if (word := compiled(brand["words"]).search(line))}
    for brand in brands:
        line = compiled(brand["words"]).sub(" ", line) if brand["name"] in named else line
    line = compiled(_LEADING_COUNT).sub(r"\1 ", line)
    found = _names_in(package, line, named)
    if not found:
        return [_bare_brand(vendor, word, language) for vendor, word in named.items()]
    ends = [one.match.start() for one in found[1:]] + [len(line)]
    parts = [_part(package, one, line[one.match.end() : end]) for one, end in zip(found, ends, strict=True)]
    return [_answered(part, language) for part in _merged([part for part in parts if part])]


def advice(package: "Package", typed: str) -> str:
    """Return sentences to append to "No model …", each after a space. Empty if no rule knows the name."""
    return "".join(
        f" {part['message']}{comparison_hint(part['blocks'][0]) if part['kind'] == 'block' else ''}"
        for part in mentions(package, typed)
    )


def _cleaned(text: str) -> str:
    line = unicodedata.normalize("NFKC", text[:_LONGEST_LINE]).upper().replace("×", "X")
    line = re.sub("[\u2010-\u2015\u2212]", "-", re.sub("[\u00ad\u200b-\u200d\ufeff]", "", line))
    # Long runs of separators would make the patterns slow.
    return re.sub("([ _-]{3})[ _-]+", r"\1", re.sub(r"[\t-\r ]+|\.{3}", " ", line))


def _packed(text: str) -> str:
    return re.sub("[ _-]", "", text)


def _names_in(package: "Package", line: str, named: dict[str, str]) -> list[_NameMatch]:
    """Match every pattern. Of those that overlap, keep the first, then a named brand's, then the longest."""
    patterns = name_patterns(package)
    codes: list[tuple[dict[str, Any], Brand | None]] = [
        (code, brand)
        for brand in patterns["brands"]
        for code in brand["codes"]
        if brand["name"] in named or not code.get("with_brand")
    ]
    codes += [(code, None) for code in patterns["out_of_scope"]]
    matches = [
        _NameMatch(match, code, brand)
        for code, brand in codes
        for match in compiled(code["name"]).finditer(line)
    ]
    matches.sort(
        key=lambda one: (one.match.start(), (one.brand or {}).get("name") not in named, -one.match.end())
    )
    kept: list[_NameMatch] = []
    for one in matches:
        if not kept or one.match.start() >= kept[-1].match.end():
            kept.append(one)
    return kept


def _part(package: "Package", found: _NameMatch, rest: str) -> Row | None:
    """Read one name and what follows it. Return None if it is the package's to answer."""
    match, code, brand = found
    name = match[0].rstrip(" _-")
    rest = match[0][len(name) :] + rest
    code_end = len(tail[0]) if (tail := compiled(_REST_OF_CODE).match(rest)) else 0
    if _starts_with_own_model(package, name + rest[:code_end], len(_packed(name)) if brand else 0):
        return None
    if brand is None:
        return _mention("out_of_scope", None, _packed(name), name) | {"note": code["note"]}
    groups = {key: value or "" for key, value in match.groupdict().items()}
    if code.get("sizes"):
        groups["size"] = code["sizes"][groups["size"]]
    model = _filled(code["model"], groups) if "model" in code else _packed(name)
    kind, blocks = _blocks_named(names_of(package, brand["name"]), model, code, groups)
    if kind == "brand" and (brand["listed"] or code.get("exact")):
        return None
    orders = (compiled(pattern).match(rest) for pattern in (brand["order"], name_patterns(package)["length"]))
    read = [order for order in orders if order]
    length, count = (
        next((int(value) for one in (match, *read) if (value := one.groupdict().get(key))), None)
        for key in ("length", "count")
    )
    end = max([code_end, *(one.end() for one in read)])
    return _mention(kind, brand["name"], model, name + rest[:end]) | {
        "rail": bool(code.get("rail")),
        "length_mm": length,
        "count": count,
        "blocks": blocks,
        "options": [one for one in brand["options"] if compiled(one["written"]).match(name + rest)],
        "article": brand["article"],
        "form": next(
            (form for form, start in brand["forms"].items() if compiled(start).match(model)), "guide"
        ),
        "size": groups.get("size", "").lstrip("0"),
        "height": groups.get("height", ""),
    }


def _mention(kind: str, vendor: str | None, model: str | None, written: str) -> Row:
    plain: Row = {"rail": False, "length_mm": None, "count": None, "blocks": []}
    return {"kind": kind, "vendor": vendor, "model": model, "written": written} | plain


def _starts_with_own_model(package: "Package", text: str, shortest: int) -> bool:
    """Tell HSR25CA, which the package lists, from HSR25C, which it does not."""
    packed = _packed(text)
    return any(
        len(model) >= shortest and packed.startswith(model) for model in name_patterns(package)["own_models"]
    )


def _filled(template: str, groups: dict[str, str]) -> str:
    return re.sub(r"\{([a-z]+)\}", lambda field: _packed(groups[field[1]]), template)


def _blocks_named(
    rows: dict[str, Row], model: str, code: dict[str, Any], groups: dict[str, str]
) -> tuple[str, list[Row]]:
    """Return the mention's kind and its rows: the model's own, or the blocks that it may stand for."""
    if model in rows:
        return "block", [rows[model]]
    if "blocks" in code:
        blocks = [row for name, row in rows.items() if compiled(_filled(code["blocks"], groups)).match(name)]
    else:
        blocks = [row for name, row in rows.items() if name.startswith(model) and name[len(model)].isalpha()]
    return "family" if blocks and not code.get("exact") else "brand", blocks


def _merged(parts: list[Row]) -> Iterator[Row]:
    """Fold each rail or half name into the blocks of the line that belong to it, and drop repetitions."""

    def belongs(block: Row, whole: Row) -> bool:
        if block["rail"] or block["vendor"] != whole["vendor"] or block["model"] == whole["model"]:
            return False
        if whole["kind"] == "family":
            members = [row["model"] for row in whole["blocks"]]
            return bool(block["blocks"]) and all(row["model"] in members for row in block["blocks"])
        return bool(whole["kind"] == "brand" and whole["rail"] and block["size"] == whole["size"])

    seen = []
    for part in parts:
        if any(belongs(other, part) for other in parts):
            continue
        for whole in (other for other in parts if belongs(part, other)):
            part = part | {key: part[key] or whole[key] for key in ("length_mm", "count")}
            part |= {"options": part["options"] + whole["options"]}
        if (key := (part["model"], part["length_mm"], part.get("options"))) not in seen:
            seen.append(key)
            yield part


def _answered(part: Row, language: str) -> Row:
    """Apply the code's options to its blocks, write the message, and keep only the public keys."""
    blocks, options = part["blocks"], part.get("options", [])
    for option in options:
        unknown = option.get("unknown", [])
        changed = option.get("sets", {}) | dict.fromkeys(unknown)
        blocks = [row | changed | {"unknown": sorted({*row["unknown"], *unknown})} for row in blocks]
    values = part | {"blocks": [row["model"] for row in blocks]}

    def said(*names: str) -> str:
        return "".join(sentence(name, values, language) for name in names)

    numbers = [name for name in ("size", "height") if part.get(name)]
    if part["kind"] == "block":
        shape = [f"is_{part['form']}"] * (part["form"] in ("flange", "square"))
        message = explanation(blocks[0], language, about=said(*shape, *numbers))
    elif part["kind"] == "family":
        # One known block is most likely not the whole family.
        message = said("rail" if part["rail"] else "family", "choose", *["measure"] * (len(blocks) == 1))
    elif part["kind"] == "brand":
        message = said("rail" if part["rail"] else part["form"], *numbers, "unsourced", "measure")
    else:
        message = said(part["note"])
    message += said(*dict.fromkeys(option["note"] for option in options if "note" in option))
    return {key: part[key] for key in _mention("", None, None, "")} | {"blocks": blocks, "message": message}


def _bare_brand(vendor: str, word: str, language: str) -> Row:
    message = "".join(sentence(name, {"vendor": vendor}, language) for name in ("brand", "measure"))
    return _mention("brand", vendor, None, word) | {"message": message}
