"""How close the DELs of lumped sea states come to those of a whole scatter table, both simulated in time.

    python benchmarks/sea_lumping.py 46022h2018.txt --wind-height 3.8 --turbine iea15mw-monopile --wind-speed 10

The record's seas within 1.5 m/s of the wind speed are sorted into cells of 1 m, 2 s and 30 degrees. Every cell and
every lumped state is simulated for ten minutes, as often as its estimated damage deserves, in the same few wind boxes.
"""

import argparse
from itertools import count
from pathlib import Path

import numpy as np

import zetaload
from zetaload.campaign.config.defaults import support_transient
from zetaload.campaign.sea.from_file import as_seas, in_bin, observations_at_hub
from zetaload.campaign.sea.lumping import Seas, lump
from zetaload.campaign.sea.proxy import DamageProxy
from zetaload.campaign.sea.settings import Sea
from zetaload.site.log import Log
from zetaload.solver.operation import Operation
from zetaload.solver.sea import BREAKING
from zetaload.turbine.definition import Turbine

BOXES = 4
SLOPES = np.array([3, 5])


class Runs:
    """Simulates seas at one wind speed, each time with new phases."""

    def __init__(self, turbine: Turbine, wind_speed: float, state: str) -> None:
        self.turbine, self.wind_speed, self.operation, self.seeds = turbine, wind_speed, Operation(state), count(1)
        self.proxy = DamageProxy(turbine)
        self.skip = support_transient(turbine)
        self.channels = [*(["FairTen2"] if turbine.floater else ["ReactMYss", "ReactMXss"]), "TwrBsMyt", "TwrBsMxt"]
        grid = zetaload.BoxGrid(15, 15, dt=0.4).around(turbine.rotor_radius, turbine.hub_height)
        case = {"hub_height": turbine.hub_height, "duration": 600 + self.skip, "wind_speed": wind_speed, "zeta": 0}
        self.boxes = [zetaload.generate_box(zetaload.Inflow(), grid, **case, seed=1 + seed) for seed in range(BOXES)]

    def damage(self, state: zetaload.SeaState) -> np.ndarray:
        """Return the damage rate of one run, over (slope, channel)."""
        box = self.boxes[(seed := next(self.seeds)) % BOXES]
        waves = zetaload.jonswap_waves(
            state, duration=box.duration, wind_speed=self.wind_speed, seed=seed, short_waves=not self.turbine.floater
        )
        loads = zetaload.simulate(box, self.turbine, waves=waves, operation=self.operation)
        series = [loads.channels[name] for name in self.channels]
        return np.array([[zetaload.del_1hz(loads.time, one, m, skip=self.skip) ** m for one in series] for m in SLOPES])

    def loads(self, seas: Seas, runs: int, at_least: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the DELs of the seas together and their relative standard errors, both over (slope, channel).

        They come from about `runs` runs, in lots of `at_least`. A sea that is run once adds nothing to the error.
        """
        harm = seas.share * self.proxy.damage(*seas[:3], zetaload.SeaState.gamma)[0, 0, 1].sum(axis=0)
        lots = np.maximum(np.round(runs / at_least * (harm / harm.sum() + seas.share) / 2), 1).astype(int)
        total = variance = 0.0
        for hs, tp, direction, share, repeats in zip(*seas, at_least * lots, strict=True):
            damage = [self.damage(zetaload.SeaState(hs, tp, direction=direction)) for _ in range(repeats)]
            total += share * np.mean(damage, axis=0)
            variance += share**2 * np.var(damage, axis=0) / max(repeats - 1, 1)
        return total ** (1 / SLOPES[:, None]), np.sqrt(variance) / total / SLOPES[:, None]


def scatter_table(seas: Seas) -> Seas:
    """Return the filled cells, each at its centre."""
    hs = np.floor(seas.hs) + 0.5
    tp = np.maximum(2 * np.floor(seas.tp / 2) + 1, BREAKING * np.sqrt(hs) + 0.01)
    direction = (30 * np.round(seas.direction / 30) + 180) % 360 - 180
    cells, which = np.unique([hs, tp, direction], axis=1, return_inverse=True)
    return Seas(*cells, np.bincount(which.ravel(), seas.share))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("record", type=Path)
    parser.add_argument("--wind-height", type=float, required=True)
    parser.add_argument("--turbine", default="iea15mw-monopile")
    parser.add_argument("--wind-speed", type=float, default=10.0)
    parser.add_argument("--state", default="production", choices=["production", "idling"])
    parser.add_argument("--states", type=int, nargs="*", default=[], help="counts to try beside the default")
    given = parser.parse_args()
    sea, speed = Sea(record=str(given.record), wind_height=given.wind_height), given.wind_speed
    runs = Runs(zetaload.load_turbine(given.turbine), speed, given.state)
    found = observations_at_hub(sea, [given.record], runs.turbine.hub_height, Log())
    cells = scatter_table(as_seas(in_bin(found, speed, (speed - 1.5, speed + 1.5), 1)[0], sea, speed))
    whole, _ = runs.loads(cells, 150, 1)
    print(f"{cells.hs.size} cells. The change of the DEL in %, at m = 3 and 5, of", *runs.channels)

    def show(label: str, seas: Seas, size: int) -> None:
        loads, error = runs.loads(seas, size, BOXES)
        change = 100 * (loads / whole - 1)
        print(f"{label:>22}:", *(f"{low:+6.1f} /{high:+6.1f} " for low, high in change.T), end="")
        print("standard errors at m = 3:", *(f"{100 * one:.1f}" for one in error[0]), flush=True)

    show("mean sea, aligned", Seas(*np.array([[cells.hs @ cells.share], [cells.tp @ cells.share], [0], [1]])), BOXES)
    for number in (*given.states, None):
        states = lump(cells, sea.at(speed).gamma, number, runs.proxy).states
        seas = Seas(*np.transpose([(state.hs, state.tp, state.direction, share) for state, share in states]))
        show(f"{len(states)} states{'' if number else ' (default)'}", seas, 16 * len(states))


if __name__ == "__main__":
    main()
