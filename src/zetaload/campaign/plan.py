"""The files and jobs of a campaign: everything that the workflow's rules need to know.

A path holds a fingerprint of the settings that its file depends on. Changed settings therefore ask for other files,
and an old result cannot pass for a current one even when Snakemake's own records are lost.
"""

import hashlib
import json
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from zetaload import __version__
from zetaload.campaign.cases import Block, blocks, spell
from zetaload.campaign.checks import blaming, check_campaign
from zetaload.campaign.config import Config
from zetaload.campaign.layout import FIGURE_NAMES, Layout, file_digest
from zetaload.campaign.reading import read_config
from zetaload.errors import InputError
from zetaload.turbine.library import load_turbine, turbine_path

_PROCESS_MB = 400  # Python with numpy and numba


def plan_or_exit(files: Iterable[str | Path], overrides: Mapping[str, Any]) -> "Plan":
    """Snakemake would wrap any other exception in the Snakefile's line numbers."""
    try:
        return Plan(read_config(files, overrides))
    except InputError as error:
        problems = "".join(f"  {line}\n" for line in str(error).splitlines())
        raise SystemExit(f"The config cannot be used:\n{problems}config/README.md describes every key.") from None


def fingerprint(*settings: Any) -> str:
    return hashlib.sha256(json.dumps([__version__, *settings]).encode()).hexdigest()[:10]


class Plan:
    """Methods that take `wildcards` are for the rules; those named `*_settings` give a step's arguments as JSON."""

    def __init__(self, config: Config) -> None:
        with blaming("turbine"):
            turbine = load_turbine(config.turbine)
        check_campaign(config, turbine)
        self.config = config
        self.layout = Layout(Path(config.results).expanduser())
        common = {"grid": asdict(config.box), "hub_height": turbine.hub_height}
        common["duration"] = float(config.transient + config.duration)
        self._wind = {name: {"inflow": asdict(inflow), **common} for name, inflow in config.inflows.items()}
        self._solver = {
            "turbine_digest": file_digest(turbine_path(config.turbine)),
            "solver": config.solver,
            "solver_settings": asdict(config.solver_settings),
        }
        self._counting = {
            "channels": {name: asdict(channel) for name, channel in config.fatigue.channels.items()},
            "transient": float(config.transient),
            "half_cycle_weight": float(config.fatigue.half_cycle_weight),
            "seeds": config.seeds,
            "seeds_per_job": config.seeds_per_job,
        }
        self._box_prints = {name: fingerprint(wind) for name, wind in self._wind.items()}
        self._load_prints = {name: fingerprint(wind, self._solver) for name, wind in self._wind.items()}
        self._count_prints = {
            name: fingerprint(loads, self._counting, config.zetas_of(name)) for name, loads in self._load_prints.items()
        }
        self.stamp = self.layout.stamp(fingerprint(self._count_prints, config.model_dump(mode="json")))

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
        config = self.config
        kept = [
            self.layout.boxes(name, self._box_prints[name], block.name)
            for name in (config.inflows if config.keep_boxes else ())
            for speed in config.wind_speeds
            for block in self._blocks(name, speed)
        ]
        return [*self.layout.summaries.values(), self.stamp, *map(self.layout.figure, FIGURE_NAMES), *kept]

    @property
    def counts(self) -> list[str]:
        return [
            self.layout.counts(name, count_print, spell(speed))
            for name, count_print in self._count_prints.items()
            for speed in self.config.wind_speeds
        ]

    def boxes_of(self, wildcards: Any) -> str:
        return self.layout.boxes(wildcards.inflow, self._box_prints[wildcards.inflow], _block(wildcards).name)

    def loads_of(self, wildcards: Any) -> list[str]:
        name = wildcards.inflow
        found = self._blocks(name, float(wildcards.wind_speed))
        return [self.layout.loads(name, self._load_prints[name], block.name) for block in found]

    def box_settings(self, wildcards: Any) -> str:
        return json.dumps({"block": _block(wildcards), **self._wind[wildcards.inflow]})

    def simulation_settings(self, wildcards: Any) -> str:
        return json.dumps({"block": _block(wildcards), "turbine": self.config.turbine, **self._solver})

    def count_settings(self, wildcards: Any) -> str:
        name = wildcards.inflow
        cases = {"inflow": name, "wind_speed": float(wildcards.wind_speed), "zetas": self.config.zetas_of(name)}
        folder = self.layout.loads(name, self._load_prints[name], "")
        return json.dumps({**cases, **self._counting, "loads_folder": folder})

    def summary_settings(self, _wildcards: Any) -> str:
        return json.dumps({"config": self.config.model_dump(mode="json"), "stamp": self.stamp})

    @property
    def block_memory_mb(self) -> int:
        """A job holds one box at a time, and its spectra while it is made."""
        return _PROCESS_MB + math.ceil(4 * self._box_mb)

    @property
    def block_minutes(self) -> int:
        """Generous, and with time to compile the solver."""
        return 10 + math.ceil(min(self.config.seeds, self.config.seeds_per_job) * self._box_mb / 200)

    @property
    def count_minutes(self) -> int:
        config = self.config
        return 5 + math.ceil(len(config.zetas) * config.seeds * len(config.fatigue.channels) * config.duration / 1e6)

    @property
    def _box_mb(self) -> float:
        grid = self.config.box
        return 3 * 4 * math.prod(grid.shape) * grid.steps(self.config.transient + self.config.duration) / 1e6

    def _blocks(self, inflow: str, wind_speed: float) -> list[Block]:
        config = self.config
        return blocks(inflow, wind_speed, config.zetas_of(inflow), config.seeds, config.seeds_per_job)


def _block(wildcards: Any) -> Block:
    numbers = float(wildcards.wind_speed), float(wildcards.zeta), int(wildcards.first), int(wildcards.last)
    return Block(wildcards.inflow, *numbers)
