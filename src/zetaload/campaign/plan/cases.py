"""Case identity, and its one spelling in paths.

A case is (load case, inflow, wind speed, zeta, turbulence level, variant, seed). Production has no part in a name, and
neither has the variant that faces the wind in the config's only sea.
"""

from typing import NamedTuple

DECIMALS = 6
PRODUCTION = "production"


def canonical(value: float) -> float:
    """8 and 8.0 are one case, as are 0 and -0.0, and 0.3 and 0.1 + 0.2."""
    return round(float(value), DECIMALS) + 0.0


def spell(value: float) -> str:
    return f"{canonical(value):.{DECIMALS}f}".rstrip("0").rstrip(".")


def spell_level(level: float) -> str:
    """The part of a file's name that gives its turbulence level. The model's own level has none."""
    return "" if level == 1 else f"_t{spell(level)}"


def spell_run(load_case: str, variant: str) -> str:
    """The part of a file's name that tells apart the runs in one wind."""
    return (f"_{variant}" if variant else "") + ("" if load_case == PRODUCTION else f"_in_{load_case}")


class Case(NamedTuple):
    inflow: str
    wind_speed: float
    zeta: float
    seed: int
    turbulence_level: float = 1.0
    load_case: str = PRODUCTION
    variant: str = ""
    """The label of its yaw error and sea state."""

    def __str__(self) -> str:
        parts = (
            "" if self.load_case == PRODUCTION else self.load_case,
            f"inflow {self.inflow}, {spell(self.wind_speed)} m/s, zeta {spell(self.zeta)}",
            "" if self.turbulence_level == 1 else f"turbulence level {spell(self.turbulence_level)}",
            self.variant and f"variant {self.variant}",
            f"seed {self.seed}",
        )
        return ", ".join(filter(None, parts))

    @property
    def file_name(self) -> str:
        wind = f"u{spell(self.wind_speed)}_z{spell(self.zeta)}{spell_level(self.turbulence_level)}"
        return f"{wind}{spell_run(self.load_case, self.variant)}_s{self.seed}.nc"


class Block(NamedTuple):
    """The cases of one job, which differ only in their seeds. Their files share a folder."""

    inflow: str
    wind_speed: float
    zeta: float
    turbulence_level: float
    first_seed: int
    last_seed: int
    load_case: str = PRODUCTION
    variant: str = ""

    @property
    def cases(self) -> list[Case]:
        return [self._case(seed) for seed in range(self.first_seed, self.last_seed + 1)]

    @property
    def name(self) -> str:
        return f"{self._case(self.first_seed).file_name.removesuffix('.nc')}-{self.last_seed}"

    @property
    def wind(self) -> "Block":
        """The block that names its boxes, which all load cases and variants in the same wind share."""
        return self._replace(load_case=PRODUCTION, variant="")

    def _case(self, seed: int) -> Case:
        return Case(self.inflow, self.wind_speed, self.zeta, seed, self.turbulence_level, self.load_case, self.variant)


class Sweep(NamedTuple):
    """The cases that are counted together, which differ only in their zetas and seeds."""

    inflow: str
    wind_speed: float
    turbulence_level: float
    zetas: tuple[float, ...]
    load_case: str = PRODUCTION
    variant: str = ""

    @property
    def name(self) -> str:
        return f"u{spell(self.wind_speed)}{spell_level(self.turbulence_level)}{spell_run(self.load_case, self.variant)}"

    def blocks(self, seeds: range, seeds_per_job: int) -> list[Block]:
        """Blocks start at fixed seeds, so that more seeds leave every whole block as it is."""
        runs = [(first, min(first + seeds_per_job - 1, seeds[-1])) for first in seeds[::seeds_per_job]]
        return [
            Block(self.inflow, self.wind_speed, zeta, self.turbulence_level, *run, self.load_case, self.variant)
            for zeta in self.zetas
            for run in runs
        ]
