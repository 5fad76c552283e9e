"""Loads `raw/other-brands.toml`: how brands without a catalog name their guides.

The file is always the one that ships with Railbook, so its rules also serve a package of an earlier release.
"""

import tomllib
from functools import cache
from typing import Any

from railbook.locations import bundled
from railbook.model_names import canonical

Brand = dict[str, Any]


@cache
def brand_rules() -> dict[str, Any]:
    return tomllib.loads((bundled("raw") / "other-brands.toml").read_text(encoding="utf-8"))


def brand_of(vendor: str) -> Brand:
    """Return the rules for a vendor's names, which are empty if there are none."""
    return next((one for one in brand_rules()["brands"] if canonical(one["name"]) == canonical(vendor)), {})
