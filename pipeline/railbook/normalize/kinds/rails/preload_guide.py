"""Reads a guide to the preload classes of all series, held against what each series' order code says."""

from collections import defaultdict

from railbook.normalize.kinds.rails.clearances import CLASSES
from railbook.normalize.kinds.rails.headers import meaning, preloads_of, says
from railbook.normalize.labels import labels_of, series_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.stated import Fact, fact_of, own_or_borrowed, record_fact
from railbook.normalize.vocabulary import words_beside
from railbook.records import Finding


def recognizes(sheet: Sheet) -> bool:
    return says(words_beside(__file__)["heading"], sheet.heading)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    """Record each preload symbol's class for every series, and flag the catalog's contradictions.

    A series' own order code is what a buyer writes, so it ranks above the guide.
    """
    all_series = series_of(labels_of(sheet, models).all)
    said = (
        [] if sheet.catalog.predates_facts else own_or_borrowed(sheet.catalog, lambda facts: facts.preloads)
    )
    for cell in (row[0] for row in sheet.rows[1:]):
        preload, in_guide = meaning(preloads_of(sheet), [cell.text]), meaning(CLASSES, [cell.text])
        if not (preload and in_guide):
            continue
        in_codes = {
            series: fact_of(stated.classes[preload], stated, catalog)
            for stated, catalog in said
            for series in stated.series
            if preload in stated.classes
        }
        detail = _disagreement(preload, in_guide, sheet.place(cell), in_codes)
        for series in all_series:
            key = (sheet.catalog.vendor, series, preload)
            out.value("preloads", key, "preload_class", cell, in_guide, secondary=series in in_codes)
            if series in in_codes:
                record_fact(out, "preloads", key, "preload_class", in_codes[series])
            if detail:
                source = "this series' order code" if series in in_codes else "the guide"
                resolution = f"Published as {source} gives it, and flagged. Ask the vendor before ordering."
                out.findings.append(
                    Finding(
                        "code-with-two-meanings",
                        "warning",
                        "preloads",
                        key,
                        "preload_class",
                        detail,
                        resolution,
                        True,
                    )
                )
    if not out.observations:
        raise UnreadableError("None of its rows names a known preload symbol and class.")


def _disagreement(preload: str, in_guide: str, place: str, in_codes: dict[str, Fact]) -> str:
    series_by_class = defaultdict(list)
    for series, fact in in_codes.items():
        series_by_class[fact.value].append(series)
    if series_by_class.keys() <= {in_guide}:
        return ""
    symbol = "a code without a preload symbol" if preload == "normal" else f"the preload symbol {preload}"
    codes = "; ".join(
        f"{name} in the order code of {', '.join(own)}" for name, own in series_by_class.items()
    )
    guide = f"{in_guide} in its preload guide ({place})"
    return f"The catalog disagrees with itself about {symbol}: {guide}; {codes}."
