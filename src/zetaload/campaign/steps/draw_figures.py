"""Draw the figures and write the tables of the report."""

import pkgutil
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from zetaload.campaign.pages import page
from zetaload.campaign.report import FIGURES, TABLES, Item
from zetaload.campaign.run_times import stage_costs
from zetaload.campaign.summary_file import read_summary
from zetaload.files.atomic import atomic_folder, write_text
from zetaload.plots.style import save

# What an item's function is given, from the paths of its source.
READERS: dict[str, Callable[[list[Path]], Any]] = {
    "summary": lambda paths: read_summary(paths[0]),
    "logs": lambda folders: stage_costs(log for folder in folders for log in sorted(folder.glob("*.log"))),
}


def run(figure_folder: Path, table_folder: Path, *, sources: Any) -> None:
    """`sources` holds the paths of each source that the campaign has; items of the others are left out."""
    read = cache(lambda source: READERS[source]([*map(Path, sources[source])]))

    def make(name: str, item: Item) -> dict[str, Any]:
        made = pkgutil.resolve_name(f"zetaload.{item.function}")(read(item.source)) if item.source in sources else {}
        return {f"{name}.{part}": one for part, one in made.items()} if isinstance(made, dict) else {name: made}

    with atomic_folder(figure_folder) as figures, atomic_folder(table_folder) as tables:
        for name, item in FIGURES.items():
            for stem, figure in make(name, item).items():
                save(figure, figures / f"{stem}.png")
        for name, item in TABLES.items():
            for stem, body in make(name, item).items():
                write_text(tables / f"{stem}.html", page(item.title, item.caption, body))
