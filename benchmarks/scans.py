"""Measures how many of a PDF's values its scan gives: `python -m benchmarks.scans [NAME...]`.

The vendors' PDFs are taken from `$RAILBOOK_ORIGINALS/pdfs`.
"""

import os
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

import numpy as np
import pypdfium2
from benchmarks.block_pdf import PdfStyle, write_pdf
from benchmarks.measure import railbook, run
from PIL import Image, ImageFilter

from railbook.package import Package, open_package
from railbook.package.reader import flagged_fields
from railbook.read.source import read_source
from railbook.records import as_text

RESOLUTIONS = (200, 300)
GENERATED = {
    "zh-hans-ruled": ("SHS", PdfStyle("zh-hans", "grid", "MIDDLE")),
    "zh-hans-shaded": ("HSR", PdfStyle("zh-hans", "zebra")),
    "zh-hant-ruled": ("SHS", PdfStyle("zh-hant", "open", "stacked", split="facing")),
    "zh-hant-lined": ("HSR", PdfStyle("zh-hant", "rows")),
}
OUTCOMES = ("same", "same, flagged", "missing", "wrong, flagged", "wrong")
RATINGS = re.compile(r"_load_n$|^moment_")

Values = dict[tuple[str, str, str], tuple[str, bool]]
"""By table, subject and field: the value, and whether it is flagged."""


def scanned(pdf: Path, dpi: int, numbers: Iterable[int]) -> Iterator[Image.Image]:
    """Yield each page as a scan: in grey, turned by 0.3 to 1.5 degrees, a little blurred, on noisy paper."""
    dice = np.random.default_rng(dpi)
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        for number in numbers:
            picture = document[number - 1].render(scale=dpi / 72, grayscale=True).to_pil().convert("L")
            angle = dice.uniform(0.3, 1.5) * dice.choice([-1, 1])
            picture = picture.rotate(angle, Image.Resampling.BICUBIC, fillcolor=255)
            pixels = 0.96 * np.asarray(picture.filter(ImageFilter.GaussianBlur(0.5)))
            yield Image.fromarray((pixels + dice.normal(0, 3, pixels.shape)).clip(0, 255).astype(np.uint8))


def originals(scratch: Path) -> Iterator[tuple[str, str, Path]]:
    """Yield the name, vendor and file of each PDF to be scanned: the vendors' own, then generated ones."""
    for path in sorted(Path(os.environ.get("RAILBOOK_ORIGINALS", scratch), "pdfs").glob("*.pdf")):
        yield path.stem, path.stem.partition("-")[0].upper(), path
    for name, (series, layout) in GENERATED.items():
        suffixes = ("C", "LC") if series == "SHS" else ("R", "LR")
        blocks = [row for row in open_package().where("blocks", series=series) if row["suffix"] in suffixes]
        whole = [row for row in blocks if row["size"] >= 15 and row["moment_yaw_n_m"]]
        yield (
            name,
            "THK",
            write_pdf(scratch / f"{name}.pdf", sorted(whole, key=lambda row: row["size"]), layout),
        )


def published(file: Path, vendor: str, folder: Path) -> tuple[Values, float]:
    """Add and extract a file with its draft accepted.

    Return the published values and the CPU seconds of `add`.
    """
    raw, out = folder / "raw", folder / "out"
    cost = run(railbook("add", file, "--id", "catalog", "--vendor", vendor, "--raw", raw), folder / "cache")
    for settings in (raw / "catalog").glob("*.toml"):
        settings.write_text(re.sub(r"(?m)^# (\S+ = |\[\[)", r"\1", settings.read_text("utf-8")), "utf-8")
    try:
        run(railbook("extract", "--raw", raw, "--out", out))
    except SystemExit as error:
        print(error, file=sys.stderr)
        return {}, cost.cpu_seconds
    return dict(_values(Package(out))), cost.cpu_seconds


def _values(package: Package) -> Iterator[tuple[tuple[str, str, str], tuple[str, bool]]]:
    """Yield each value that was read from a cell and published, by its place, and if it is flagged."""
    read = {
        (row["table"], row["subject"], row["field"])
        for row in package.rows("observations")
        if "box" in row["place"]
    }
    for table in sorted({table for table, _, _ in read}):
        for row in package.rows(table):
            subject, flagged = package.subject(table, row), flagged_fields(row)
            for field, value in row.items():
                if (table, subject, field) in read and value is not None:
                    yield (table, subject, field), (as_text(value), field in flagged)


def compared(original: Values, scan: Values) -> Iterator[tuple[tuple[str, str, str], str]]:
    """Yield each value's outcome.

    One that only the scan gives, such as that of a misread model, is wrong too.
    """
    for slot in sorted(original | scan):
        if slot not in scan:
            yield slot, "missing"
            continue
        (value, is_flagged), (right, was_flagged) = scan[slot], original.get(slot, (None, False))
        yield (
            slot,
            ("same" if value == right else "wrong")
            + ", flagged" * (is_flagged and (value != right or not was_flagged)),
        )


def main(names: list[str], scratch: Path) -> None:
    print(f"| File | dpi | Values | {' | '.join(OUTCOMES)} | Wrong ratings | CPU s a page |")
    for name, vendor, pdf in originals(scratch):
        if names and name not in names:
            continue
        original, _ = published(pdf, vendor, scratch / name)
        numbers = sorted({row[0].page for grid in read_source(pdf).grids for row in grid.boxes})
        for dpi in RESOLUTIONS:
            path, pages = scratch / f"{name}-{dpi}.pdf", list(scanned(pdf, dpi, numbers))
            pages[0].save(path, save_all=True, append_images=pages[1:], resolution=dpi, quality=75)
            scan, seconds = published(path, vendor, scratch / path.stem)
            outcomes = dict(compared(original, scan))
            counts = Counter(outcomes.values())
            wrong = [slot for slot, outcome in outcomes.items() if outcome == "wrong"]
            ratings = sum(RATINGS.search(field) is not None for _, _, field in wrong)
            figures = [len(original), *(counts[outcome] for outcome in OUTCOMES), ratings]
            print(
                f"| {name} | {dpi} | {' | '.join(map(str, figures))} | {seconds / len(pages):.1f} |",
                flush=True,
            )
            for slot in wrong:
                print(f"{slot}: {scan[slot][0]}, not {original.get(slot, ['printed'])[0]}", file=sys.stderr)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1:], Path(folder))
