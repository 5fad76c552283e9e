"""Takes block tables through each input format with ordinary damage, and compares what is published.

python -m benchmarks.damage [--trials N] [--seed N]
"""

import argparse
import math
import os
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle, islice, product
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.damage_formats import FORMATS
from benchmarks.damage_tables import DAMAGES, SHIFTING, SampleCatalog, printable_series, sample

from railbook.errors import RailbookError
from railbook.extract import reconciled
from railbook.locations import bundled
from railbook.normalize.report.account import Account, account_of
from railbook.normalize.run import normalize
from railbook.package import Package
from railbook.read.source import read_source
from railbook.records import Row, Value
from railbook.store import snapshot
from railbook.store.catalog import Catalog, catalog_of
from railbook.store.profiles import VendorProfile
from railbook.store.prose import without_prose
from railbook.validate import validate

UNDAMAGED = "None"


class DamageTrial(NamedTuple):
    format: str
    damage: str
    seed: int


class TrialResult(NamedTuple):
    trial: DamageTrial
    printed: int
    right: int = 0
    """Values that are published as printed, without a flag."""
    wrong: tuple[str, ...] = ()
    """Values that are published otherwise, without a flag."""
    lost: tuple[str, ...] = ()
    """Models that are missing though the account is silent."""
    stopped: str = ""
    """The message, if the file was refused or the run stopped."""


def trials(count: int, seed: int, damages: Sequence[str] = tuple(DAMAGES)) -> Iterator[DamageTrial]:
    pairs = islice(cycle(product(damages, FORMATS)), count)
    return (DamageTrial(name, damage, seed * 1_000_000 + index) for index, (damage, name) in enumerate(pairs))


class Bench:
    def __init__(self, package: Package, folder: Path) -> None:
        self._series = printable_series(package.rows("blocks"))
        self._folder = folder
        self._profiles: dict[str, VendorProfile] = {}

    def run(self, trial: DamageTrial) -> TrialResult:
        """Write one trial's file, run the pipeline on it, and compare what is published with the truth."""
        printed, path = self.write(trial)
        outcome = TrialResult(trial, sum(map(len, printed.truth.values())))
        try:
            catalog = self.catalog(printed, path)
            readings = normalize([catalog]).readings
            data = reconciled([catalog], readings)
            validate(data)
        except RailbookError as error:
            return outcome._replace(stopped=str(error))
        blocks = {str(row["model"]): row for row in data.rows("blocks")}
        compared = list(_compared(blocks, printed.truth))
        is_reported = _reports_rows(account_of(catalog, readings), trial.damage == "Other products")
        return outcome._replace(
            right=compared.count(""),
            wrong=tuple(filter(None, compared)),
            lost=() if is_reported else tuple(sorted(printed.truth.keys() - blocks.keys())),
        )

    def write(self, trial: DamageTrial) -> tuple[SampleCatalog, Path]:
        """Draw a random table, damage it, and write it in the trial's format.

        Return what it says, and its file.
        """
        random, (suffix, write, places_cells) = Random(trial.seed), FORMATS[trial.format]
        breaks_merges = trial.damage in SHIFTING or (trial.damage == "A rule missing" and suffix != ".pdf")
        sharings = ["repeated", "stacked", "merged"][: 2 if places_cells and breaks_merges else 3]
        printed = sample(self._series, random, random.choice(sharings))
        if trial.damage != UNDAMAGED:
            DAMAGES[trial.damage](printed.tables, random)
        path = self._folder / f"catalog{suffix}"
        write(path, printed.tables)
        return printed, path

    def catalog(self, printed: SampleCatalog, path: Path) -> Catalog:
        """Read a file into a catalog as `add` would store it, with the vendor's symbols mapped."""
        stored = self._folder / snapshot.FILE_NAME
        grids = [without_prose(grid) for grid in read_source(path).grids]
        stored.write_bytes(snapshot.snapshot_text(grids).encode())
        settings = {"vendor": printed.vendor, "title": "DamageTrial", "language": "en", "sha256": "0"}
        facts = [{"section": "DamageTrial", "rolling_element": "ball", "rating_basis_km": 50}]
        return catalog_of(
            self._folder / "trial",
            {**settings, "symbols": printed.symbols, "facts": facts, "misprints": "empty"},
            snapshot.read_snapshot(stored),
            self._profiles,
        )


def _compared(blocks: Mapping[str, Row], truth: Mapping[str, Mapping[str, Value]]) -> Iterator[str]:
    """Yield what is wrong with each figure that is published without a flag, or "" if it is right."""
    for model, row in blocks.items():
        for field, value in row.items():
            is_printed = field.endswith(("_mm", "_n", "_n_m", "_kg", "_per_m")) or field == "thread"
            if is_printed and value is not None and field not in row["flagged_fields"].split():
                true = truth.get(model, {}).get(field)
                is_close = isinstance(true, int | float) and math.isclose(value, true, rel_tol=1e-9)
                yield "" if is_close or value == true else f"{model} {field}: {value}, not {true}"


def _reports_rows(account: Account, other_tables: int) -> bool:
    """Tell whether the account reports anything as unread, apart from the tables of other products."""
    lists = (
        account.unread_tables[other_tables:],
        account.unread_rows,
        account.shifted_rows,
        account.left_out,
    )
    return any(lists) or account.unread_passages > 0


def _table(title: str, groups: Mapping[str, list[TrialResult]]) -> Iterator[str]:
    yield f"| {title} | Trials | Wrong and unflagged | Rows lost unreported | Stopped | Right and unflagged |"
    yield "|---|---|---|---|---|---|"
    for name, own in groups.items():
        wrong, lost = sum(len(one.wrong) for one in own), sum(len(one.lost) for one in own)
        share = sum(one.right for one in own) / sum(one.printed for one in own)
        stopped = sum(bool(one.stopped) for one in own)
        yield f"| {name} | {len(own):,} | {wrong} | {lost} | {stopped} | {share:.1%} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=2310)
    parser.add_argument("--seed", type=int, default=7)
    options = parser.parse_args()
    # With one core, no trial starts processes of its own, which would take longer than its work.
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    controls = trials(options.trials // 10, options.seed, [UNDAMAGED])
    with tempfile.TemporaryDirectory() as folder:
        os.environ["RAILBOOK_CACHE"] = folder
        bench = Bench(Package(bundled("normalized")), Path(folder))
        outcomes = list(map(bench.run, [*controls, *trials(options.trials, options.seed)]))
    by_damage, by_format = defaultdict(list), defaultdict(list)
    for outcome in outcomes:
        by_damage[outcome.trial.damage].append(outcome)
        if outcome.trial.damage != UNDAMAGED:
            by_format[outcome.trial.format].append(outcome)
    print(*_table("Damage", by_damage), "", *_table("Format", by_format), sep="\n")
    if failed := [outcome for outcome in outcomes if outcome.wrong or outcome.lost]:
        sys.exit("\n".join(f"{one.trial}: {', '.join(one.wrong[:3] + one.lost[:3])}" for one in failed))


if __name__ == "__main__":
    main()
