import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

from zetaload.fatigue.cycles import count_cycles, rainflow_count
from zetaload.fatigue.slow_cycles import between_records, largest_cycle


def damage(cycles, wohler):
    return cycles.counts @ cycles.ranges**wohler


@given(st.integers(0, 1000), st.sampled_from([0, 0.5, 1]))
def test_the_records_and_the_slow_cycles_add_up_to_a_count_of_the_joined_series(seed, weight):
    random = np.random.default_rng(seed)
    runs = [random.normal(mean, 1, random.integers(1, 80)) for mean in (0, 3, 9, 4)]
    order, scales = random.integers(0, 4, 40), random.uniform(0.5, 2, 40)
    records = [
        runs[run].mean() + scale * (runs[run] - runs[run].mean()) for run, scale in zip(order, scales, strict=True)
    ]
    residues, means = [rainflow_count(run).residue for run in runs], np.array([run.mean() for run in runs])
    slow = between_records(residues, means, order, scales, weight)
    for wohler in (3, 12):
        joined = sum(count * size**wohler for size, count in rainflow.count_cycles(np.concatenate(records)))
        apart = sum(damage(count_cycles(record, weight), wohler) for record in records)
        assert apart + damage(slow, wohler) == pytest.approx(joined, rel=1e-9)


def test_the_largest_cycle_takes_the_place_of_two_half_cycles():
    slow = largest_cycle(np.array([0.0, -2, 3, 1]), np.array([7.0, 10, 6]), 0.5)
    assert damage(slow, 3) == 12**3 - (5**3 + 4**3) / 2
    alone = np.array([0.0, -2, 3, 1])
    assert damage(largest_cycle(alone, alone, 0.5), 3) == 0
