"""Groups the series by what they are made for, for the home page."""

from collections import Counter
from collections.abc import Sequence

from railbook.package import Package
from railbook.site.series import PackageSeries
from railbook.sizing.classes import guide_class
from railbook.sizing.guides import guides_of

_GROUPS = {
    "general": ("general",),
    "heavy": ("heavy-duty",),
    "miniature": ("miniature",),
    "wide": ("wide",),
    "forgiving": ("paired", "self-aligning", "structural"),
    "surroundings": ("high-temperature", "vacuum", "corrosion-resistant"),
    "paths": ("cross", "curved", "limited-stroke"),
}
"""The package's purposes under each heading of site/text/purpose.toml."""


def by_purpose(package: Package, all_series: Sequence[PackageSeries]) -> dict[str, list[PackageSeries]]:
    groups: dict[str, list[PackageSeries]] = {name: [] for name in _GROUPS}
    for series in all_series:
        classes = Counter(map(guide_class, guides_of(package, list(series.blocks))))
        purpose = series.facts.get("purpose_group") or classes.most_common(1)[0][0]
        groups[next((name for name, own in _GROUPS.items() if purpose in own), "general")].append(series)
    return {name: members for name, members in groups.items() if members}
