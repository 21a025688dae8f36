"""`zetaload lifetime` on a thousand ten-minute .outb files, beside pCrunch on the same files and cores.

The target is two minutes. The files are written from six runs of the built-in solver, with their channels repeated up
to 100, of which the default eight are counted. Run on a quiet machine, with the extra `benchmark`:

    python benchmarks/lifetime.py [--files 1000] [--cores N]
"""

import argparse
import importlib.util
import os
import runpy
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

import zetaload as zl
from zetaload.campaign.config.channels import usual_channels

MOST_SECONDS, FILES, COLUMNS, TIME_STEP = 120.0, 1000, 100, 0.05
SPEEDS = (4, 8, 12, 16, 20, 24)
ROOT = Path(__file__).resolve().parents[1]
CHANNELS = {name: channel.wohler for name, channel in usual_channels().items()}
PEER = f"""
import sys, pandas as pd
from pCrunch import Crunch, FatigueParams, read
fatigue = {{name: FatigueParams(slope=m) for name, m in {CHANNELS}.items()}}
crunch = Crunch([read(file) for file in pd.read_csv("cases.csv").file], fatigue_channels=fatigue)
crunch.process_outputs(cores=int(sys.argv[1]))
crunch.dels.to_csv("peer.csv")
"""


def write_files(folder: Path, count: int) -> None:
    write_outb = runpy.run_path(str(ROOT / "tests/support/result_files.py"))["write_outb"]
    turbine, grid, rows = zl.load_turbine("nrel5mw"), zl.BoxGrid(points_y=11, points_z=11), []
    times = np.arange(round(600 / TIME_STEP) + 1) * TIME_STEP
    for first, speed in enumerate(SPEEDS):
        box = zl.generate_box(zl.Inflow(), grid, hub_height=90, duration=660, wind_speed=speed, zeta=0, seed=1)
        loads = zl.simulate(box, turbine)
        names = np.resize([*CHANNELS, *sorted(loads.channels.keys() - CHANNELS.keys())], COLUMNS)
        columns = [
            (
                name if place < len(CHANNELS) else f"Other{place}",
                loads.units[name],
                np.interp(60 + times, loads.time, loads.channels[name]),
            )
            for place, name in enumerate(names)
        ]
        for number in range(first, count, len(SPEEDS)):
            scaled = [(name, unit, values * (1 + number / 1e4)) for name, unit, values in columns]
            rows.append((write_outb(folder / f"run{number}.outb", times, scaled).name, speed))
    pd.DataFrame(rows, columns=["file", "wind_speed"]).to_csv(folder / "cases.csv", index=False)
    config = {"site": {"weibull": {"scale": 10, "shape": 2}}, "transient": 0, "fatigue": {"channels": CHANNELS}}
    (folder / "config.yaml").write_text(yaml.safe_dump(config))


def seconds_of(*arguments: str, folder: Path) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def compare_with_peer(folder: Path, files: int, cores: int, seconds_per_file: float) -> None:
    """pCrunch holds every file in memory, so it may get only the first of them."""
    pd.read_csv(folder / "cases.csv").head(files).to_csv(folder / "cases.csv", index=False)
    peer = seconds_of("-c", PEER, str(cores), folder=folder)
    ratio = seconds_per_file * files / peer
    print(f"pCrunch: {files} files in {peer:.1f} s; a file takes zetaload {ratio:.2f} of its time")
    theirs = pd.read_csv(folder / "peer.csv", index_col=0).rename(index=lambda file: Path(file).name)
    ours = pd.read_csv(folder / "out/cases.csv", index_col="file").rename(index=lambda file: Path(file).name)
    ratios = np.array([ours.loc[theirs.index, f"del_{name}"] / theirs[name] for name in CHANNELS])
    print(f"zetaload's DELs are {ratios.min():.3f} to {ratios.max():.3f} of pCrunch's, which closes the half cycles")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=FILES)
    parser.add_argument("--peer-files", type=int, default=200)
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, files, cores = Path(name), arguments.files, arguments.cores
        write_files(folder, files)
        command = ("lifetime", "cases.csv", "--config", "config.yaml", "-o", "out", "--cores", str(cores))
        seconds = seconds_of("-m", "zetaload", *command, folder=folder)
        print(f"zetaload: {files} files in {seconds:.1f} s on {cores} cores, with tables and figures")
        if importlib.util.find_spec("pCrunch"):
            compare_with_peer(folder, min(files, arguments.peer_files), cores, seconds / files)
        else:
            print("pCrunch is not installed, so there is no ratio.")
    if files >= FILES and seconds / files > MOST_SECONDS / FILES:
        sys.exit(f"The target of {MOST_SECONDS:g} s for {FILES} files is missed.")


if __name__ == "__main__":
    main()
