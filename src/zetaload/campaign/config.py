"""The config's keys. The settings of the lower layers are nested as they are, and check themselves."""

import json
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag, field_validator, model_validator

from zetaload.atmosphere.checks import check_choice
from zetaload.campaign.channels import Channel, usual_wohler
from zetaload.campaign.solvers import SOLVERS
from zetaload.campaign.values import expand_numbers, named_entries
from zetaload.errors import InputError
from zetaload.files.versions import FORMAT_VERSION
from zetaload.site.distributions import ClassStability, NormalStability, Weibull
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.solver.settings import BuiltinSettings
from zetaload.wind.settings import BoxGrid, Inflow

MAX_CASES = 200_000
MAX_SUMMARY_CELLS = 10_000_000

Numbers = Annotated[
    tuple[float, ...], BeforeValidator(expand_numbers, json_schema_input_type=float | str | list[float | str])
]


def _stability_form(table: Any) -> str:
    by_class = isinstance(table, dict) and not {"classes", "shares"}.isdisjoint(table)
    return "<classes>" if by_class or isinstance(table, ClassStability) else "<normal>"


def _complete_channels(given: Any) -> Any:
    channels = named_entries(given)
    if not isinstance(channels, dict):
        return channels
    for name, entry in channels.items():
        keys = {"series": name} | (entry if isinstance(entry, dict) else {"wohler": entry})
        channels[name] = {"wohler": usual_wohler(str(keys["series"]))} | keys
    return channels


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, use_attribute_docstrings=True
    )


class Site(Section):
    """How often each wind speed and stability occurs. Only the summary depends on it."""

    name: str = Field("unnamed site", max_length=100)
    """Shown in the summary and on the figures."""
    weibull: Weibull
    """The wind speed at hub height."""
    stability: Annotated[
        Annotated[NormalStability, Tag("<normal>")] | Annotated[ClassStability, Tag("<classes>")],
        Discriminator(_stability_form),
    ]
    """P(zeta | U), as a mean and standard deviation per speed, or as class probabilities."""


class Fatigue(Section):
    """What is counted, and over which lifetime."""

    channels: Annotated[
        dict[str, Channel],
        Field(min_length=1, max_length=100),
        BeforeValidator(_complete_channels, json_schema_input_type=dict[str, float | Channel | None] | list[Any]),
    ]
    """Each channel's name, with its Woehler exponent or its settings."""
    half_cycle_weight: float = Field(0.5, ge=0, le=1)
    """What a cycle that does not close counts for."""
    lifetime_years: float = Field(20, gt=0, le=1000)
    """T, in years of 365 days."""
    reference_cycles: float = Field(1e7, ge=1, le=1e15)
    """N_eq, the number of cycles of the lifetime DEL."""


class Config(Section):
    """A zetaload campaign."""

    format_version: int = Field(FORMAT_VERSION, ge=1, le=FORMAT_VERSION)
    """The version of this file's layout."""
    results: str = "results"
    """The output folder."""
    wind_speeds: Numbers
    """Mean speeds at hub height in m/s: a list, a range such as "4 to 25 step 1", or a list of ranges."""
    operating_range: tuple[float, float] | None = None
    """Cut-in and cut-out speed in m/s. The end bins of wind speed stop there."""
    zetas: Numbers
    """Stabilities z/L, written like wind_speeds. Negative is unstable."""
    seeds: int = Field(6, ge=1, le=1000)
    """How many random realisations of each case."""
    seeds_per_job: int | None = Field(None, ge=1, le=1000)
    """How many seeds one job takes: by default 6, or 1 with OpenFAST. The results do not depend on it."""
    duration: float = Field(600, ge=1, le=86400)
    """The seconds of each run that are counted."""
    transient: float = Field(60, ge=0, le=86400)
    """The seconds that are simulated before those, and left out."""
    inflows: Annotated[
        dict[str, Inflow],
        Field(min_length=1, max_length=50),
        BeforeValidator(named_entries, json_schema_input_type=dict[str, Inflow | None] | list[Any]),
    ]
    """The atmospheres to compare, by name."""
    baseline: str | None = None
    """The inflow that the others are divided by."""
    box: BoxGrid = BoxGrid()
    """The grid of the wind boxes."""
    keep_boxes: bool = False
    """Keep each box after its simulation."""
    turbine: str = "nrel5mw"
    """A shipped turbine's name, or the path of a turbine file."""
    solver: str = "builtin"
    """The solver's name."""
    builtin: BuiltinSettings = BuiltinSettings()
    """The settings of the built-in solver."""
    openfast: OpenfastSettings = OpenfastSettings()
    """The settings of OpenFAST as the solver."""
    site: Site
    fatigue: Fatigue

    def zetas_of(self, inflow: str) -> tuple[float, ...]:
        return self.zetas if self.inflows[inflow].uses_stability else (0.0,)

    @property
    def solver_settings(self) -> Any:
        return getattr(self, self.solver)

    @property
    def block_size(self) -> int:
        return self.seeds_per_job or SOLVERS[self.solver].seeds_per_job

    @property
    def all_zetas(self) -> list[float]:
        return sorted(set(self.zetas).union(*map(self.zetas_of, self.inflows)))

    @property
    def case_count(self) -> int:
        return sum(len(self.zetas_of(inflow)) for inflow in self.inflows) * len(self.wind_speeds) * self.seeds

    @field_validator("results")
    @classmethod
    def _check_results(cls, results: str) -> str:
        # Snakemake reads these as wildcards and path variables.
        if not results.strip() or not results.isprintable() or set(results) & set("{}<>"):
            raise InputError(f"{results!r} cannot be the output folder; give a path without any of {{ }} < >.")
        return results

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        check_choice("solver", self.solver, SOLVERS)
        if self.baseline is not None:
            check_choice("baseline", self.baseline, self.inflows)
        self._check_wind_speeds()
        self._check_size()
        return self

    def _check_wind_speeds(self) -> None:
        lowest, highest = self.operating_range or (0, 100)
        if not 0 <= lowest < highest:
            raise InputError("operating_range must be the cut-in and then the cut-out speed, such as [3, 25].")
        for speed in self.wind_speeds:
            if not (speed > 0 and lowest <= speed <= highest):
                raise InputError(
                    f"wind_speeds holds {speed:g}, outside the operating_range of {lowest:g} to {highest:g} m/s; "
                    "remove that speed or widen the range."
                )

    def _check_size(self) -> None:
        if self.case_count > MAX_CASES:
            raise InputError(
                f"inflows x wind_speeds x zetas x seeds is {self.case_count:,} cases, and the limit is {MAX_CASES:,}; "
                "take fewer, or split the campaign."
            )
        cells = len(self.inflows) * len(self.wind_speeds) * len(self.all_zetas) * self.seeds
        if cells * len(self.fatigue.channels) > MAX_SUMMARY_CELLS:
            raise InputError(
                f"inflows x wind_speeds x zetas x seeds x fatigue.channels is over the limit of "
                f"{MAX_SUMMARY_CELLS:,} DELs; take fewer, or split the campaign."
            )


def schema_text() -> str:
    """For editors. No key is required at the top, since a file may hold just its changes to the default config."""
    schema = Config.model_json_schema()
    for section in (schema, schema["$defs"]["Fatigue"], schema["$defs"]["Channel"]):
        del section["required"]
    return json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}, indent=1) + "\n"
