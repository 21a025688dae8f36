"""Draw the figures of a summary."""

from pathlib import Path

from zetaload.campaign.layout import FIGURE_NAMES, Layout
from zetaload.campaign.summary_file import read_summary
from zetaload.plots import lifetime, stability, wind_speed
from zetaload.plots.style import save

FIGURES = {
    "lifetime": lifetime.lifetime_comparison,
    "del_against_zeta": stability.del_against_zeta,
    "del_against_wind_speed": wind_speed.del_against_wind_speed,
    "equivalent_stability": stability.equivalent_against_mean,
}


def run(results: Path, summary_path: Path) -> None:
    summary = read_summary(summary_path)
    for name in FIGURE_NAMES:
        save(FIGURES[name](summary), Layout(results).figure(name))
