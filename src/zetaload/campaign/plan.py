"""The files and jobs of a campaign: everything that the workflow's rules need to know."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from zetaload import __version__
from zetaload.campaign.cases import Block, blocks, spell
from zetaload.campaign.checks import blaming, check_campaign
from zetaload.campaign.cluster import node_scratch
from zetaload.campaign.config import Config
from zetaload.campaign.fingerprints import REVISIONS, changed_settings, fingerprint
from zetaload.campaign.layout import Layout
from zetaload.campaign.resources import block_disk_mb, requests
from zetaload.campaign.solvers import solver_print
from zetaload.errors import InputError
from zetaload.turbine.library import load_turbine, turbine_files


@contextmanager
def plain_refusals() -> Iterator[None]:
    """Snakemake would wrap any other exception in the Snakefile's line numbers."""
    try:
        yield
    except InputError as error:
        problems = "".join(f"  {line}\n" for line in str(error).splitlines())
        raise SystemExit(f"The config cannot be used:\n{problems}config/README.md describes every key.") from None


class Plan:
    """Methods that take `wildcards` are for the rules; those named `*_settings` give a step's arguments as JSON."""

    def __init__(self, config: Config, *, on_one_node: bool = False) -> None:
        """`on_one_node`: this is a cluster job that both makes its boxes and uses them."""
        with blaming("turbine"):
            turbine = load_turbine(config.turbine)
            self._turbine_files = [*map(str, turbine_files(config.turbine))]
        check_campaign(config, turbine)
        self.config = config
        self.requests = requests(config)
        use_scratch = on_one_node and not config.keep_boxes
        scratch = node_scratch(2 * block_disk_mb(config)) if use_scratch else None
        self.layout = Layout(Path(config.results).expanduser(), scratch)
        common = {"grid": config.box, "hub_height": turbine.hub_height}
        common["duration"] = float(config.transient + config.duration)
        self._wind = {name: {"inflow": inflow, **common} for name, inflow in config.inflows.items()}
        self._solver_print = solver_print(self._turbine_files, config.solver, config.solver_settings)
        self._counting = {
            "channels": {name: asdict(channel) for name, channel in config.fatigue.channels.items()},
            "transient": float(config.transient),
            "half_cycle_weight": float(config.fatigue.half_cycle_weight),
            "seeds": config.seeds,
            "seeds_per_job": config.block_size,
        }
        self._box_prints = {
            name: fingerprint(REVISIONS["boxes"], *map(changed_settings, wind.values()))
            for name, wind in self._wind.items()
        }
        self._load_prints = {
            name: fingerprint(REVISIONS["loads"], boxes, self._solver_print) for name, boxes in self._box_prints.items()
        }
        self._count_prints = {
            name: fingerprint(REVISIONS["counts"], loads, self._counting, config.zetas_of(name))
            for name, loads in self._load_prints.items()
        }
        self.stamp = self.layout.stamp(fingerprint(__version__, self._count_prints, config.model_dump(mode="json")))

    @property
    def wildcard_constraints(self) -> dict[str, str]:
        """Only today's fingerprints, so that no job can fill an earlier folder with today's results."""
        choices = {
            "inflow": self.config.inflows,
            "box_print": self._box_prints.values(),
            "load_print": self._load_prints.values(),
            "count_print": self._count_prints.values(),
        }
        patterns = {name: "|".join(map(re.escape, values)) for name, values in choices.items()}
        return patterns | {"wind_speed": r"[\d.]+", "zeta": r"-?[\d.]+", "first": r"\d+", "last": r"\d+"}

    @property
    def targets(self) -> list[str]:
        config, layout = self.config, self.layout
        kept = [
            layout.boxes(name, self._box_prints[name], block.name)
            for name in (config.inflows if config.keep_boxes else ())
            for speed in config.wind_speeds
            for block in self._blocks(name, speed)
        ]
        return [*layout.summaries.values(), self.stamp, layout.figures, layout.tables, *kept]

    @property
    def counts(self) -> list[str]:
        return [
            self.layout.counts(name, count_print, spell(speed))
            for name, count_print in self._count_prints.items()
            for speed in self.config.wind_speeds
        ]

    @property
    def finished_cases(self) -> list[str]:
        return [self.layout.finished_cases(*pair) for pair in self._load_prints.items()]

    @property
    def report_sources(self) -> dict[str, list[str]]:
        """The files that the report's items are made from."""
        return {"summary": [self.layout.summaries["netcdf"]]}

    def boxes_of(self, wildcards: Any) -> str:
        return self.layout.boxes(wildcards.inflow, self._box_prints[wildcards.inflow], _block(wildcards).name)

    def loads_of(self, wildcards: Any) -> list[str]:
        name = wildcards.inflow
        found = self._blocks(name, float(wildcards.wind_speed))
        return [self.layout.loads(name, self._load_prints[name], block.name) for block in found]

    def box_settings(self, wildcards: Any) -> str:
        return _json(block=_block(wildcards), **self._wind[wildcards.inflow])

    def simulation_settings(self, wildcards: Any) -> str:
        return _json(
            block=_block(wildcards),
            turbine=self.config.turbine,
            turbine_files=self._turbine_files,
            solver=self.config.solver,
            solver_settings=self.config.solver_settings,
            planned_print=self._solver_print,
            finished_folder=self.layout.finished_cases(wildcards.inflow, self._load_prints[wildcards.inflow]),
        )

    def count_settings(self, wildcards: Any) -> str:
        name = wildcards.inflow
        cases = {"inflow": name, "wind_speed": float(wildcards.wind_speed), "zetas": self.config.zetas_of(name)}
        return _json(**cases, **self._counting, loads_folder=self.layout.loads(name, self._load_prints[name], ""))

    def summary_settings(self, _wildcards: Any) -> str:
        return _json(config=self.config.model_dump(mode="json"))

    def figure_settings(self, _wildcards: Any) -> str:
        stages = {"boxes": self._box_prints, "loads": self._load_prints, "counts": self._count_prints}
        logs = self.layout.root / "logs"
        folders = [logs.joinpath(stage, *pair) for stage, prints in stages.items() for pair in prints.items()]
        return _json(sources=self.report_sources | {"logs": [*map(str, folders), str(logs)]})

    def _blocks(self, inflow: str, wind_speed: float) -> list[Block]:
        config = self.config
        return blocks(inflow, wind_speed, config.zetas_of(inflow), config.seeds, config.block_size)


def _block(wildcards: Any) -> Block:
    numbers = float(wildcards.wind_speed), float(wildcards.zeta), int(wildcards.first), int(wildcards.last)
    return Block(wildcards.inflow, *numbers)


def _json(**settings: Any) -> str:
    """Without a plain <, since Snakemake copies a job's params into a <script> of the report."""
    return json.dumps(settings, default=asdict).replace("<", "\\u003c")
