"""Draw the figures and write the tables of the report."""

import multiprocessing
import os
import pkgutil
import sys
from collections.abc import Callable, Iterator
from functools import cache, partial
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from zetaload.campaign.jobs.run_times import stage_costs
from zetaload.campaign.summary.file import read_summary
from zetaload.files.atomic import atomic_folder, write_text
from zetaload.files.from_mapping import build
from zetaload.report.actuator_line import LineRuns
from zetaload.report.catalogue import FIGURES, TABLES, Item
from zetaload.report.example_series import Samples, SwellSamples
from zetaload.report.pages import page
from zetaload.report.plots.style import save
from zetaload.site.results import read_site

# What an item's function is given, from the settings of its source in sources.py.
READERS: dict[str, Callable[[Any], Any]] = {
    "summary": read_summary,
    "mast": read_site,
    "samples": partial(build, Samples),
    "swell": partial(build, SwellSamples),
    "flows": dict,
    "actuator_line": partial(build, LineRuns),
    "logs": lambda folders: stage_costs(log for folder in folders for log in sorted(Path(folder).glob("*.log"))),
}
_MOST_PROCESSES = 4  # each holds the summary and a figure


def run(figure_folder: Path, table_folder: Path, *, sources: Any) -> None:
    """`sources` holds each source that the campaign has; items of the others are left out."""
    count = _process_count()
    own, *others = (dict([*FIGURES.items()][first::count]) for first in range(count))
    with atomic_folder(figure_folder) as figures, atomic_folder(table_folder) as tables:
        helpers = [_start_helper(share, sources, figures) for share in others]
        try:
            _draw(own, sources, figures)
            for item, stem, body in _made(TABLES, sources):
                write_text(tables / f"{stem}.html", page(item.title, item.caption, body))
        finally:
            for helper in helpers:
                helper.join()
        for helper, share in zip(helpers, others, strict=True):
            if helper.exitcode:
                _draw(share, sources, figures)  # here, where its error is reported as any other


def _start_helper(items: dict[str, Item], sources: Any, folder: Path) -> BaseProcess:
    def draw_or_fail_silently() -> None:
        try:
            _draw(items, sources, folder)
        except Exception:
            sys.exit(1)

    helper = multiprocessing.get_context("fork").Process(target=draw_or_fail_silently)
    helper.start()
    return helper


def _process_count() -> int:
    """The campaign's cores have nothing else to do by now. Only on Linux is it safe to fork."""
    return min(int(os.environ.get("ZETALOAD_JOB_CORES", 1)), _MOST_PROCESSES) if sys.platform == "linux" else 1


def _draw(items: dict[str, Item], sources: Any, folder: Path) -> None:
    for _, stem, figure in _made(items, sources):
        save(figure, folder / f"{stem}.png")


def _made(items: dict[str, Item], sources: Any) -> Iterator[tuple[Item, str, Any]]:
    """Yield what each item's function makes, with the stem of its file."""
    read = cache(lambda source: READERS[source](sources[source]))
    for name, item in items.items():
        made = pkgutil.resolve_name(f"zetaload.{item.function}")(read(item.source)) if item.source in sources else {}
        by_stem = {f"{name}.{part}": one for part, one in made.items()} if isinstance(made, dict) else {name: made}
        yield from ((item, stem, one) for stem, one in by_stem.items())
