"""The CPU time of the IEA 15 MW with ROSCO's library for 360 simulated seconds, beside OpenFAST's on the same wind.

python benchmarks/controller_library.py --openfast EXECUTABLE --deck Main.fst --library libdiscon.so

The deck's own files must lie in or below its folder. Both programs call the library at the deck's interval.
"""

import argparse
import os
import re
import shutil
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

import zetaload as zl
from zetaload.solver.openfast import run
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.openfast import import_deck

DURATION, WIND_SPEED, ROUNDS, TARGET = 360, 11, 9, 300


def cpu_seconds(work: Callable[[], object]) -> float:
    """With those of child processes, in which both the library and OpenFAST run."""
    before = sum(os.times()[:4])
    work()
    return sum(os.times()[:4]) - before


def with_library(deck: Path, library: Path, folder: Path) -> Path:
    """Return the main file of a copy of the deck that names this library."""
    main = shutil.copytree(deck.parent, folder / "deck", copy_function=shutil.copyfile) / deck.name
    servodyn = DeckFile(main).linked_path("ServoFile")
    named = re.sub(r'(?m)^\s*"[^"]*"(?=\s+DLL_FileName)', lambda _: f'"{library.resolve()}"', servodyn.read_text())
    servodyn.write_text(named)
    return main


def main(openfast: str, deck: Path, library: Path) -> bool:
    inflow = zl.Inflow(zl.Spectrum("iec-kaimal"), zl.Profile("power-law"), zl.Turbulence("iec-ntm", iec_class="B"))
    with tempfile.TemporaryDirectory() as folder:
        deck = with_library(deck, library, Path(folder))
        turbine = import_deck(deck)
        assert turbine.controller_library, "the library could not be loaded"
        grid, case = zl.BoxGrid(width=278, height=278), {"wind_speed": WIND_SPEED, "zeta": 0, "seed": 1}
        box = zl.generate_box(inflow, grid, hub_height=turbine.hub_height, duration=DURATION, **case)
        zl.simulate(box, turbine)  # which loads the kernel and builds the tables
        # Before and after OpenFAST, since the host's speed drifts.
        before = [cpu_seconds(lambda: zl.simulate(box, turbine)) for _ in range(ROUNDS)]
        peer = cpu_seconds(lambda: run.simulate(box, turbine, OpenfastSettings(str(deck), openfast)))
        ours = statistics.median(before + [cpu_seconds(lambda: zl.simulate(box, turbine)) for _ in range(ROUNDS)])
    holds = peer >= TARGET * ours
    print(f"zetaload {ours:.2f} CPU s, OpenFAST {peer:.0f}: {peer / ours:.0f} times (at least {TARGET})", end=": ")
    print("holds" if holds else "MISSED")
    return holds


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--openfast", required=True, metavar="EXECUTABLE")
    parser.add_argument("--deck", required=True, type=Path, metavar="Main.fst")
    parser.add_argument("--library", required=True, type=Path, metavar="libdiscon.so")
    raise SystemExit(not main(**vars(parser.parse_args())))
