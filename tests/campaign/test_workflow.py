"""A miniature campaign through Snakemake itself, with the real solver."""

import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
import xarray as xr

from zetaload.turbine.library import turbine_path

RESULTS = "résults of Ola's $site"
MINIATURE = f"""
results: {RESULTS}
turbine: my turbine.yaml
duration: 20
transient: 5
seeds_per_job: 2
box: {{points_y: 5, points_z: 5, dt: 0.25}}
fatigue: {{channels: [RootMyb1, TwrBsMyt]}}
"""
SWEEP = {"wind_speeds": "[12]", "zetas": "[-1,1]", "seeds": "2"}


class Study:
    def __init__(self, checkout, folder):
        self.snakefile, self.folder, self.results = checkout / "Snakefile", folder, folder / RESULTS

    def snakemake(self, *flags, text=MINIATURE, succeeds=True, **changes):
        (self.folder / "study.yaml").write_text(text, encoding="utf-8")
        values = [f"{key}={value}" for key, value in (SWEEP | changes).items()]
        command = [sys.executable, "-m", "snakemake", "-s", self.snakefile, "--cores", "2", *flags]
        command += ["--configfile", "study.yaml", "--config", *values]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=600)
        assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
        return done.stdout + done.stderr

    def planned(self, **changes):
        """How many jobs would make boxes, simulate, count and summarise."""
        jobs = dict(re.findall(r"^(\w+) +(\d+)$", self.snakemake("--dry-run", **changes), re.MULTILINE))
        return [
            int(jobs.get(rule, 0)) for rule in ("make_boxes", "simulate_cases", "count_cycles", "summarise_campaign")
        ]

    def summary(self):
        return xr.load_dataset(self.results / "summary.nc")

    def load_files(self):
        return {path: path.stat().st_mtime_ns for path in (self.results / "loads").rglob("*.nc")}


@pytest.fixture(scope="module")
def finished(checkout, tmp_path_factory):
    study = Study(checkout, tmp_path_factory.mktemp("finished"))
    shutil.copy(turbine_path("nrel5mw"), study.folder / "my turbine.yaml")
    study.output = study.snakemake()
    return study


@pytest.fixture
def forgetful(finished, checkout, tmp_path):
    """A copy of the finished study without Snakemake's records of it."""
    shutil.copytree(finished.folder, tmp_path / "copy", ignore=shutil.ignore_patterns(".snakemake"))
    return Study(checkout, tmp_path / "copy")


def test_end_to_end(finished):
    summary = finished.summary()
    assert dict(summary.del_1hz.sizes) == {"inflow": 2, "wind_speed": 1, "zeta": 3, "seed": 2, "channel": 2}
    assert len(finished.load_files()) == 6
    assert (summary.lifetime_del_low < summary.lifetime_del).all()
    flap = summary.sel(channel="RootMyb1", inflow="iec", zeta=0)
    assert ((flap["min"] < flap["mean"]) & (flap["mean"] > 4000) & (flap["mean"] < 12000)).all()
    assert summary.unit.values.tolist() == ["kN-m", "kN-m"]
    assert "Lifetime DELs by Miner's rule" in finished.output
    assert len(list(finished.results.glob("figures/*.png"))) == 4
    assert not list(finished.results.glob("boxes/**/*.nc"))


@pytest.mark.parametrize(
    ("changes", "jobs"),
    [
        ({"wind_speeds": "12.0"}, [0, 0, 0, 0]),
        ({"site": "{weibull: {scale: 8, shape: 2}, stability: {wind_speeds: [8], mean: [0], std: [1]}}"}, [0, 0, 0, 1]),
        ({"fatigue": "{channels: {RootMyb1: 10}}"}, [0, 0, 2, 1]),
        ({"wind_speeds": "[8,12]"}, [3, 3, 2, 1]),
        ({"zetas": "[-1,0,1]"}, [1, 1, 1, 1]),
        (
            {"inflows": "{stability: {turbulence: {equivalent_wohler: 12}}, iec: {profile: {model: uniform}}}"},
            [2, 2, 1, 1],
        ),
        ({"builtin": "{dynamic_inflow: false}"}, [3, 3, 2, 1]),
    ],
    ids=["nothing", "site", "exponent", "speed", "zeta", "inflow", "solver"],
)
def test_a_change_reruns_only_what_depends_on_it(finished, changes, jobs):
    assert finished.planned(**changes) == jobs


def test_edited_turbine_reruns_without_snakemakes_records(forgetful):
    assert forgetful.planned() == [0, 0, 0, 0]
    with (forgetful.folder / "my turbine.yaml").open("a") as turbine:
        turbine.write("# edited\n")
    assert forgetful.planned() == [3, 3, 2, 1]


def test_added_seeds_keep_the_finished_cases_and_drain_the_boxes(forgetful):
    before, first = forgetful.load_files(), forgetful.summary()
    output = forgetful.snakemake("--cores", "1", seeds=3)
    assert before.items() < forgetful.load_files().items()
    assert re.findall(r"(Boxes|Loads):", output) == ["Boxes", "Loads"] * 3
    np.testing.assert_array_equal(forgetful.summary().del_1hz.sel(seed=[1, 2]), first.del_1hz)
    assert forgetful.planned() == [0, 0, 0, 1], "the summary of three seeds must not pass for that of two"


def test_failed_run_names_its_case_and_leaves_no_summary(forgetful):
    output = forgetful.snakemake(fatigue="{channels: {RootMyb1: {ultimate_load: 1}}}", succeeds=False)
    assert re.search(r"inflow \w+, 12 m/s, zeta -?\d, seed 1, fatigue.channels.RootMyb1: .*ultimate_load", output)
    assert not (forgetful.results / "summary.nc").exists()
    assert (forgetful.results / "superseded/summary.nc").exists()


def test_config_error_is_a_few_plain_lines(finished):
    output = finished.snakemake(sedes=2, succeeds=False)
    assert "sedes: unknown key; did you mean seeds?" in output
    assert "Traceback" not in output
    assert len(output.splitlines()) < 6


@pytest.mark.parametrize("step", ["make_boxes", "simulate_cases", "count_cycles"])
def test_short_jobs_import_no_heavy_library(step):
    code = f"import sys, zetaload.campaign.step, zetaload.campaign.steps.{step}; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"snakemake", "pydantic", "xarray", "pandas", "matplotlib"}.isdisjoint(modules)
