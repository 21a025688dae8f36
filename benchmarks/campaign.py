"""The whole 4,620-run campaign on two cores, beside release 0.1.0: time, each stage's share, memory and disk.

python benchmarks/campaign.py FOLDER [--wind-speeds "[8,16]"]

The campaign runs in FOLDER, and its results stay there. Fewer wind speeds give a quicker look at the shares.
The release comes from this checkout's history, and runs one wind speed before us and one after, since a host's speed
drifts.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from timed_runs import CHECKOUT, CORES, Cost, all_hold, study, timed

from zetaload.campaign.jobs.run_times import StageCost, stage_costs
from zetaload.campaign.summary.file import read_summary
from zetaload.solver.builtin.loader import load_kernel

RELEASE, CASES_OF_A_SPEED = "5109bca", 210
OTHER_SITE = "site={weibull: {scale: 9, shape: 2}, stability: {wind_speeds: [10], mean: [0.2], std: [0.8]}}"
CHANNELS = "RootMxb1: 12, TwrBsMyt: 3, TwrBsMxt: 3, YawBrMyp: 3, YawBrMzp: 3, LSShftTq: 3, RotThrust: 3"
OTHER_EXPONENT = f"fatigue={{channels: {{RootMyb1: 10, {CHANNELS}}}}}"


def stages_of(folder: Path) -> dict[str, StageCost]:
    return stage_costs((folder / "results/logs").rglob("*.log"))


def prepare_release(folder: Path) -> None:
    """Its compiling is left out of the times, as ours is."""
    timed(["git", "clone", "--quiet", "--no-checkout", CHECKOUT, "release"], folder)
    timed(["git", "-C", "release", "checkout", "--quiet", RELEASE], folder)
    timed([sys.executable, "-m", "compileall", "-q", "release/src"], folder)
    compiling = [sys.executable, "-c", "from zetaload.solver.builtin import ensure_compiled; ensure_compiled()"]
    timed(compiling, folder, PYTHONPATH="release/src")


def release_cpu_seconds(folder: Path, wind_speed: int) -> tuple[float, float]:
    """Return what the release needs once for a campaign, and for each case, from one wind speed."""
    values, release = [f"wind_speeds=[{wind_speed}]"], folder / "release"
    shutil.rmtree(folder / "results", ignore_errors=True)
    start = study(folder, values, "--dry-run", checkout=release).cpu_seconds
    whole, stages = study(folder, values, checkout=release).cpu_seconds, stages_of(folder)
    once = start + sum(stages[name].cpu_seconds for name in ("check_inflow", "summarise_campaign", "draw_figures"))
    return once, (whole - once) / CASES_OF_A_SPEED


def print_shares(cost: Cost, stages: dict[str, StageCost]) -> None:
    shares = {name: stage.cpu_seconds - stage.start_seconds for name, stage in stages.items()}
    shares["starting the jobs"] = sum(stage.start_seconds for stage in stages.values())
    shares["Snakemake, shells and exits"] = cost.cpu_seconds - sum(shares.values())
    for name, seconds in shares.items():
        print(f"{name:30}{seconds:8.1f} CPU s {seconds / cost.cpu_seconds:6.1%}")


def first_run(folder: Path, values: list[str]) -> dict[str, bool]:
    with tempfile.TemporaryDirectory() as name:
        prepare_release(Path(name))
        before = release_cpu_seconds(Path(name), 9)
        cost = study(folder, values)
        after = release_cpu_seconds(Path(name), 20)
    once, each = map(statistics.mean, zip(before, after, strict=True))
    cases = int(read_summary(shutil.copy(folder / "results/summary.nc", folder)).del_1hz.isel(channel=0).count())
    print_shares(cost, stages_of(folder))
    release = once + each * cases
    print(f"the release: {before[1]:.3f} CPU s a case before us and {after[1]:.3f} after")
    print(f"that is {release / CORES / 60:.1f} minutes if no core ever idled")
    print(f"now: {cost.cpu_seconds / cases:.3f} CPU s a case; {cases:,} runs in {cost.seconds / 60:.1f} minutes")
    cpu, clock = cost.cpu_seconds / release, cost.seconds * CORES / release
    disk, most_disk = sum(path.stat().st_blocks for path in folder.rglob("*")) * 512 / 1e9, 4 * cases / 4620
    return {
        f"CPU time: {cpu:.3f} of the release's (at most 0.3)": cpu <= 0.3,
        f"time on the clock: {clock:.3f} of the release's (at most 0.3)": clock <= 0.3,
        f"largest process: {cost.mebibytes:.0f} MiB (at most 1024)": cost.mebibytes <= 1024,
        f"left on disk: {disk:.2f} GB (under {most_disk:.3g}); written: {cost.gigabytes_written:.1f}": disk < most_disk,
    }


def changes(folder: Path, values: list[str]) -> dict[str, bool]:
    site, exponent = (study(folder, [*values, change]).seconds for change in (OTHER_SITE, OTHER_EXPONENT))
    return {
        f"a new exponent: {exponent:.0f} s (under 180)": exponent < 180,
        f"a new site: {site:.1f} s (under 20)": site < 20,
    }


def main(folder: Path, wind_speeds: str | None) -> bool:
    if (folder / "results").exists():
        raise SystemExit(f"{folder} already holds results, which would not be timed; name an empty folder.")
    folder.mkdir(parents=True, exist_ok=True)
    load_kernel("land")
    values = [f"wind_speeds={wind_speeds}"] if wind_speeds else []
    return all_hold(first_run(folder, values)) & all_hold(changes(folder, values))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--wind-speeds")
    raise SystemExit(not main(**vars(parser.parse_args())))
