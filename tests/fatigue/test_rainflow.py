from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

from weldrules_fatigue.curves.rainflow import count_cycles

STEPS = np.arange(6000)
SWING = (-1.0) ** STEPS
RANDOM = np.random.default_rng(1)
SIGNALS = {
    "noise": RANDOM.integers(-999, 999, 6000),
    "few levels": RANDOM.integers(0, 4, 6000),
    "walk": RANDOM.integers(-9, 10, 6000).cumsum(),
    "constant amplitude": SWING,
    "decaying": SWING * STEPS[::-1],
    "growing": SWING * STEPS,
    "decaying, then a spike": np.r_[SWING * STEPS[::-1], 9999, -9999],
    "hourglass": SWING * abs(STEPS - 3000),
    "lopsided hourglass": SWING * np.r_[STEPS[:4000][::-1], 3 * STEPS[:2000]] + STEPS // 3,
    "beats": (SWING * 900 * np.sin(STEPS / 150)).round(),
}


def tally(cycles):
    counts = Counter()
    for stress_range, lowest, count in cycles:
        counts[stress_range, lowest] += count
    return {key: count for key, count in counts.items() if key[0]}


def ours(history, **options):
    return tally(zip(*count_cycles(np.array(history, dtype=float), **options), strict=True))


def oracle(history):
    return tally((r, mean - r / 2, count) for r, mean, count, _, _ in rainflow.extract_cycles(list(history)))


@pytest.mark.parametrize("name", SIGNALS)
def test_long_signals_agree_with_the_oracle(name):
    assert ours(SIGNALS[name]) == oracle(SIGNALS[name])


@given(st.lists(st.integers(-6, 6), min_size=3, max_size=400))
def test_any_signal_agrees_with_the_oracle(history):
    assert ours(history) == oracle(history)


@given(st.lists(st.integers(-9, 9), min_size=2, max_size=200))
def test_a_repeating_history_counts_what_one_more_repeat_adds(history):
    added = Counter(oracle(history * 4))
    added.subtract(oracle(history * 3))
    assert ours(history, repeating=True) == {key: count for key, count in added.items() if count}


@pytest.mark.parametrize(
    ("history", "once", "repeating"),
    [([], {}, {}), ([5], {}, {}), ([5, 5, 5], {}, {}), ([2, 7], {(5, 2): 0.5}, {(5, 2): 1})],
)
def test_the_shortest_histories(history, once, repeating):
    assert (ours(history), ours(history, repeating=True)) == (once, repeating)


def test_nan_is_refused():
    with pytest.raises(ValueError, match="sample 3"):
        count_cycles(np.array([1, 2, np.nan, 0]))


@pytest.mark.parametrize("length", [3, 4, 5, 9, 30, 90, 200])
def test_seeded_histories_once_and_repeating(length):
    for history in np.random.default_rng(length).integers(-4, 5, (12, length)).tolist():
        assert ours(history) == oracle(history)
        added = Counter(oracle(history * 4))
        added.subtract(oracle(history * 3))
        assert ours(history, repeating=True) == {key: count for key, count in added.items() if count}


def test_a_long_repeating_history_of_equal_ranges_loses_no_cycle():
    assert ours([0, 5] * 60, repeating=True) == {(5, 0): 60}
    assert ours([9, -9, *[3, 0] * 60], repeating=True) == {(18, -9): 1, (3, 0): 60}
