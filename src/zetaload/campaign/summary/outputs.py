"""A summary in all its forms."""

from collections.abc import Iterable, Mapping
from typing import Any

import xarray as xr
import yaml

from zetaload.campaign.plan.paths import Layout
from zetaload.campaign.summary.damage.markov import markov_rows, split_markov
from zetaload.campaign.summary.file import write_summary
from zetaload.campaign.summary.text import lifetime_rows, summary_text
from zetaload.files.atomic import write_text
from zetaload.files.tables.csv_output import csv_text
from zetaload.files.versions import FORMAT_VERSION


def write_forms(
    summary: xr.Dataset, config: Mapping[str, Any], layout: Layout, cases: Iterable[dict[str, str | float]]
) -> None:
    """`cases` are the rows of cases.csv."""
    summary = summary.assign_attrs(config=yaml.safe_dump(dict(config), sort_keys=False, allow_unicode=True))
    if "markov_cycles" in summary:
        summary, markov = split_markov(summary)
        write_summary(markov, layout.summaries["markov"])
        write_text(layout.summaries["markov_table"], _versioned_csv(markov_rows(markov)))
    write_summary(summary, layout.summaries["netcdf"])
    write_text(layout.summaries["table"], _versioned_csv(lifetime_rows(summary)))
    write_text(layout.summaries["cases"], _versioned_csv(cases))
    write_text(layout.summaries["text"], summary_text(summary))
    write_text(layout.summaries["config"], summary.attrs["config"])


def _versioned_csv(rows: Iterable[dict[str, str | float]]) -> str:
    # A column that a row has already keeps its place, since programs may read the released ones by position.
    return csv_text([row | {"format_version": FORMAT_VERSION} for row in rows])
