"""The tables of docs/validation.md, which are what the comparisons with OpenFAST expect."""

import re
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "docs/validation.md"
STATISTICS = {"DEL": "del_1hz", "mean": "mean", "standard deviation": "std"}
ROUNDING = 0.15  # in per cent: the page has one decimal, and processors round differently


def documented(heading, columns=slice(None)):
    """Return these columns of the table under a heading, as {(statistic, channel): a figure for each case}."""
    section = PAGE.read_text(encoding="utf-8").split(f"# {heading}\n")[1].split("\n#")[0]
    rows = re.findall(rf"^\| ({'|'.join(STATISTICS)}) of [^|]*`(\w+)` \|(.*)\|$", section, re.MULTILINE)
    assert len(rows) >= 4
    return {(STATISTICS[kind], channel): [*map(float, cells.split("|")[columns])] for kind, channel, cells in rows}
