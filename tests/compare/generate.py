"""Writes a seeded sample of the benchmarks' tables, and their list: `generate.py FOLDER`.

It runs in a release's checkout, so the sample stays the same when the benchmarks or the package change.
"""

import json
import re
import sys
from itertools import cycle
from pathlib import Path
from random import Random

from benchmarks import block_pdf, damage, pdf_text

from railbook.package import Package

SEED = 18
LAYOUTS = [
    {"language": "zh-hans", "rules": "grid", "shared": "MIDDLE"},
    {"language": "zh-hant", "rules": "open", "split": "facing"},
    {"rules": "rows", "shared": "stacked"},
    {"rules": "booktabs", "split": "headless", "shared": "MIDDLE"},
    {"rules": "none", "shared": "BOTTOM", "turn": "page"},
]


def damaged_tables(package, folder):
    """Write tables in every format: 22 whole ones, and 33 with some damage."""
    bench = damage.Bench(package, folder)
    damaged = list(damage.trials(len(damage.DAMAGES) * len(damage.FORMATS), SEED + 1))
    for trial in [*damage.trials(22, SEED, [damage.UNDAMAGED]), *Random(SEED).sample(damaged, 33)]:
        printed, path = bench.write(trial)
        kind = "whole" if trial.damage == damage.UNDAMAGED else trial.damage
        name = f"{kind} {trial.format} {trial.seed % 1000}"
        yield name, path, printed.vendor, printed.symbols, printed.truth


def extracted_texts(package, folder):
    """Write the text that each Python library extracts from PDFs of every style."""
    tools, tables = cycle(["pdfium", "pdfplumber", "pdfminer"]), cycle(pdf_text.TABLES)
    for number, style in enumerate(pdf_text.STYLES):
        blocks, tool, path = pdf_text.blocks_of(package, *next(tables)), next(tools), folder / "text.txt"
        path.write_text(pdf_text.TOOLS[tool](pdf_text.pdf_of(blocks, style)), "utf-8")
        yield f"text {tool} {number}", path, "THK", {}, _truth(blocks, pdf_text.FIELDS)


def laid_out_pdfs(package, folder):
    """Write PDFs in several languages and styles."""
    blocks = [row for row in package.where("blocks", series="SHS") if row["suffix"] in ("C", "LC")]
    blocks.sort(key=lambda row: (row["size"], row["suffix"]))
    truth = _truth(blocks, [field for *_, fields, _ in block_pdf.COLUMNS for field in fields])
    for layout in LAYOUTS:
        path = block_pdf.write_pdf(folder / "layout.pdf", blocks, block_pdf.Layout(**layout))
        yield f"pdf {' '.join(layout.values())}", path, "THK", {}, truth


def _truth(blocks, fields):
    return {block["model"]: {field: block[field] for field in fields} for block in blocks}


def main(folder):
    package, listed = Package(Path("normalized")), []
    for write in (damaged_tables, extracted_texts, laid_out_pdfs):
        for title, path, vendor, symbols, truth in write(package, folder):
            name = re.sub(r"\W+", "-", title.lower()).removeprefix("a-")
            file = path.rename(path.with_stem(name)).name
            listed.append({"file": file, "vendor": vendor, "symbols": symbols, "truth": truth})
    (folder / "list.json").write_text(json.dumps(listed), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
