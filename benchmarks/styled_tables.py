"""Measures how well styled tables are read: `python -m benchmarks.styled_tables FORM [--seed N]`.

Chromium draws the bundled blocks as web pages in random styles. Each is read as a screenshot or as a PDF.
"""

import argparse
import io
import os
import random
import re
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from benchmarks.block_pdf import COLUMNS, MODEL
from PIL import Image
from playwright.sync_api import Browser, sync_playwright

from railbook.errors import InputError
from railbook.package import open_package
from railbook.read.grid import Grid
from railbook.read.source import read_source
from railbook.records import as_text

OUTCOMES = ("right", "right, doubted", "missing", "wrong, doubted", "wrong")
FONTS = (
    "Liberation Sans",
    "Liberation Sans Narrow",
    "Liberation Serif",
    "Carlito",
    "Open Sans",
    "DejaVu Sans",
)
RULES = {
    "grid": "td, th {border: 1px solid}",
    "pale grid": "td, th {border: 1px solid #ccc}",
    "dotted": "td, th {border: 1px dotted}",
    "heavy dots": "td, th {border: 2px dotted #777}",
    "dashed": "td, th {border: 1px dashed #666}",
    "dotted rows": "td, th {border-bottom: 1px dotted}",
    "rows": "td, th {border-bottom: 1px solid #aaa}",
    "double": "table {border-collapse: separate} td, th {border: 1px solid #888}",
    "gutters": "td, th {border: 2px solid white; background: #dde3ea; color: #111}",
    "none": "",
}
SHADES = {
    "plain": "",
    "zebra": "tbody tr:nth-child(odd) {background: #8883}",
    "columns": "col:nth-child(even) {background: #8883}",
    "grey header": "th {background: #bbb; color: black}",
    "dark header": "th {background: #1c3f77; color: white}",
    "orange header": "th {background: #e8821e; color: white} tbody tr:nth-child(even) {background: #f902}",
    "dark names": "th, .name {background: #444; color: white}",
    "marked cells": "td:nth-child(5n) {background: #fe6; color: #b00}",
}
WATERMARK = (
    "main:after {content: 'shop.example'; position: absolute; left: 150px; top: 70px; font-size: 60px; "
    "color: #8884; rotate: -12deg}"
)
GROUNDS = {
    "white": "body {background: white; color: #222}",
    "dark": "body {background: #1e2227; color: #ddd}",
    "black on nothing": "body {color: black}",
    "white on nothing": "body {color: white}",
}


class StyledTable(NamedTuple):
    style: dict[str, object]
    html: str
    rows: list[list[str]]


def sample(dice: random.Random, form: str) -> StyledTable:
    """Make a web page of some bundled blocks in a random style, with the texts that its cells hold."""
    style = {
        "font": dice.choice(FONTS),
        "pixels": dice.choice([11, 12, 13, 14, 16]),
        "padding": dice.choice([2, 3, 6, 10]),
        "rules": dice.choice(list(RULES)),
        "shade": dice.choice(list(SHADES)),
        "ground": "white" if form == "pdf" or dice.random() < 0.6 else dice.choice(list(GROUNDS)[1:]),
        "align": dice.choice(["center", "center", "left", "right"]),
        "language": dice.choice([0, 0, 1, 2]),
        "watermark": form != "pdf" and dice.random() < 0.2,
        "merged": dice.random() < 0.4,
        "margin": dice.choice([0, 0, 20]),
        "zoom": dice.choice([1, 1, 1.25, 2]),
        "shrunk": dice.choice([1, 1, 0.8]),
        "format": dice.choice(["png", "jpg", "webp"]),
    }
    series, suffixes = dice.choice([("SHS", "C"), ("SHS", "V"), ("HSR", "R"), ("HSR", "A"), ("SRG", "C")])
    columns = [column for column in COLUMNS if dice.random() < 0.7]
    blocks = [
        block
        for block in open_package().where("blocks", series=series)
        if block["suffix"] in (suffixes, f"L{suffixes}")
        if all(block[field] for _, _, _, fields, _ in columns for field in fields)
    ]
    blocks = sorted(blocks, key=lambda block: (block["size"], block["model"]))[: dice.choice([4, 6, 10])]
    rows = [[block["model"], *(_printed(block, *column[3:]) for column in columns)] for block in blocks]
    css = (
        f"body {{margin: 0; font: {style['pixels']}px '{style['font']}', sans-serif}} "
        f"main {{display: inline-block; padding: {style['margin']}px}} table {{border-collapse: collapse}} "
        f"td, th {{padding: {style['padding'] / 2}px {style['padding']}px; text-align: {style['align']}; "
        f"white-space: nowrap}} th[colspan] {{white-space: normal}} "
        f"{GROUNDS[style['ground']]} {RULES[style['rules']]} {SHADES[style['shade']]} "
        f"{WATERMARK * style['watermark']}"
    )
    sizes = [block["size"] if style["merged"] else block["model"] for block in blocks]
    table = (
        "<col>" * len(rows[0])
        + f"<thead>{_header(columns, style['language'])}<tbody>{''.join(_body(rows, sizes))}"
    )
    return StyledTable(style, f"<!doctype html><style>{css}</style><main><table>{table}</table></main>", rows)


def _printed(block: dict, fields: list[str], divisor: int) -> str:
    return "×".join(as_text(block[field] / divisor if divisor > 1 else block[field]) for field in fields)


def _header(columns: list[tuple], language: int) -> str:
    groups = groupby(group[language] for group, *_ in columns)
    upper = "".join(f"<th colspan={len(list(run))}>{name}" for name, run in groups)
    lower = (
        f"<th>{symbol if isinstance(symbol, str) else symbol[language]}<br>{unit}"
        for _, symbol, unit, *_ in columns
    )
    return f"<tr><th rowspan=2>{MODEL[language]}{upper}<tr>{''.join(lower)}"


def _body(rows: list[list[str]], sizes: list[object]) -> Iterator[str]:
    for index, row in enumerate(rows):
        alike = [other for other, size in zip(rows, sizes, strict=True) if size == sizes[index]]
        yield f"<tr><td class=name>{row[0]}"
        for column, text in enumerate(row[1:], start=1):
            if any(other[column] != text for other in alike):
                yield f"<td>{text}"
            elif row is alike[0]:
                yield f"<td rowspan={len(alike)}>{text}"


def saved(browser: Browser, table: StyledTable, form: str, stem: Path) -> Path:
    """Have the browser draw a table, save it as a PDF or a screenshot, and return the file."""
    style = table.style
    with browser.new_page(viewport={"width": 1900, "height": 900}, device_scale_factor=style["zoom"]) as page:
        page.set_content(table.html)
        if form == "pdf":
            path, margins = stem.with_suffix(".pdf"), dict.fromkeys(("top", "left", "right"), "15mm")
            page.pdf(path=path, format="A4", landscape=True, print_background=True, scale=0.7, margin=margins)
            return path
        picture = Image.open(io.BytesIO(page.locator("main").screenshot(omit_background=True)))
    size = round(picture.width * style["shrunk"]), round(picture.height * style["shrunk"])
    picture = picture.resize(size, Image.Resampling.LANCZOS)
    path = stem.with_suffix(".png" if "nothing" in style["ground"] else f".{style['format']}")
    (picture if path.suffix == ".png" else picture.convert("RGB")).save(path, quality=80)
    return path


def compared(rows: list[list[str]], grids: list[Grid]) -> Iterator[tuple[str, str, str]]:
    """Give each printed cell's outcome, its text, and what the most similar row has in its place."""
    read = [row for grid in grids for row in _unstacked(grid)] or [[]]
    for row in rows:
        row = list(map(_plain, row))
        matches = [SequenceMatcher(None, row, [text for text, _ in each], autojunk=False) for each in read]
        match, cells = max(zip(matches, read, strict=True), key=lambda pair: pair[0].ratio())
        places = {index: index for index in range(len(row))}
        if len(cells) != len(row) or match.ratio() < 0.5:
            same = [each for each in match.get_opcodes() if each[2] - each[1] == each[4] - each[3]]
            places = {
                start + step: other + step for _, start, end, other, _ in same for step in range(end - start)
            }
        for index, printed in enumerate(row):
            text, is_doubted = (
                cells[places[index]] if index in places and match.ratio() > 0.4 else ("", False)
            )
            outcome = "right" if text == printed else "wrong"
            yield (outcome + ", doubted" * is_doubted if text else "missing"), printed, text


def _unstacked(grid: Grid) -> Iterator[list[tuple[str, bool]]]:
    for number, row in enumerate(grid.rows):
        stacks = [cell.split("\n") for cell in row]
        for line in range(len(stacks[0])):
            yield [
                (_plain(stack[line * len(stack) // len(stacks[0])]), (number, column) in grid.doubts)
                for column, stack in enumerate(stacks)
            ]


def _plain(text: str) -> str:
    return re.sub(r"(?<!\d) | (?!\d)", "", text).upper().replace("×", "X")


def main(scratch: Path) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("form", choices=["screenshot", "pdf"])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--tables", type=int, default=40)
    options = parser.parse_args()
    os.environ["RAILBOOK_CACHE"] = str(scratch)
    dice, total = random.Random(options.seed), Counter()
    tables = [sample(dice, options.form) for _ in range(options.tables)]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        paths = [
            saved(browser, each, options.form, scratch / str(index)) for index, each in enumerate(tables)
        ]
    for table, path in zip(tables, paths, strict=True):
        try:
            grids = read_source(path).grids
        except InputError:
            grids = []
        counts = Counter(outcome for outcome, _, _ in compared(table.rows, grids))
        total += counts
        if counts["missing"] or counts["wrong"]:
            print(table.style, dict(counts), flush=True)
    print(f"{total.total()} cells:", ", ".join(f"{total[outcome]} {outcome}" for outcome in OUTCOMES))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
