"""Damages the snapshots one fault at a time, and counts how many faults validation catches.

    python -m benchmarks.fault_injection [--faults 100] [--seed 1] [--misses]

Exits 1 when a kind of fault misses its target. docs/benchmarks.md describes the method.
"""

import argparse
import random
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from benchmarks.fault_trial import Fault, FaultOutcome, Spot, Trials

from railbook.locations import bundled
from railbook.validate.rules.blocks.relatives import RATINGS

_NUMBER = re.compile(r"[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?")


def _with_one_number(spot: Spot, change: Callable[[Decimal], Decimal], rng: random.Random) -> Fault:
    numbers = list(_NUMBER.finditer(spot.text))
    if not numbers:
        return {}
    found = rng.choice(numbers)
    changed = format(change(Decimal(found[0].replace(",", ""))), ",f" if "," in found[0] else "f")
    return {spot: spot.text[: found.start()] + changed + spot.text[found.end() :]}


def _last_digit(spot: Spot, trials: Trials, rng: random.Random) -> Fault:
    def change(number: Decimal) -> Decimal:
        return number + Decimal(rng.randint(1, 9)).scaleb(int(number.as_tuple().exponent))

    return _with_one_number(spot, change, rng)


def _tenfold(spot: Spot, trials: Trials, rng: random.Random) -> Fault:
    return _with_one_number(spot, lambda number: number.scaleb(rng.choice((-1, 1))), rng)


def _swap(columns: Callable[[Spot, Trials], list[int]]) -> Callable[[Spot, Trials, random.Random], Fault]:
    """Make a fault that exchanges these columns of a row with the row below, where that is laid out alike."""

    def damage(spot: Spot, trials: Trials, rng: random.Random) -> Fault:
        rows, below = spot.sheet.grid.rows, spot._replace(row=spot.row + 1)
        if below not in trials.spots or len(rows[spot.row]) != len(rows[below.row]):
            return {}
        fault = {}
        for column in columns(spot, trials):
            upper, lower = spot._replace(column=column), below._replace(column=column)
            fault |= {upper: lower.text, lower: upper.text}
        return fault

    return damage


def _whole_row(spot: Spot, trials: Trials) -> list[int]:
    return list(range(len(spot.sheet.grid.rows[spot.row])))


def _rating_columns(spot: Spot, trials: Trials) -> list[int]:
    return [column for column in _whole_row(spot, trials) if _is_rating(spot._replace(column=column), trials)]


def _is_rating(spot: Spot, trials: Trials) -> bool:
    return any(seen.table == "blocks" and seen.field in RATINGS for seen in trials.spots.get(spot, []))


def _is_rating_printed_once(spot: Spot, trials: Trials) -> bool:
    return _is_rating(spot, trials) and not any(map(trials.other_editions, trials.spots[spot]))


def _is_in_two_editions(spot: Spot, trials: Trials) -> bool:
    return all(map(trials.other_editions, trials.spots[spot]))


class FaultKind(NamedTuple):
    name: str
    applies: Callable[[Spot, Trials], bool]
    damage: Callable[[Spot, Trials, random.Random], Fault]
    target: float


KINDS = (
    FaultKind("Two editions: the last digit changed", _is_in_two_editions, _last_digit, 1),
    FaultKind("Two editions: tenfold", _is_in_two_editions, _tenfold, 1),
    FaultKind("Printed once: a rating or moment tenfold", _is_rating_printed_once, _tenfold, 0.95),
    FaultKind(
        "Printed once: swapped with the next row's",
        _is_rating_printed_once,
        _swap(lambda spot, _: [spot.column]),
        0.95,
    ),
    FaultKind(
        "Printed once: two rows' ratings swapped", _is_rating_printed_once, _swap(_rating_columns), 0.95
    ),
    FaultKind("Printed once: two whole rows swapped", _is_rating_printed_once, _swap(_whole_row), 0.95),
)


def outcomes(kind: FaultKind, trials: Trials, seed: int) -> Iterator[tuple[Fault, FaultOutcome]]:
    """Yield faults of one kind in random order, each with its outcome.

    Those that change no value are skipped.
    """
    rng = random.Random(f"{seed} {kind.name}")
    spots = [spot for spot in trials.spots if kind.applies(spot, trials)]
    tried = set()
    for spot in rng.sample(spots, len(spots)):
        fault = kind.damage(spot, trials, rng)
        if fault and frozenset(fault.items()) not in tried:
            tried.add(frozenset(fault.items()))
            if outcome := trials.run(fault):
                yield fault, outcome


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--faults", type=int, default=100, help="of each kind, at most")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--misses", action="store_true", help="list the faults that left a wrong value unflagged"
    )
    options = parser.parse_args()
    trials, met = Trials(bundled("raw")), True
    print("| Fault | Tried | Caught | Target | No wrong value left unflagged |\n|---|--:|--:|--:|--:|")
    for kind in KINDS:
        found = list(islice(outcomes(kind, trials, options.seed), options.faults))
        counts = Counter(outcome for _, outcome in found)
        caught, whole = 1 - counts[FaultOutcome.MISSED] / len(found), counts[FaultOutcome.CAUGHT] / len(found)
        print(f"| {kind.name} | {len(found)} | {caught:.1%} | {kind.target:.0%} | {whole:.1%} |", flush=True)
        met &= caught >= kind.target
        for fault, outcome in found if options.misses else ():
            if outcome is not FaultOutcome.CAUGHT:
                changes = [
                    f"{spot}: '{spot.text}' to '{text}'" for spot, text in fault.items() if spot.text != text
                ]
                print(f"  {outcome.name.lower()}: {changes[0]}", file=sys.stderr)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
