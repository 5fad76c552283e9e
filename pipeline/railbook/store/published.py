"""Picks what the data package carries of each vendor's profile, for the calculators, decoder and site."""

from collections.abc import Sequence
from typing import Any

from railbook.registry import LANGUAGES
from railbook.store.block_words import BlockWords
from railbook.store.catalog import Catalog
from railbook.store.profiles import VendorProfile, all_profiles, vendor_key
from railbook.store.settings import block_words_in


def published_profiles(catalogs: Sequence[Catalog]) -> dict[str, dict[str, Any]]:
    """Return each vendor's profile as JSON data, by name.

    A vendor without a catalog is included, since its model names can still be looked up.
    """
    own: dict[str, list[Catalog]] = {}
    for catalog in catalogs:
        own.setdefault(catalog.vendor, []).append(catalog)
    published = {
        name: _published(name, listed[0].profile, [block_words_in(one.settings) for one in listed])
        for name, listed in own.items()
    }
    for profile in all_profiles(catalogs[0].folder.parent):
        if vendor_key(profile.name) not in map(vendor_key, own):
            published[profile.name] = _published(profile.name, profile, [])
    return dict(sorted(published.items()))


def _published(name: str, profile: VendorProfile, of_catalogs: list[BlockWords]) -> dict[str, Any]:
    """Turn one profile into JSON data, with the symbols that the vendor's catalogs add to it."""
    vendor = profile.vendor
    words = [vendor, *of_catalogs]
    return {
        "name": name,
        "symbols": {symbol: meanings for one in words for symbol, meanings in one.symbols.items()},
        "families": [
            {"models": family.models, "symbols": family.symbols}
            for one in words
            for family in one.families
            if family.symbols
        ],
        "preload_classes": {symbol: preload.preload_class for symbol, preload in vendor.preloads.items()},
        "grades": list(vendor.grades),
        **({"fretting_grease": vendor.fretting_grease} if vendor.fretting_grease else {}),
        "notices": [
            {
                "id": notice_id,
                "series": notice.series,
                "text": dict(zip(LANGUAGES, notice.text, strict=True)),
                "ratings": notice.ratings,
            }
            for notice_id, notice in vendor.notices.items()
        ],
        "order_codes": profile.order_codes,
        "other_names": profile.other_names,
        "drawings": profile.drawings,
        "rails": profile.rails,
    }
