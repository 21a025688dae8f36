"""The CPU time of 660 simulated seconds, on land, afloat and on a monopile, and beside OpenFAST if it is given.

python benchmarks/solver.py [--openfast EXECUTABLE --deck Main.fst]

The deck is that of the NREL 5 MW. It runs at OpenFAST's cheapest setting that stays within about 2 % of its own
converged loads: UA_Mod 3 and a time step of 0.025 s. Both solvers share one core at the same time, since a host's
speed can change by half within a minute.
"""

import argparse
import os
import resource
import statistics
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from zetaload.atmosphere.profiles import Profile
from zetaload.atmosphere.turbulence import Turbulence
from zetaload.solver.builtin.loader import load_kernel
from zetaload.solver.builtin.run import simulate
from zetaload.solver.openfast import run
from zetaload.solver.openfast.deck import MAIN, Deck
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.solver.sea import SeaState, jonswap_waves
from zetaload.turbine.definition import Turbine
from zetaload.turbine.library import load_turbine
from zetaload.wind.box import Box
from zetaload.wind.generate import generate_box
from zetaload.wind.grid import BoxGrid
from zetaload.wind.inflow import Inflow
from zetaload.wind.spectra import Spectrum

DURATION, WIND_SPEED, ROUNDS = 660, 12, 30
TURBINES = {"land": "nrel5mw", "floater": "nrel5mw-oc4", "monopile": "iea15mw-monopile"}


def box_for(turbine: Turbine) -> Box:
    inflow = Inflow(Spectrum("iec-kaimal"), Profile("power-law"), Turbulence("iec-ntm", iec_class="B"))
    size = 2.3 * turbine.rotor_radius
    grid, height = BoxGrid(width=size, height=size), turbine.hub_height
    return generate_box(inflow, grid, hub_height=height, duration=DURATION, wind_speed=WIND_SPEED, zeta=0, seed=1)


def builtin_seconds(goes_on: Callable[[], bool]) -> dict[str, float]:
    """Means of runs taken in turn, for ROUNDS and then while it `goes_on`. Trimming is included."""
    waves = jonswap_waves(SeaState(4, 8), duration=DURATION, wind_speed=WIND_SPEED, seed=1)
    turbines = {support: load_turbine(name) for support, name in TURBINES.items()}
    boxes = {support: box_for(turbine) for support, turbine in turbines.items()}
    seconds = {support: [] for support in turbines}
    while len(seconds["land"]) <= ROUNDS or goes_on():
        for support, turbine in turbines.items():
            start = time.thread_time()
            simulate(boxes[support], turbine, waves=waves if turbine.water_depth else None)
            seconds[support].append(time.thread_time() - start)
    return {support: statistics.mean(times[1:]) for support, times in seconds.items()}  # the first builds tables


def openfast_seconds(executable: str, deck: Path) -> float:
    turbine = load_turbine(TURBINES["land"])
    with tempfile.TemporaryDirectory() as folder:
        cheapest = Deck(deck.resolve()).copy(Path(folder), {MAIN: {"DT": 0.025}, "AeroFile": {"UA_Mod": 3}})
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        run.simulate(box_for(turbine), turbine, OpenfastSettings(str(cheapest), executable))
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(openfast: str | None, deck: Path | None) -> bool:
    for part in ("land", "whole"):
        load_kernel(part)  # compiled in a child process, whose time is not OpenFAST's
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with ThreadPoolExecutor() as pool:
        peer = pool.submit(openfast_seconds, openfast, deck) if openfast and deck else None
        at_sea = builtin_seconds(lambda: peer is not None and not peer.done())
    land = at_sea.pop("land")
    print(f"land: {land:.3f} CPU s")
    results = {
        f"{support}: {seconds:.3f} CPU s, {seconds / land:.2f} times land (at most 1.5)": seconds <= 1.5 * land
        for support, seconds in at_sea.items()
    }
    if peer:
        ratio = peer.result() / land
        results[f"OpenFAST: {peer.result():.1f} CPU s, {ratio:.0f} times land (at least 1000)"] = ratio >= 1000
    for line, holds in results.items():
        print(line, "holds" if holds else "MISSED", sep=": ")
    return all(results.values())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--openfast", metavar="EXECUTABLE")
    parser.add_argument("--deck", type=Path, metavar="Main.fst")
    arguments = parser.parse_args()
    if bool(arguments.openfast) != bool(arguments.deck):
        parser.error("give --openfast and --deck together")
    raise SystemExit(not main(**vars(arguments)))
