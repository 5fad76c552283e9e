"""Measures Railbook's speed and memory, as ratios to other commands timed in the same run.

Run it with `python -m benchmarks.speed [GROUP...]`. docs/benchmarks.md gives the method.
"""

import argparse
import os
import platform
import shutil
import sys
import tempfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import Cost, python, railbook, run, side_by_side, total_peak_mb

PROJECT = Path(__file__).parent.parent
ORIGINALS = Path(os.environ.get("RAILBOOK_ORIGINALS", ""))
IMPORTS = python("-c", "import pandas, pandera.pandas")
IMPORTS_NAME = "`import pandas, pandera.pandas`"
CORRECTED_CATALOG = "thk-general.zh-hans"
CORRECTION = """
[[correction]]
table = "blocks"
subject = "SHS25C"
field = "block_mass_kg"
printed = "0.72"
value = 0.73
evidence = "Invented, to be timed."
"""
SHORT_PAGES, LONG_PAGES = 50, 500
EXTRACT_TABLES = """
import pdfplumber, sys
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.extract_tables()
"""


class Result(NamedTuple):
    name: str
    against: str
    cost: Cost
    reference: Cost
    most_time: float | None = None
    """The target, as a multiple of the reference's time."""
    most_mb: float | None = None

    def cells(self) -> list[str]:
        """Return the result as a row of the report, which says whether each target is met."""
        ratio = self.cost.seconds / self.reference.seconds
        targets = {}
        if self.most_time:
            targets[f"≤ {self.most_time:.2g}×"] = ratio <= self.most_time
        if self.most_mb:
            targets[f"≤ {self.most_mb:.0f} MB"] = self.cost.peak_mb <= self.most_mb
        return [
            self.name,
            self.against,
            f"{self.cost.seconds:.2f} / {self.reference.seconds:.2f}",
            f"{ratio:.2f}",
            f"{self.cost.cpu_seconds / self.reference.cpu_seconds:.2f}",
            f"{self.cost.peak_mb:.0f} / {self.reference.peak_mb:.0f}",
            ", ".join(f"{target} {'met' if met else 'MISSED'}" for target, met in targets.items()),
        ]


def refresh(scratch: Path, rounds: int) -> Iterator[Result]:
    """Time `make extract` from nothing, with nothing changed, after one correction, and with STEP files."""
    for name in ("Makefile", "pyproject.toml", "constraints.txt", "pipeline", "site", "released"):
        (scratch / name).symlink_to(PROJECT / name)
    (scratch / ".venv").symlink_to(sys.prefix)
    shutil.copytree(PROJECT / "raw", scratch / "raw")
    target = ["make", "--directory", scratch, "extract", "--old-file", ".venv/.ready-base"]
    make = [*target, "STEP="]
    correction = scratch / "raw" / CORRECTED_CATALOG / "corrections" / "benchmark.toml"

    def start_anew() -> None:
        correction.unlink(missing_ok=True)
        for output in ("normalized", "build"):
            shutil.rmtree(scratch / output, ignore_errors=True)

    def full(step: str = "") -> Cost:
        start_anew()
        return run([*target, f"STEP={step}"])

    def corrected() -> Cost:
        correction.write_text(CORRECTION, encoding="utf-8")
        return run(make)

    total_mb = total_peak_mb(make)
    imports, whole, unchanged, partial = side_by_side([IMPORTS, full, make, corrected], rounds)
    whole = whole._replace(peak_mb=max(whole.peak_mb, total_mb))
    yield Result("`make extract`, from nothing", IMPORTS_NAME, whole, imports, 18, 600)
    yield Result("`make extract`, nothing changed", IMPORTS_NAME, unchanged, imports, 2)
    yield Result("`make extract`, one correction", "From nothing", partial, whole)
    if find_spec("OCP"):
        imports, whole = side_by_side([IMPORTS, lambda: full("yes")], rounds)
        yield Result("`make extract`, from nothing, with STEP", IMPORTS_NAME, whole, imports, 30)


def outside(scratch: Path, rounds: int) -> Iterator[Result]:
    """Time `add` and `extract` together on each of the texts of other catalogs."""
    for path in sorted((ORIGINALS / "outside").glob("*.txt")):
        raw = scratch / path.stem
        add = railbook("add", path, "--raw", raw)
        extract = railbook("extract", "--raw", raw, "--out", scratch / "package")
        imports, *steps = side_by_side([IMPORTS, add, extract], rounds)
        seconds, cpu_seconds, peaks = zip(*steps, strict=True)
        both = Cost(sum(seconds), sum(cpu_seconds), max(*peaks, total_peak_mb(extract)))
        yield Result(f"`add` and `extract`, {path.name}", IMPORTS_NAME, both, imports, 30, 600)


def lookups(scratch: Path, rounds: int) -> Iterator[Result]:
    """Time each look-up and calculator against importing pandas."""
    run(railbook("extract", "--raw", PROJECT / "raw", "--out", scratch))
    # The longest example has the most loads to work out.
    application = max(sorted((PROJECT / "examples").glob("*.toml")), key=lambda path: path.stat().st_size)
    arguments = {
        "show": "SHS25C",
        "find": "height_mm<=30",
        "equivalents": "SHS25C",
        "decode": "SHS25C2UU+640L",
    }
    arguments |= dict.fromkeys(("life", "select", "design"), str(application))
    commands = [python("-c", "import pandas")]
    commands += [railbook(name, argument, "--data", scratch) for name, argument in arguments.items()]
    side_by_side(commands, 1)
    imports, *costs = side_by_side(commands, 3 * rounds)
    for name, cost in zip(arguments, costs, strict=True):
        yield Result(f"`{name}`", "`import pandas`", cost, imports, 1)


def pdf(scratch: Path, rounds: int) -> Iterator[Result]:
    """Time the reading of PDFs, and check that its memory stays flat over a long file."""
    short, long = scratch / "short.pdf", scratch / "long.pdf"
    run(python("-m", "benchmarks.long_pdf", short, str(SHORT_PAGES)))
    run(python("-m", "benchmarks.long_pdf", long, str(LONG_PAGES)))
    yield from _real_pdf(short, rounds)
    cache = scratch / "cache"
    few, many = run(railbook("tables", short, "--json")), run(railbook("tables", long, "--json"), cache)
    flat = 1.25 * few.peak_mb
    yield Result(
        f"`tables --json`, {LONG_PAGES} generated pages", f"{SHORT_PAGES} pages", many, few, most_mb=flat
    )
    yield Result(
        "The same file again", "Its first reading", run(railbook("tables", long, "--json"), cache), many
    )


def _real_pdf(stand_in: Path, rounds: int) -> Iterator[Result]:
    original = ORIGINALS / "pdfs" / "skf-llm.en.pdf"
    path = original if original.is_file() else stand_in
    commands = [railbook("tables", path), python("-c", EXTRACT_TABLES, path)]
    run(commands[0])
    ours, theirs = side_by_side(commands, rounds)
    if path == original:
        yield Result(f"`tables`, {path.name}", "pdfplumber's `extract_tables`", ours, theirs, 1 / 5)
    else:
        yield Result(
            "`tables`, generated (no RAILBOOK_ORIGINALS)", "pdfplumber's `extract_tables`", ours, theirs
        )


def main() -> None:
    groups = {group.__name__: group for group in (refresh, lookups, pdf, outside)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"{', '.join(groups)}. Default: all.")
    parser.add_argument("--rounds", type=int, default=3, help="How often each command is timed.")
    options = parser.parse_args()
    if options.rounds < 1 or not groups.keys() >= set(options.groups):
        parser.error(f"the groups are {', '.join(groups)}, and --rounds is at least 1")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}\n")
    headers = ["Command", "Against", "Seconds", "Time ratio", "CPU ratio", "Peak MB", "Target"]
    print(f"| {' | '.join(headers)} |\n{'|---' * len(headers)}|", flush=True)
    for name in options.groups or groups:
        with tempfile.TemporaryDirectory() as scratch:
            for result in groups[name](Path(scratch), options.rounds):
                print(f"| {' | '.join(result.cells())} |", flush=True)


if __name__ == "__main__":
    main()
