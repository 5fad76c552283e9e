"""Recognises a file's vendor and edition, by what each vendor's profile says under [recognition]."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from railbook.store.profiles import VendorProfile, all_profiles

# Without the vendor's name, a few models that fit could be anybody's.
_FEWEST_MODELS_ALONE, _LEAST_SHARE_ALONE = 3, 0.3
_ANY_MODEL = re.compile(r"(?<![A-Za-z])[A-Z]{3,8} ?[1-9]")


class Recognised(NamedTuple):
    vendor: str
    is_named: bool
    """Whether the text itself has the vendor's name. Other makers copy model names."""
    edition: str
    published: str


def recognise(raw: Path, file_name: str, text: str, tables: str) -> Recognised | None:
    """Find the vendor with the most models in the `tables`, if the file names it or they are a good share."""
    candidates = []
    any_models = len(_ANY_MODEL.findall(tables))
    for profile in all_profiles(raw):
        names, pattern = profile.recognition.names, profile.recognition.models
        is_named = _has_name(text, names, re.NOFLAG)
        in_name = _has_name(file_name, names, re.IGNORECASE)
        models = len(_matches([rf"(?<![A-Za-z])(?:{pattern})"] if pattern else [], tables))
        is_most = models >= max(_FEWEST_MODELS_ALONE, _LEAST_SHARE_ALONE * any_models)
        if is_most or ((is_named or in_name) and (models or not pattern)):
            candidates.append((models, is_named, profile))
    if not candidates:
        return None
    _, is_named, profile = max(candidates, key=lambda candidate: candidate[:2])
    return Recognised(profile.name, is_named, *_edition_and_date(profile, text))


def _has_name(text: str, names: Iterable[str], flags: re.RegexFlag) -> bool:
    # A pattern that begins with the name itself is found many times faster.
    patterns = (rf"{name}(?<![A-Za-z]{name})(?![A-Za-z])" for name in map(re.escape, names))
    return any(re.search(pattern, text, flags) for pattern in patterns)


def _edition_and_date(profile: VendorProfile, text: str) -> tuple[str, str]:
    """Find the edition and the date in a catalog's text, or "" for each.

    Of several, the one printed most often wins: a catalog's own number is on each page.
    """
    editions = Counter(found[found.re.groups and 1] for found in _matches(profile.recognition.edition, text))
    dates = Counter(filter(None, map(_date, _matches(profile.recognition.published, text))))
    return max(editions, key=editions.__getitem__, default=""), max(dates, key=dates.__getitem__, default="")


def _matches(patterns: Iterable[str], text: str) -> list[re.Match[str]]:
    return [found for pattern in patterns for found in re.finditer(pattern, text)]


def _date(found: re.Match[str]) -> str:
    """Turn a match into `YYYY` or `YYYY-MM`, or "" if it is no date.

    The pattern's first group is the year, of two digits or four, and any second one the month.
    """
    year, month, *_ = *found.groups(""), "", ""
    date = "-".join(filter(None, ("20" * (len(year) == 2) + year, month and month.zfill(2))))
    return date if re.fullmatch(r"[12]\d{3}(-(0[1-9]|1[0-2]))?", date) else ""
