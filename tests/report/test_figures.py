"""The figures and tables of summaries from made-up DELs, whose answers are known."""

import pkgutil

import numpy as np
import pytest
from matplotlib.colors import to_hex

from zetaload.report.catalogue import FIGURES
from zetaload.report.jobs import draw_figures
from zetaload.report.plots import style
from zetaload.report.plots.wind_speed import power_curve


def draw(name, summary):
    return pkgutil.resolve_name(f"zetaload.{FIGURES[name].function}")(summary)


def curves(axes):
    return [np.round(line.get_xydata().T, 6).tolist() for line in axes.lines if len(line.get_xdata())]


def test_the_lifetime_bars_are_the_inflows_and_the_air_held_neutral(summary_of):
    summary = summary_of(zetas=[-1, 0, 1])
    flap = summary.sel(weighting="miner", channel="RootMyb1")
    panel = draw("lifetime", summary).axes[0]
    stability, iec = flap.lifetime_del.values
    # The made-up DEL is U (3 - zeta) in any inflow, so the neutral air's is the baseline's.
    assert [bar.get_width() for bar in panel.patches] == pytest.approx([stability, iec, iec])
    ratio = (0.25 * (4 / 3) ** 12 + 0.75 * (2 / 3) ** 12) ** (1 / 12)
    assert panel.texts[0].get_text() == f"ratio to neutral {ratio:.3f}, to iec {ratio:.3f}"
    assert panel.get_title() == "blade root flapwise moment\nRootMyb1, m = 12"


def test_figures_show_the_summary(summary_of):
    summary = summary_of()
    flap = summary.sel(weighting="miner", channel="RootMyb1", inflow="stability")
    assert draw("del_against_wind_speed", summary).axes[0].lines[0].get_ydata() == pytest.approx(flap.del_by_speed)
    assert draw("equivalent_stability", summary).axes[0].lines[1].get_ydata() == pytest.approx(flap.equivalent_zeta)
    bars = draw("site", summary).axes[0].patches
    assert [bar.get_height() for bar in bars] == pytest.approx(100 * summary.wind_probability.values)
    assert [[-1, 1], [32, 16]] in curves(draw("del_against_zeta", summary).axes[0])


def test_turbulence_levels_are_drawn_as_intensities(summary_of):
    summary = summary_of(load=lambda speed, zeta, level: speed * level, wind_speeds=12, zetas=[-1, 0])
    (intensities, loads), (_, baseline) = curves(draw("del_against_turbulence", summary).axes[0])
    assert len(loads) > 1
    assert baseline == [12]
    # Holtslag et al. (2014), eqs. 2 to 9, give a sigma of 0.7218 m/s in neutral air at 12 m/s.
    assert intensities == pytest.approx(100 * 0.7218 / 12 * np.array(loads) / 12, rel=1e-3)


def test_convergence_starts_from_the_first_seed(summary_of):
    summary = summary_of(seeds=2)
    summary.del_1hz.loc[{"seed": 2}] *= 2
    tower = draw("convergence", summary).axes[1]
    assert tower.lines[0].get_ydata() == pytest.approx([100 * (4.5 ** (-1 / 3) - 1), 0])


def test_the_power_curve_weights_the_stabilities_by_the_site(summary_of):
    summary = summary_of()
    power = summary["mean"].isel(channel=0, drop=True).expand_dims(motion=["GENPWR"])
    summary = summary.assign({f"motion_{name}": power for name in ("mean", "std", "min", "max")})
    panel = power_curve(summary.assign(motion_unit=("motion", ["kW"]))).axes[0]
    assert curves(panel) == [[[8, 12], [20, 30]], [[8, 12], [24, 36]]]


def test_only_inflows_take_their_colours(summary_of):
    inflows = [to_hex(style.inflow_style(index)["color"]) for index in range(6)]
    others = [style.series_style(index)["color"] for index in range(12)]
    assert not set(inflows) & {*map(to_hex, [*others, *style.speed_colours(9), *style.stability_colours(range(-4, 5))])}
    summary = summary_of()
    for name in ("del_against_zeta", "del_against_turbulence", "del_against_wind_speed", "convergence"):
        drawn = [to_hex(line.get_color()) for line in draw(name, summary).axes[0].lines if len(line.get_xdata())]
        assert list(dict.fromkeys(drawn)) == inflows[:2], name


@pytest.mark.slow
@pytest.mark.parametrize("inflow", [{}, {"profile": {"model": "uniform"}, "spectrum": {"model": "steady"}}])
def test_a_summary_of_one_case_gives_only_what_applies(summary_of, tmp_path, inflow):
    summary_of(wind_speeds=8, zetas=1, seeds=1, inflows={"a": inflow}, fatigue={"channels": ["RootMyb1"]})
    draw_figures.run(tmp_path / "figures", tmp_path / "tables", sources={"summary": str(tmp_path / "summary.nc")})
    drawn = {path.stem for path in tmp_path.glob("figures/*")}
    assert "lifetime" in drawn
    assert not drawn & {"convergence", "del_against_zeta", "del_against_turbulence", "power_curve"}
    for table in tmp_path.glob("tables/*"):
        assert ">nan" not in table.read_text()
        assert str(tmp_path) not in table.read_text()


def test_a_site_whose_stability_is_not_counted_is_not_drawn_as_neutral(summary_of):
    summary = summary_of(inflows={"a": {"profile": {"model": "uniform"}, "spectrum": {"model": "steady"}}})
    assert not draw("site", summary).axes[1].patches


@pytest.mark.slow
def test_several_processes_draw_the_same_files_as_one(summary_of, tmp_path, monkeypatch):
    summary_of(wind_speeds=[8, 12], zetas=[-1, 1], seeds=2, fatigue={"channels": ["RootMyb1"]})
    drawn = []
    for cores in ("1", "3"):
        monkeypatch.setenv("ZETALOAD_JOB_CORES", cores)
        folder = tmp_path / cores
        draw_figures.run(folder / "figures", folder / "tables", sources={"summary": str(tmp_path / "summary.nc")})
        drawn.append({path.name: path.read_bytes() for path in folder.glob("*/*")})
    assert len([name for name in drawn[0] if name.endswith(".png")]) > 3
    assert drawn[1] == drawn[0]


@pytest.mark.slow
def test_a_figure_that_fails_in_another_process_fails_the_job(summary_of, tmp_path, monkeypatch):
    def refuse(figure, path):
        if path.stem == "del_against_zeta":
            raise OSError("the disk is full")

    summary_of(wind_speeds=8, zetas=[-1, 1], seeds=1, fatigue={"channels": ["RootMyb1"]})
    monkeypatch.setattr(draw_figures, "FIGURES", {name: FIGURES[name] for name in ("site", "del_against_zeta")})
    monkeypatch.setattr(draw_figures, "save", refuse)
    monkeypatch.setenv("ZETALOAD_JOB_CORES", "2")
    with pytest.raises(OSError, match="the disk is full"):
        draw_figures.run(tmp_path / "figures", tmp_path / "tables", sources={"summary": str(tmp_path / "summary.nc")})
    assert not (tmp_path / "figures").exists()
