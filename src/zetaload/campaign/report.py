"""The figures and tables of the report. One entry here draws an item, files it, and captions it."""

from pathlib import Path
from typing import Any, NamedTuple

# Snakemake sorts the categories by name.
SITE = "1. Site"
INFLOW = "2. Inflow checks"
LOADS = "3. Loads"
LIFETIME = "4. Lifetime"
STABILITY = "5. Equivalent stability"
CONVERGENCE = "6. Convergence"
RECORD = "7. Run times and config"


class Item(NamedTuple):
    category: str
    title: str
    function: str
    """Under `zetaload`, by name, so that the Snakefile need not import matplotlib. It returns a Figure or, for a
    table, HTML; or a dict of them, such as one for each inflow, which may be empty."""
    caption: str
    """Plain text."""
    source: str = "summary"
    """What the function is given: a key of `Plan.report_sources` and of the READERS in steps/draw_figures.py."""


FIGURES = {
    "site": Item(
        SITE,
        "Wind and stability",
        "plots.weights:site_weights",
        "The weights that the site gives to the simulated cases. Left: the share of the time in each wind speed bin. "
        "Right: the share of each simulated stability at that speed. The end bins of zeta take the tails.",
    ),
    "del_against_zeta": Item(
        LOADS,
        "DEL against stability",
        "plots.stability:del_against_zeta",
        "The 1 Hz damage-equivalent load range over the seeds, at up to four wind speeds. An inflow that ignores "
        "stability is a level line. The site plays no part here.",
    ),
    "del_against_wind_speed": Item(
        LOADS,
        "DEL against wind speed",
        "plots.wind_speed:del_against_wind_speed",
        "Lines: the 1 Hz DEL over the site's stabilities. Bars: each wind speed's share of the lifetime damage, which "
        "shows where finer bins or more seeds would pay.",
    ),
    "lifetime": Item(
        LIFETIME,
        "Lifetime DELs",
        "plots.lifetime:lifetime_comparison",
        "Each inflow's lifetime DEL with its 95 % seed interval, and its change from the baseline. Miner's rule adds "
        "damage and is the figure to use; the linear weighting adds the DELs themselves, as Holtslag et al. (2014) do.",
    ),
    "equivalent_stability": Item(
        STABILITY,
        "Against the site's mean",
        "plots.stability:equivalent_against_mean",
        "The one zeta per wind speed that gives the same DEL as the site's whole distribution, with its 95 % seed "
        "interval. Where a load hardly depends on stability, the value is ill defined and matters little.",
    ),
    "convergence": Item(
        CONVERGENCE,
        "Number of seeds",
        "plots.convergence:lifetime_against_seeds",
        "The lifetime DEL by Miner's rule from the first seeds only, as a change from that of all seeds, with its "
        "95 % interval. The interval at the right end is that of the result; four times the seeds about halve it.",
    ),
}

TABLES = {
    "headline": Item(
        LIFETIME,
        "Headline",
        "campaign.pages:headline",
        "Lifetime damage-equivalent load ranges by Miner's rule. The 95 % intervals in brackets cover the scatter "
        "between seeds, not the error of the site or the models.",
    ),
    "lifetime": Item(
        LIFETIME,
        "Both weightings",
        "campaign.pages:lifetime_table",
        "Lifetime DELs and their ratios to the baseline, with 95 % seed intervals. lifetime.csv has all the digits.",
    ),
    "site": Item(
        SITE,
        "Weights by wind speed",
        "campaign.pages:site_table",
        "The time in each wind speed bin, the site's mean zeta there, and the share of its stabilities that lies "
        "inside the simulated range.",
    ),
    "equivalent_stability": Item(
        STABILITY,
        "By wind speed and channel",
        "campaign.pages:equivalent_stability_table",
        "The equivalent zeta by Miner's rule, with its 95 % seed interval.",
    ),
    "run_times": Item(
        RECORD,
        "Run times",
        "campaign.pages:run_times_table",
        "From the jobs' logs, for the cases made with these settings. Snakemake's own time is not included, nor "
        "that of attempts that failed.",
        source="logs",
    ),
    "config": Item(
        RECORD,
        "Config",
        "campaign.pages:config_listing",
        "The config of this summary, with every default filled in. It works as a --configfile.",
    ),
}


class Listing(NamedTuple):
    """What Snakemake's report() asks about the files of one folder, whose wildcard `name` is ITEM or ITEM.PART."""

    items: dict[str, Item]
    kind: str

    def category(self, wildcards: Any) -> str:
        return self._item(wildcards).category

    def labels(self, wildcards: Any) -> dict[str, str]:
        part = wildcards.name.partition(".")[2]
        return {"content": f"{self.kind}: {self._item(wildcards).title}" + (part and f", {part}")}

    def caption(self, wildcards: Any) -> str:
        return self._item(wildcards).caption

    def _item(self, wildcards: Any) -> Item:
        return self.items[wildcards.name.partition(".")[0]]


def page_body(path: Path) -> str:
    """Of a page that `pages.page` wrote."""
    return path.read_text(encoding="ascii").partition("<main>")[2].rpartition("</main>")[0]
