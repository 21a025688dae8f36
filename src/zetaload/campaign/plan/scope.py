"""What a campaign simulates: its config completed by the turbine and the mast, and the cases that follow."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from zetaload.atmosphere.turbulence.base import ScatteredLevel
from zetaload.campaign.config.checks import check_campaign, check_winds
from zetaload.campaign.config.defaults import complete_config
from zetaload.campaign.config.schema import MAX_CASES, Config
from zetaload.campaign.load_cases.description import load_case_lines
from zetaload.campaign.load_cases.turbine_values import with_turbine_values
from zetaload.campaign.load_cases.variants import Variant, sea_bins, variants_of
from zetaload.campaign.plan.cases import PRODUCTION, Sweep, canonical
from zetaload.campaign.plan.description import assumed_lines, assumed_of_life, runs_line, simulated_lines
from zetaload.campaign.plan.fingerprints import file_digest, fingerprint, mast_fingerprint
from zetaload.campaign.plan.paths import Layout
from zetaload.campaign.plan.winds import wind_of
from zetaload.campaign.sea.states import SeaStates, sea_states
from zetaload.campaign.summary.site_weights import level_distributions, site_weights
from zetaload.campaign.wind_source import WindSource
from zetaload.core.errors import InputError, blaming, warn
from zetaload.fatigue.turbulence_levels import spanning_levels
from zetaload.solver.builtin.setup.water.support_modes import first_mode
from zetaload.solver.interface import SOLVERS
from zetaload.turbine.library import load_turbine, turbine_files
from zetaload.wind.inflow import Inflow

if TYPE_CHECKING:
    import xarray as xr

_LIGHT_DAMPING = 0.005  # of critical
_STEP_FOR_SHEAR = 0.025  # s, which follows an undamped pile's modes at 3 Hz


class Scope:
    """Making one refuses what cannot run, and warns of what should not be trusted.

    Whatever needs xarray is imported only for a mast or a shortcut: every cluster job makes a Scope too.
    """

    def __init__(self, given: Config, cache: Path | None = None) -> None:
        """`cache` is a folder for the analysed mast and the lumped sea."""
        with blaming("turbine"):
            self.turbine = turbine = load_turbine(given.turbine)
            self.turbine_digests = [*map(file_digest, turbine_files(given.turbine))]
        self.turbine_fingerprint = fingerprint(self.turbine_digests)
        self.config = complete_config(given, turbine)
        if given.load_cases:
            self.config = replace(self.config, load_cases=with_turbine_values(given.load_cases, turbine))
        check_campaign(self.config, turbine)
        self.site_file: str | None = None
        mast = self._read_mast(Path(given.site.mast).expanduser(), cache) if given.site.mast else None
        with blaming("site"):
            self.weights = site_weights(given.site, mast, turbine.hub_height)
        self.site_fingerprint = self.site_file and Path(self.site_file).stem
        if resource := self.weights.resource:
            self.site_fingerprint = fingerprint([*map(file_digest, resource.files)])
            self._take_from_resource(resource.intensities)
        inflows = self.config.inflows if mast is None else self._take_from_mast(mast)
        config, duration = self.config, float(self.config.transient + self.config.duration)
        self.winds = {
            name: WindSource(inflow.at_level(1), config.box, turbine.hub_height, duration)
            for name, inflow in inflows.items()
        }
        check_winds(config, self.winds)
        resolved = replace(config, inflows=inflows)
        self.inflows = inflows
        """Those of the config, with any model such as mast-mean turned into numbers."""
        self.schedule = config.schedule
        self.schedule.occurrences(self.weights.wind)  # refuses hours that the site does not have
        self._check_operations()
        self.seas = self._sea_states(cache)
        self.variants = self._variants()
        """By load case and wind speed, and then by label."""
        self.load_case_winds = {
            (inflow, name): self._checked_wind(inflow, name) for inflow in inflows for name in self.schedule.load_cases
        }
        self.sweeps = [
            sweep._replace(load_case=name, variant=label)
            for inflow in inflows
            for (name, speed), variants in self.variants.items()
            for sweep in (
                self._sweeps(resolved, inflow, speed) if name == PRODUCTION else [self._lone(inflow, name, speed)]
            )
            for label in variants
        ]
        self.case_count = config.seeds * sum(len(sweep.zetas) for sweep in self.sweeps)
        if self.case_count > MAX_CASES:
            raise InputError(
                f"With their turbulence levels, load cases and variants the inflows have {self.case_count:,} cases, "
                f"and the limit is {MAX_CASES:,}; take fewer, or split the campaign."
            )
        self._warn_of_departures(given, resolved, mast)
        self._warn_of_light_damping()
        self.schedule.warn_of_missing_idling()
        load_cases = load_case_lines(given.load_cases, self.schedule, config.duration)
        self.simulated = simulated_lines(
            config, turbine, self.weights, mast, self.seas, [*load_cases, runs_line(config, self.case_count)]
        )
        self.assumed = [
            *assumed_lines(config, turbine, self.weights, mast),
            *(self.seas.assumed if self.seas else ()),
            *assumed_of_life(given.schedule, turbine, inflows),
        ]

    def _check_operations(self) -> None:
        config = self.config
        for name, case in (config.load_cases or {}).items():
            with blaming(f"load_cases.{name}"):
                operation = case.operation(max(case.yaw_errors, key=abs), config.transient)
                SOLVERS[config.solver].check_operation(self.turbine, config.solver_settings, operation)

    def _sea_states(self, cache: Path | None) -> SeaStates | None:
        if self.config.sea is None:
            return None
        with blaming("sea"):
            return sea_states(self.config.sea, self.turbine, sea_bins(self.schedule), cache)

    def _variants(self) -> dict[tuple[str, float], dict[str, Variant]]:
        names_sea = bool(self.config.sea and self.config.sea.is_lumped)
        return {
            (name, speed): variants_of(case, self.seas.by_speed[speed] if self.seas else [(None, 1.0)], names_sea)
            for name, case in self.schedule.load_cases.items()
            for speed in self.schedule.speeds(name)
        }

    def _checked_wind(self, inflow: str, name: str) -> WindSource:
        if name == PRODUCTION:
            return self.winds[inflow]
        with blaming(f"load_cases.{name}, in inflow {inflow}"):
            wind = wind_of(self.schedule.load_cases[name], self.winds[inflow], self.config, self.turbine)
            wind.grid.steps(wind.duration)
            for speed in self.schedule.speeds(name):
                wind.boxes(speed, self._lone(inflow, name, speed).zetas[0], seeds=[])
        return wind

    def _lone(self, inflow: str, name: str, speed: float) -> Sweep:
        """The one stability and turbulence level of a load case other than production."""
        case = self.schedule.load_cases[name]
        zeta = case.zeta if self.inflows[inflow].uses_stability else 0
        return Sweep(inflow, speed, canonical(case.turbulence_level), (canonical(zeta),))

    def _read_mast(self, description: Path, cache: Path | None) -> "xr.Dataset":
        from zetaload.campaign.plan.mast import analysed_mast

        with blaming("site.mast"):
            layout, hub_height = Layout(Path(self.config.results).expanduser()), self.turbine.hub_height
            self.site_file = layout.site(mast_fingerprint(description, hub_height))
            return analysed_mast(description, hub_height, Path(self.site_file), cache)

    def _take_from_mast(self, mast: "xr.Dataset") -> dict[str, Inflow]:
        from zetaload.campaign.plan.from_site import with_mast_level, with_mast_values

        in_config, in_numbers = {}, {}
        for name, inflow in self.config.inflows.items():
            with blaming(f"inflows.{name}"):
                in_config[name] = with_mast_values(name, inflow, mast)
                in_numbers[name] = with_mast_level(in_config[name], mast)
        self.config = replace(self.config, inflows=in_config)
        return in_numbers

    def _take_from_resource(self, intensities: dict[float, float]) -> None:
        from zetaload.campaign.plan.from_site import with_resource_values

        inflows = {
            name: with_resource_values(name, inflow, intensities) for name, inflow in self.config.inflows.items()
        }
        self.config = replace(self.config, inflows=inflows)

    def _sweeps(self, config: Config, name: str, speed: float) -> list[Sweep]:
        """The levels span the turbulence under every stability method, so that choosing another reruns nothing."""
        turbulence, zetas = config.inflows[name].turbulence, config.zetas_of(name, speed)
        if not (isinstance(turbulence, ScatteredLevel) and turbulence.distribution):
            return [Sweep(name, speed, 1.0, zetas)]
        if turbulence.levels:
            return [Sweep(name, speed, canonical(level), zetas) for level in turbulence.levels]
        sites = (self.weights, *self.weights.by_method.values())
        by_zeta = zip(*(level_distributions(config, site, name, speed) for site in sites), strict=True)
        levels = dict(zip(zetas, map(spanning_levels, by_zeta), strict=True))
        return [
            Sweep(name, speed, canonical(level), tuple(zeta for zeta in zetas if level in levels[zeta]))
            for level in sorted(set().union(*levels.values()))
        ]

    def _warn_of_light_damping(self) -> None:
        """The rotor damps a monopile only along the wind, and only while it produces."""
        if not (self.config.solver == "builtin" and self.turbine.monopile):
            return
        is_exposed = any(
            variant.sea.direction % 180 or self.schedule.load_cases[name].state == "idling"
            for (name, _), variants in self.variants.items()
            for variant in variants.values()
            if variant.sea and variant.sea.hs
        )
        counts_shear = any(one.series.casefold() == "reactfyss" for one in self.config.fatigue.channels.values())
        rings = counts_shear and self.config.builtin.time_step > _STEP_FOR_SHEAR
        if not (is_exposed or rings) or (damping := first_mode(self.turbine).damping) >= _LIGHT_DAMPING:
            return
        if rings:
            warn(
                "The monopile has next to no damping, so at this time step the DEL of ReactFYss can be a quarter too "
                f"high. Give it the soil's damping, or set `builtin: {{time_step: {_STEP_FOR_SHEAR:g}}}`."
            )
        if is_exposed:
            warn(
                f"The monopile's first mode has only {100 * damping:.2f} % of critical damping, which decides the "
                "damage of idling in waves and of waves at an angle to the wind. Add the soil's, such as "
                "`monopile: {damping: 0.01}`, in a turbine file that is based_on this one."
            )

    def _warn_of_departures(self, given: Config, resolved: Config, mast: "xr.Dataset | None") -> None:
        if mast is None and not given.zeta_by_speed:
            return
        from zetaload.campaign.plan import departures

        if mast is not None:
            for name in (name for name, inflow in resolved.inflows.items() if not inflow.boxes):
                departures.warn_of_departures(resolved, name, self.weights, mast)
        if given.zeta_by_speed and (source := given.zeta_by_speed.summary):
            departures.warn_of_foreign_shortcut(source, self.config, self.weights, self.turbine_fingerprint)
        if not (self.weights.records and any(inflow.distribution == "mast" for inflow in resolved.inflows.values())):
            return
        departures.warn_of_dominant_record(resolved, self.weights.records)
        if given.zeta_by_speed:
            warn(
                "The shortcut meets all of the mast's turbulence at one stability's shear, so it does not hold even "
                "for its own channel. Run the whole sweep of zetas."
            )
