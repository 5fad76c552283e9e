"""Railbook's speed and memory, as ratios to other commands timed in the same run.

Run it with `python -m benchmarks.speed [extract] [lookups] [pdf]`. docs/benchmarks.md gives the method.
"""

import argparse
import os
import platform
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import Cost, python, railbook, run, side_by_side

PROJECT = Path(__file__).parent.parent
COPIES = 10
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


def extract(scratch: Path, rounds: int) -> Iterator[Result]:
    for catalog in (PROJECT / "raw").glob("*/catalog.toml"):
        for copy in range(COPIES):
            shutil.copytree(
                catalog.parent, scratch / "raw" / f"{catalog.parent.name}{f'-{copy}' * bool(copy)}"
            )
    commands = [
        python("-c", "import pandas, pandera.pandas"),
        railbook("extract", "--raw", PROJECT / "raw", "--out", scratch / "once"),
        railbook("extract", "--raw", scratch / "raw", "--out", scratch / "many"),
    ]
    run(commands[1])
    imports, once, many = side_by_side(commands, rounds)
    yield Result("`extract`", "`import pandas, pandera.pandas`", once, imports, 4, 400)
    yield Result(f"`extract`, {COPIES}× the catalogs", "`extract`", many, once, 11)


def lookups(scratch: Path, rounds: int) -> Iterator[Result]:
    run(railbook("extract", "--raw", PROJECT / "raw", "--out", scratch))
    # The longest example has the most loads to work out.
    application = max(sorted((PROJECT / "examples").glob("*.toml")), key=lambda path: path.stat().st_size)
    arguments = {"show": "SHS25C", "life": application, "select": application}
    commands = [python("-c", "import pandas")]
    commands += [railbook(name, argument, "--data", scratch) for name, argument in arguments.items()]
    side_by_side(commands, 1)
    imports, *costs = side_by_side(commands, 3 * rounds)
    for name, cost in zip(arguments, costs, strict=True):
        yield Result(f"`{name}`", "`import pandas`", cost, imports, 1)


def pdf(scratch: Path, rounds: int) -> Iterator[Result]:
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
    original = Path(os.environ.get("RAILBOOK_ORIGINALS", ""), "pdfs", "skf-llm.en.pdf")
    path = original if original.is_file() else stand_in
    commands = [railbook("tables", path), python("-c", EXTRACT_TABLES, path)]
    run(commands[0])
    ours, theirs = side_by_side(commands, rounds)
    if path == original:
        yield Result(f"`tables`, {path.name}", "pdfplumber's `extract_tables`", ours, theirs, 1 / 3)
    else:
        yield Result(
            "`tables`, generated (no RAILBOOK_ORIGINALS)", "pdfplumber's `extract_tables`", ours, theirs
        )


def main() -> None:
    groups = {group.__name__: group for group in (extract, lookups, pdf)}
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
