"""A part of the damage benchmark: each kind of damage in each format."""

import pytest
from benchmarks.damage import UNDAMAGED, Bench, DamageTrial, trials
from benchmarks.damage_formats import FORMATS
from benchmarks.damage_tables import DAMAGES


@pytest.fixture(scope="module")
def bench(package, tmp_path_factory):
    return Bench(package, tmp_path_factory.mktemp("damage"))


@pytest.mark.parametrize("damage", DAMAGES)
def test_no_wrong_value_is_unflagged_and_no_row_lost_unreported(bench, damage):
    outcomes = [bench.run(trial) for trial in trials(len(FORMATS), list(DAMAGES).index(damage), [damage])]
    assert [outcome for outcome in outcomes if outcome.wrong or outcome.lost] == []


@pytest.mark.parametrize(
    "trial",
    [
        DamageTrial("PDF", "A rule missing", 7000219),
        DamageTrial("Tabs, padded", "A cell added", 7000562),
        DamageTrial("Tabs, padded", "A cell emptied", 7001167),
        DamageTrial("Tabs, padded", "A cell emptied", 7002168),
        DamageTrial("Aligned text", "A cell added", 4127001102),
        DamageTrial("PDF", "A cell missing", 418000087),
        DamageTrial("XLS", "A rule missing", 430001063),
        DamageTrial("Markdown", "A page break", 418000509),
    ],
)
def test_the_hardest_trials_of_a_full_run(bench, trial):
    outcome = bench.run(trial)
    assert (outcome.wrong, outcome.lost, outcome.right > 0) == ((), (), True)


@pytest.mark.parametrize("seed", [5001289, 7002136])
def test_aligned_text_with_names_that_have_no_values(bench, seed):
    outcome = bench.run(DamageTrial("Aligned text", "A rule missing", seed))
    assert (outcome.wrong, outcome.lost, outcome.stopped) == ((), (), "")


def test_tables_without_damage_are_read_and_not_merely_flagged(bench):
    outcomes = [bench.run(trial) for trial in trials(2 * len(FORMATS), 1, [UNDAMAGED])]
    assert sum(one.right for one in outcomes) > 0.85 * sum(one.printed for one in outcomes)


def test_the_benchmark_notices_a_wrong_value_and_a_lost_row(bench, monkeypatch):
    def with_other_truth(trial):
        printed, path = Bench.write(bench, trial)
        next(iter(printed.truth.values()))["width_mm"] += 1
        printed.truth["AX99A"] = {}
        return printed, path

    monkeypatch.setattr(bench, "write", with_other_truth)
    outcome = bench.run(DamageTrial("HTML", UNDAMAGED, 1))
    assert (len(outcome.wrong), outcome.lost) == (1, ("AX99A",))
