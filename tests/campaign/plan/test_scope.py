"""What a campaign takes from its mast, and what it warns of before any job runs."""

import re
import resource
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from summaries import STUDY

from zetaload.campaign.plan.plan import Plan
from zetaload.campaign.plan.scope import Scope
from zetaload.campaign.summary.site_weights import model_sigma
from zetaload.core.errors import InputError, recorded_warnings
from zetaload.site.results import measured_sigma, read_site, turbulence_fit

RELEASED_INFLOWS = "inflows: {old: {turbulence: {equivalent_wohler: 12}}}"


@pytest.fixture
def plan(configure, tmp_path):
    def plan(text="", **overrides):
        with recorded_warnings() as warnings:
            config = configure(text, **overrides)
        return Plan(config, warnings=warnings, cache=tmp_path)

    return plan


@pytest.fixture
def land_mast(tmp_path):
    """Neutral air on a roughness of 0.05 m, with lognormal turbulence of this mean intensity."""

    def write(intensity=0.12, size=3000):
        random = np.random.default_rng(1)
        speed = 2 + 10 * random.weibull(2, size)
        columns = {
            "Time": pd.date_range("2023-03-01", periods=size, freq="10min"),
            "U90": speed,
            "U30": speed * np.log(30 / 0.05) / np.log(90 / 0.05),
            "S90": (intensity or 0) * speed * random.lognormal(-0.02, 0.2, size),
            "L": random.choice([-1e4, 1e4], size) * random.uniform(1, 2, size),
        }
        pd.DataFrame(columns).to_csv(tmp_path / "land.csv", index=False)
        wind = f"[{{height: 90, speed: U90{', std: S90' if intensity else ''}}}, {{height: 30, speed: U30}}]"
        (tmp_path / "land.yaml").write_text(f"file: land.csv\nobukhov_length: L\nwind: {wind}\n")
        return {"mast": str(tmp_path / "land.yaml")}

    return write


def test_naming_a_mast_gives_its_roughness_and_reference_intensity(plan, land_mast):
    found = plan(site=land_mast())
    stability, iec = found.config.inflows.values()
    assert stability.distribution == "mast"
    assert stability.surface_layer.roughness == iec.surface_layer.roughness == pytest.approx(0.05, rel=0.02)
    assert iec.turbulence.reference_intensity == pytest.approx(0.12, rel=0.05)
    assert not [line for line in found.warnings if "Inflow stability" in line]
    assert not re.search("scatter|I_ref|Charnock", " ".join(found.scope.assumed))
    assert "less than a year" in found.scope.assumed[0]


def test_the_lifetime_of_a_mast_is_the_sum_of_its_records(plan, summary_of, land_mast, tmp_path):
    """The load is twice the sigma of the box, so that of each record is known."""
    site = land_mast(0.2)
    inflow = plan(site=site).config.inflows["stability"]
    summary = summary_of(
        "fatigue: {channels: {RootMyb1: 12, TwrBsMyt: 3}}",
        load=lambda speed, zeta, level: 2 * level * model_sigma(inflow, 90, speed, zeta),
        site=site,
    ).sel(inflow="stability", weighting="miner")
    records = pd.read_csv(tmp_path / "land.csv")
    loads = 2 * records.S90.where(records.U90.between(3, 25), 0).to_numpy()
    expected = [(np.mean(loads**m) * summary.lifetime_seconds / 1e7) ** (1 / m) for m in (12, 3)]
    assert summary.lifetime_del.values == pytest.approx(expected, rel=0.01)


def test_a_mast_s_speeds_count_as_measured_or_as_their_weibull_fit(plan, land_mast, tmp_path):
    site, edges = land_mast(), np.array([0, 1.5, 5.5, 50])
    measured, fitted = (plan(site=site | {"speed_form": form}).scope.weights.wind for form in ("histogram", "weibull"))
    speeds = pd.read_csv(tmp_path / "land.csv").U90
    assert measured.probabilities(edges) == pytest.approx(np.histogram(speeds, edges)[0] / speeds.size)
    assert [fitted.shape, fitted.scale] == pytest.approx(stats.weibull_min.fit(speeds, floc=0)[::2], rel=1e-3)


def test_a_site_that_the_levels_span_adds_no_case_and_another_adds_a_level(plan, land_mast):
    def cases(intensity):
        found = plan(site=land_mast(intensity), wind_speeds=[12], zetas=[0])
        return {path for path in found.counts if "/stability/" in path}

    first = cases(0.11)
    assert cases(0.115) == first
    assert len(cases(0.19) - first) == 1


def test_an_inflow_that_departs_from_the_mast_is_warned_of_with_both_figures(plan, land_mast):
    turbulence, shear = plan(RELEASED_INFLOWS, site=land_mast(), wind_speeds=[12], zetas=[0]).warnings
    # Holtslag's neutral sigma at 12 m/s is 0.72 m/s, and the mast's is 12 % of that speed.
    assert re.search(r"Inflow old departs .* mean sigma is 0.72 m/s and the mast's 1.4\d m/s", turbulence)
    assert "between 30 and 90 m its mean exponent is 0.079 and the mast's 0.144" in shear


def test_a_departure_in_strong_wind_is_not_hidden_by_one_in_light_wind(plan, land_mast):
    inflows = {"a": {"turbulence": {"model": "fixed", "sigma": 1.3}, "from_site": True}}
    (warning,) = plan(site=land_mast(), inflows=inflows).warnings
    assert re.search(r"sigma is 1.30 m/s and the mast's 1.\d+ m/s, from 12 m/s up", warning)


def test_one_record_that_decides_the_lifetime_is_named(plan, land_mast, tmp_path):
    site = land_mast(0.05)
    assert "One record" not in " ".join(plan(site=site).warnings)
    records = pd.read_csv(tmp_path / "land.csv")
    records.loc[7, ["U90", "S90"]] = 9, 4
    records.to_csv(tmp_path / "land.csv", index=False)
    assert "One record of the mast, with a sigma of 4.00 m/s at 9.0 m/s" in " ".join(plan(site=site).warnings)


def test_a_mast_without_turbulence_says_what_is_assumed(plan, land_mast):
    found = plan(site=land_mast(None))
    assert "no turbulence, so that of inflow stability is assumed" in " ".join(found.warnings)
    assert "a scatter of sigma of 0.23" in " ".join(found.scope.assumed)
    with pytest.raises(InputError, match="a: the mast has no turbulence"):
        plan("inflows: {a: {turbulence: {distribution: mast}}}", site=land_mast(None))


def test_the_models_that_stand_for_the_mast(plan, checkout, tmp_path):
    inflows = {name: {"turbulence": {"model": f"mast-{name}"}} for name in ("mean", "p90", "stability")}
    found = plan(site={"mast": str(checkout / "config/example-mast/mast.yaml")}, inflows=inflows).scope.inflows
    site = read_site(next(tmp_path.glob("*.nc")))
    table = measured_sigma(site)
    assert model_sigma(found["p90"], 90, 12, 0) == pytest.approx(table.p90[table.wind_speeds.index(12)])
    assert model_sigma(found["mean"], 90, 40, 0) / 40 == pytest.approx(table.mean[-1] / table.wind_speeds[-1])
    assert found["stability"].turbulence.coefficients_u == turbulence_fit(site)[:3]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("box: {dt: 2}", "too coarse to trust: box.dt is 2 s"),
        ("box: {points_y: 3}", "too coarse to trust: its points are 72.5 m apart"),
        ("inflows: {a: {turbulence: {model: iec-ntm}}}", "the holtslag-kaimal spectrum and the stability-log profile"),
        ("inflows: {a: {spectrum: {model: mann}}}", "the stability-log profile and the stability turbulence"),
    ],
)
def test_doubtful_settings_are_warned_of(plan, text, message):
    assert message in " ".join(plan(text).warnings)


@pytest.mark.parametrize(
    "text",
    ["", "box: {points_y: 11, points_z: 11, dt: 0.4}", "inflows: {a: {spectrum: {model: steady}}}\nbox: {dt: 9}"],
)
def test_sound_settings_are_not(plan, text):
    assert plan(text).warnings == []


def test_a_shortcut_names_its_channel_and_warns_of_another_source(plan, summary_of, tmp_path):
    summary_of(STUDY)
    source = {"zeta_by_speed": {"summary": str(tmp_path / "summary.nc")}}
    same = plan(STUDY, **source)
    assert same.warnings == []
    assert "it holds for RootMyb1 alone" in " ".join(same.scope.simulated)
    assert "another site" in plan(STUDY.replace("0.25, 0.75", "0.5, 0.5"), **source).warnings[0]
    assert "another turbine" in plan(STUDY, turbine="nrel5mw-oc4", **source).warnings[-1]
    assert "other settings" in plan(STUDY + RELEASED_INFLOWS, **source).warnings[0]


def test_classes_typed_as_lengths_are_refused(configure):
    with pytest.raises(InputError, match=r"classes is 10000.*not the Obukhov length"):
        configure(STUDY.replace("classes: [-1, 1]", "classes: [-100, 10000]"))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not hold a process to this limit")
def test_a_box_past_the_shell_s_memory_limit_is_refused_before_any_job(fresh):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9, 3 * 10**9))

    command = fresh.command("--dry-run", box="{points_y: 512, points_z: 512}", duration=600)
    done = subprocess.run(command, cwd=fresh.folder, capture_output=True, text=True, preexec_fn=limit)
    assert re.search(r"needs \d+\.\d GiB of memory", done.stderr)


WINDIO = """
name: resource
wind_resource:
  wind_direction: [0, 180]
  reference_height: 90
  sector_probability: {data: [0.5, 0.5], dims: [wind_direction]}
  weibull_a: {data: [10, 10], dims: [wind_direction]}
  weibull_k: {data: [2, 2], dims: [wind_direction]}
  turbulence_intensity: {data: 0.11, dims: []}
"""


def test_a_wind_resource_gives_the_speeds_and_the_mean_turbulence(plan, summary_of, tmp_path):
    (tmp_path / "resource.yaml").write_text(WINDIO)
    site = {"wind_resource": str(tmp_path / "resource.yaml")}
    with pytest.raises(InputError, match="has no stability; add `stability`"):
        plan(site=site)
    site["stability"] = {"wind_speeds": [8], "classes": [-1, 1], "shares": [[0.25, 0.75]]}
    summary = summary_of(site=site).sel(inflow="stability")
    assert summary.wind_probability.values == pytest.approx(-np.diff(np.exp(-(np.array([0.6, 1, 1.4]) ** 2))), rel=0.01)
    assert (summary.mean_sigma * summary.stability_probability).sum("zeta").values == pytest.approx(
        [0.88, 1.32], rel=1e-3
    )
    first = plan(site=site)
    assert first.config.inflows["iec"].turbulence.reference_intensity == 0.11
    (tmp_path / "resource.yaml").write_text(WINDIO.replace("[10, 10]", "[9, 9]"))
    assert plan(site=site).stamp != first.stamp


@pytest.mark.parametrize(
    ("sea", "idles", "added", "warns"),
    [
        ({"hs": 2}, False, 0, False),
        ({"hs": 2}, True, 0, True),
        ({"hs": 2, "direction": 30}, False, 0, True),
        ({"hs": 0, "direction": 30}, True, 0, False),
        ({"hs": 2, "direction": 30}, True, 0.01, False),
    ],
)
def test_a_lightly_damped_monopile_is_warned_of_where_the_rotor_does_not_damp_it(
    plan, tmp_path, sea, idles, added, warns
):
    (turbine := tmp_path / "turbine.yaml").write_text(f"based_on: iea15mw-monopile\nmonopile: {{damping: {added}}}")
    cases = {"load_cases": ["production", "idling"]} if idles else {}
    with recorded_warnings() as warnings:
        scope = Scope(plan(turbine=str(turbine), sea=sea | {"tp": 8}, **cases).config)
    assert ("only 0.13 % of critical damping" in " ".join(warnings)) == warns
    assert f"first mode at 0.17 Hz, with {0.13 + 100 * added:.2f} % of critical" in " ".join(scope.assumed)


@pytest.mark.parametrize(
    ("channel", "step", "added", "warns"),
    [
        ("ReactFYss", 0.05, 0, True),
        ("ReactFYss", 0.025, 0, False),
        ("ReactFYss", 0.05, 0.01, False),
        ("ReactMXss", 0.05, 0, False),
    ],
)
def test_an_undamped_pile_s_side_side_shear_asks_for_a_shorter_step(plan, tmp_path, channel, step, added, warns):
    (turbine := tmp_path / "turbine.yaml").write_text(f"based_on: iea15mw-monopile\nmonopile: {{damping: {added}}}")
    found = plan(turbine=str(turbine), fatigue={"channels": {channel: 4}}, builtin={"time_step": step})
    assert ("time_step: 0.025" in " ".join(found.warnings)) == warns


@pytest.mark.parametrize(("level", "is_low"), [(1, True), (1.33, False)])
def test_a_load_case_at_the_mean_of_a_turbulence_distribution_is_said_to_be_too_low(plan, level, is_low):
    cases = {"production": {}, "idling": {"turbulence_level": level}}
    scope = Scope(plan(inflows={"site": {"turbulence": {"distribution": "lognormal"}}}, load_cases=cases).config)
    assert ("damage is too low" in " ".join(scope.assumed)) == is_low


@pytest.mark.parametrize(("turbine", "is_listed"), [("nrel5mw-oc4", True), ("nrel5mw", False)])
def test_the_moorings_damping_is_listed_as_assumed(plan, turbine, is_listed):
    assert ("internal damping" in " ".join(plan(turbine=turbine).scope.assumed)) == is_listed
