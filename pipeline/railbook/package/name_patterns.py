"""Turns the brands' rules, and the names in the vendors' profiles, into the patterns that `mentions` tries.

The browser gets the same patterns, so they use only what Python's and JavaScript's expressions share.
"""

import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from railbook.model_names import canonical
from railbook.package.brands import Brand, brand_rules

if TYPE_CHECKING:
    from railbook.package.reader import Package

_GAP = "[ _-]*"
_SHORTEST_UNSPACED = 5
"""A brand's name of this length is also found when it runs into the model's, as in HIWINHGH20CA."""


@lru_cache(maxsize=8)
def name_patterns(package: "Package") -> dict[str, Any]:
    """Return `brands`, `out_of_scope` and `length`, each pattern written out in full, and `own_models`.

    A brand has the package's spelling of its name, and `listed` if the package has blocks of it.
    """
    profiles = package.vendor_profiles()
    listed = {block["vendor"] for block in package.rows("blocks")}
    spellings = {canonical(vendor): vendor for vendor in (*profiles, *listed)}
    ruled = {canonical(brand["name"]): brand for brand in brand_rules()["brands"]}
    brands = []
    for key in dict.fromkeys([*ruled, *map(canonical, profiles)]):
        name = spellings.get(key) or ruled[key]["name"]
        brand = _written_out(ruled.get(key, {}))
        brand["codes"] += _profile_codes(profiles.get(name, {}))
        brands.append(brand | {"name": name, "listed": name in listed})
    return {
        "brands": brands,
        "out_of_scope": [
            {"note": note, "name": _at_a_start("|".join(patterns))}
            for note, patterns in brand_rules()["out_of_scope"].items()
        ],
        "length": _gapped(brand_rules()["length"]),
        "own_models": [block["model"] for block in package.rows("blocks")],
    }


@cache
def compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.ASCII)


def _written_out(brand: Brand) -> Brand:
    words = [
        word if len(word) >= _SHORTEST_UNSPACED or not word.isascii() else f"(?<![A-Z0-9]){word}(?![A-Z0-9])"
        for word in brand.get("words", ())
    ]
    return {
        "article": brand.get("article", "a"),
        "words": _gapped("|".join(words) or "(?!)"),
        "codes": [
            code | {"name": _at_a_start(code["name"]), "sizes": brand.get("sizes", {}).get(code.get("sizes"))}
            for code in brand.get("codes", ())
        ],
        "order": _gapped(brand.get("order", "(?!)")),
        "forms": brand.get("forms", {}),
        "options": [option | {"written": _gapped(option["written"])} for option in brand.get("options", ())],
    }


def _profile_codes(profile: dict[str, Any]) -> list[dict[str, Any]]:
    """Make a pattern of each name in a profile's `other-names.toml`, for which no grammar is given."""
    sizes: dict[str, list[int]] = {}
    for family in (profile.get("other_names") or {}).get("families", ()):
        for name in family["names"]:
            sizes.setdefault(name, []).extend(family["sizes"])
    codes = []
    for name, listed in sizes.items():
        before, sized, after = name.partition("{size}")
        size = f" (?P<size>{'|'.join(map(str, listed))})(?!\\d)" if sized else ""
        # The C of "MGN9 carriage" starts a word, and is no part of the name.
        ending = f"(?:{_literal(after)}| {_literal(after)}(?![A-Y][A-Y]))" if after else ""
        pattern = f"{_literal(before)}{size}{ending}".strip()
        codes.append({"name": _at_a_start(pattern), "model": name, "exact": True})
    return codes


def _literal(text: str) -> str:
    return re.sub(r"[\\^$.*+?()[\]{}|]", r"\\\g<0>", re.sub("[ _-]+", " ", text.upper()))


def _at_a_start(pattern: str) -> str:
    """Keep a pattern from matching inside another word or number, or from starting with its gap."""
    return f"(?![ _-])(?:(?<![A-Z0-9])|(?![A-Z0-9]))(?:{_gapped(pattern)})"


def _gapped(pattern: str) -> str:
    return pattern.replace(" ", _GAP)
