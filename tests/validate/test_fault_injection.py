"""A small seeded sample of the fault-injection benchmark."""

from itertools import islice

import pytest
from benchmarks.fault_injection import KINDS, outcomes
from benchmarks.fault_trial import FaultOutcome, Trials


@pytest.fixture(scope="module")
def trials(project):
    return Trials(project / "raw")


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_injected_faults_are_caught(trials, kind):
    found = [outcome for _, outcome in islice(outcomes(kind, trials, seed=1), 6)]
    assert len(found) == 6
    assert found.count(FaultOutcome.MISSED) <= (kind.target < 1)


def test_a_fault_that_nothing_can_show_counts_as_missed(trials):
    [spot] = [
        spot
        for spot, printed in trials.spots.items()
        if any((seen.key[1], seen.field) == ("SHS25C", "block_mass_kg") for seen in printed)
    ]
    assert trials.run({spot: spot.text.replace("0.72", "0.73")}) is FaultOutcome.MISSED
