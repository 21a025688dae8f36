"""`zetaload site` on ten years of ten-minute data in 50 columns, beside pandas reading the same file.

The targets are 20 s and 2 GiB. Run on a quiet Linux machine: python benchmarks/mast.py [--years 10]
"""

import argparse
import os
import runpy
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
import yaml

MOST_SECONDS, MOST_GIB = 20.0, 2.0
YEARS, COLUMNS = 10, 50
ROOT = Path(__file__).resolve().parents[1]


def write_mast(folder: Path, years: float) -> None:
    """The example mast, widened by further heights. The description uses every column."""
    times = pd.date_range("2014-01-01", periods=round(years * 365.25 * 144), freq="10min")
    records = runpy.run_path(str(ROOT / "tools/make_example_mast.py"))["synthetic_records"](times)
    mast = yaml.safe_load((ROOT / "config/example-mast/mast.yaml").read_text())
    for height in range(30, 30 + 7 * (COLUMNS - records.shape[1]) // 3, 7):
        factor = (height / 20) ** 0.1
        records[f"Speed {height}"] = (records["Speed 20"] * factor).round(3)
        records[f"Std {height}"] = (records["Std 20"] / factor).round(3)
        records[f"Direction {height}"] = (records["Direction"] + height / 20).round(1) % 360
        mast["wind"].append(
            {"height": height} | {key: f"{key.title()} {height}" for key in ("speed", "std", "direction")}
        )
    assert records.shape[1] == COLUMNS
    records.round(3).to_csv(folder / "mast.csv")
    (folder / "mast.yaml").write_text(yaml.safe_dump(mast | {"stationarity": True}))


def measure(*arguments: str, folder: str) -> tuple[float, float]:
    """The seconds and the peak GiB of one Python process."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(arguments)} failed.")
    return time.perf_counter() - start, usage.ru_maxrss / 2**20


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--years", type=float, default=YEARS)
    parser.add_argument("--write", type=Path, metavar="FOLDER", help="only write the mast, into this folder")
    arguments = parser.parse_args()
    if arguments.write:
        write_mast(arguments.write, arguments.years)
        return 0
    with tempfile.TemporaryDirectory() as folder:
        # In a process of its own, since a child's peak memory starts from its parent's.
        measure(str(Path(__file__).resolve()), "--years", str(arguments.years), "--write", ".", folder=folder)
        megabytes = (Path(folder) / "mast.csv").stat().st_size / 1e6
        peer = measure("-c", "import pandas; pandas.read_csv('mast.csv', parse_dates=['Time'])", folder=folder)
        seconds, gib = measure("-m", "zetaload", "site", "mast.yaml", "-o", "site.nc", folder=folder)
    print(f"{arguments.years:g} years, {COLUMNS} columns, {megabytes:.0f} MB")
    print(f"pandas.read_csv alone: {peer[0]:.1f} s, {peer[1]:.2f} GiB")
    print(f"zetaload site: {seconds:.1f} s ({seconds / peer[0]:.1f} x), {gib:.2f} GiB ({gib / peer[1]:.1f} x)")
    if arguments.years < YEARS:
        return 0  # a trial, which the targets do not judge
    met = seconds <= MOST_SECONDS and gib <= MOST_GIB
    print(f"targets of {MOST_SECONDS:g} s and {MOST_GIB:g} GiB: {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
