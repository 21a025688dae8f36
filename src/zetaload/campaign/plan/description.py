"""What a campaign simulates and what it assumes, in the lines that stand beside its result."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from zetaload.atmosphere.turbulence.base import Level, MeanLevel
from zetaload.campaign.config.schema import Config
from zetaload.campaign.load_cases.description import assumed_value_lines, availability_line
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import RATED
from zetaload.campaign.load_cases.turbine_values import POWER_COEFFICIENT, rated_wind_speed
from zetaload.campaign.plan.cases import PRODUCTION
from zetaload.campaign.plan.fingerprints import changed_settings
from zetaload.campaign.sea.states import SeaStates
from zetaload.campaign.summary.site_weights import Weights
from zetaload.site.turbulence_records import FEWEST_RECORDS
from zetaload.solver.builtin.setup.water.support_modes import first_mode
from zetaload.solver.interface import SOLVERS
from zetaload.turbine.definition import Turbine
from zetaload.turbine.monopile import Monopile
from zetaload.wind.inflow import Inflow

if TYPE_CHECKING:
    import xarray as xr

_TEN_MINUTES = 600
_TOO_LOW = ". At the mean sigma their damage is too low for a high exponent; raise their turbulence_level"


def simulated_lines(
    config: Config,
    turbine: Turbine,
    weights: Weights,
    mast: "xr.Dataset | None",
    seas: SeaStates | None,
    runs: list[str],
) -> list[str]:
    """Each is a label, a colon and a text. `runs` holds those of the load cases and their runs."""
    stabilities = config.zeta_by_speed or _span(config.zetas, "zeta {}")
    library = turbine.controller_library if config.solver == "builtin" else None
    first, last = config.seed_numbers[0], config.seed_numbers[-1]
    size = f"hub at {turbine.hub_height:g} m, rotor of {2 * turbine.rotor_radius:.0f} m"
    return [
        f"Site: {weights.name}; {_site_source(config, weights, mast)}",
        f"Turbine: {turbine.name}, {size}, {_support(turbine)}",
        *_sea_lines(config, turbine, seas),
        *([f"Controller: the library {Path(library).name}"] if library else []),
        f"Solver: {SOLVERS[config.solver].describe(config.solver_settings)}",
        *runs,
        f"Wind speeds: {_span(config.wind_speeds, '{} m/s')}",
        f"Stabilities: {stabilities}",
        f"Seeds: {config.seeds}" + (f", numbered {first} to {last}" if last > first else f", numbered {first}"),
        *(
            f"Inflow {name}: {'the baseline; ' if name == config.baseline else ''}{_inflow_models(inflow, weights)}"
            for name, inflow in config.inflows.items()
        ),
    ]


def runs_line(config: Config, runs: int) -> str:
    but = " (but for the events)" if any(case.is_event for case in config.schedule.load_cases.values()) else ""
    return (
        f"Runs: {runs:,} of {config.duration:g} s{but} after a transient of {config.transient:g} s, in boxes of "
        f"{config.box.points_y} x {config.box.points_z} points at {config.box.dt:g} s"
    )


def assumed_lines(config: Config, turbine: Turbine, weights: Weights, mast: "xr.Dataset | None") -> list[str]:
    lines = weights.assumed
    for name, inflow in config.inflows.items():
        if assumed := _inflow_assumptions(inflow, has_mast_surface=inflow.from_site and mast is not None):
            lines.append(f"Inflow {name}: {'; '.join(assumed)}")
    if weights.records and any(inflow.distribution == "mast" for inflow in config.inflows.values()):
        thin = [
            f"{speed:g}" for speed, edges in config.speed_bins.items() if weights.records.count(edges) < FEWEST_RECORDS
        ]
        if thin:
            lines.append(
                f"Turbulence: the mast has fewer than {FEWEST_RECORDS} records at {', '.join(thin)} m/s, "
                "so its nearest ones stand in"
            )
    if config.solver == "builtin" and (differences := turbine.deck.differences):
        lines.append(f"Deck: the solver does without {len(differences)} of its settings, listed in the turbine file")
    if config.duration < _TEN_MINUTES:
        lines.append(f"Runs: {config.duration:g} s stand for ten minutes, so slow cycles are missed")
    if config.solver == "builtin" and turbine.controller.assumed:
        role = "set only the state from which a run starts" if turbine.controller_library else "control the turbine"
        lines.append(f"Controller: {turbine.controller.assumed}; these constants {role}")
    lines += _held_sea(config)
    if config.solver == "builtin" and turbine.monopile:
        mode = first_mode(turbine)
        lines.append(
            f"Monopile: first mode at {mode.frequency:.2f} Hz, with {100 * mode.damping:.2f} % of critical damping "
            f"from tower, pile and soil; {_monopile_values(turbine.monopile)}"
        )
    if config.solver == "builtin" and turbine.floater:
        lines.append("Moorings: the lines' internal damping is that of NREL's deck of the OC4, scaled to their size")
    return lines


def assumed_of_life(given: Schedule, turbine: Turbine, inflows: Mapping[str, Inflow]) -> Iterator[str]:
    """Yield what is assumed of the load cases, as the user gave them."""
    yield availability_line(given)
    cases = given.load_cases
    yield from assumed_value_lines(cases)
    if any(RATED in case.per_year for case in cases.values()):
        yield (
            f"Rated wind speed: {rated_wind_speed(turbine):g} m/s, from a power coefficient of {POWER_COEFFICIENT:g}; "
            "per_year also takes speeds in m/s"
        )
    turbulent = [name for name, case in cases.items() if name != PRODUCTION and not case.steady]
    at_mean = any(cases[name].turbulence_level <= 1 for name in turbulent)
    if turbulent and any(inflow.distribution or inflow.uses_stability for inflow in inflows.values()):
        yield (
            f"Wind of {', '.join(turbulent)}: one stability and one multiple of the model's own sigma stand for the "
            "site's distributions of both"
            + (_TOO_LOW if any(inflow.distribution for inflow in inflows.values()) and at_mean else "")
        )


def _support(turbine: Turbine) -> str:
    if turbine.monopile:
        return f"on a monopile in {turbine.monopile.water_depth:g} m of water"
    return "floating" if turbine.floater else "on a fixed base"


def _sea_lines(config: Config, turbine: Turbine, seas: SeaStates | None) -> Iterator[str]:
    solver = SOLVERS[config.solver]
    if seas:
        yield f"Sea: {seas.description}"
    elif solver.feels_waves(turbine, config.solver_settings):
        yield f"Sea: {solver.default_sea(turbine, config.solver_settings)}"


def _held_sea(config: Config) -> Iterator[str]:
    """Idling runs past cut-out, where a table that was made for production has ended."""
    highest = max(max(config.schedule.speeds(name)) for name in config.schedule.load_cases)
    if config.sea and config.sea.wind_speeds and (last := config.sea.wind_speeds[-1]) < highest:
        yield f"Sea: its table ends at {last:g} m/s, and those waves stand for the speeds up to {highest:g} m/s"


def _monopile_values(pile: Monopile) -> str:
    parts = [
        "linear springs for the soil" if pile.soil else "clamped at the mudline, with no soil",
        f"pile and soil add {100 * pile.damping:g} % of critical damping to the first mode"
        + (f", and Rayleigh damping of {pile.damping_time:g} s" if pile.damping_time else ""),
        f"Morison's Cd {pile.drag_coefficient:g} and Cm {pile.added_mass_coefficient + pile.pressure_coefficient:g}",
        f"{'with' if pile.maccamy_fuchs else 'without'} MacCamy and Fuchs's correction",
        f"{'no' if pile.stretching == 'none' else pile.stretching} stretching of the waves",
        "flooded" if pile.flooded else "dry inside",
    ]
    return "; ".join(parts)


def _span(values: tuple[float, ...], form: str) -> str:
    if len(values) == 1:
        return "one, at " + form.format(f"{values[0]:g}")
    return f"{len(values)}, from " + form.format(f"{values[0]:g} to {values[-1]:g}")


def _site_source(config: Config, weights: Weights, mast: "xr.Dataset | None") -> str:
    if mast is None:
        return f"{'a wind resource; ' if weights.resource else ''}wind speed by {weights.wind}"
    days = float(mast.duration.where(mast.hub_speed.notnull()).sum()) / 86400
    method = "the config's table" if config.site.stability else config.site.method or mast.preferred_method
    return f"a mast with {days:.0f} days of records; wind speed by {weights.wind}; stability by {method}"


def _inflow_models(inflow: Inflow, weights: Weights) -> str:
    if inflow.boxes:
        return f"your own boxes, {Path(inflow.boxes).name}, on their own grid"
    parts = [f"spectrum {inflow.spectrum}", f"profile {inflow.profile}"]
    if not inflow.spectrum.is_steady:
        is_scaled = inflow.from_site and inflow.distribution and weights.resource and weights.resource.intensities
        parts.append(f"turbulence {_turbulence(inflow)}" + (", scaled to the resource's mean" if is_scaled else ""))
    if inflow.uses_surface:
        roughness = inflow.surface_layer.roughness
        parts.append(f"roughness {roughness:g} m" if roughness else "the sea's roughness")
    swell = "swell by CFD" if inflow.swell_model == "cfd" else "swell"
    return "; ".join([*parts, *([swell] if inflow.swell else [])])


def _turbulence(inflow: Inflow) -> str:
    level = inflow.turbulence
    if inflow.distribution == "mast":
        return "as the mast has measured it, with its scatter, by speed and stability"
    text = "at the spectrum's own level" if inflow.has_own_level else str(level)
    if isinstance(level, Level) and level.factor != 1:
        text += f", times {level.factor:g}"
    if inflow.equivalent_wohler:
        return f"{text}, raised to the equivalent turbulence of m = {inflow.equivalent_wohler:g}"
    if inflow.distribution == "lognormal" and isinstance(level, MeanLevel):
        return f"{text}, lognormal with a scatter of {level.scatter:g}"
    if inflow.distribution:
        return f"{text}, with IEC's {inflow.distribution} distribution"
    return f"{text}, without scatter" if isinstance(level, MeanLevel) else f"{text}, a 90th percentile"


def _inflow_assumptions(inflow: Inflow, *, has_mast_surface: bool) -> list[str]:
    if inflow.boxes:
        return [f"a box without a mean wind gets the profile {inflow.profile}"]
    assumed = []
    if inflow.uses_surface and inflow.surface_layer.is_usual_sea and not has_mast_surface:
        assumed.append(f"a sea surface with Charnock's constant {inflow.surface_layer.charnock:g}")
    if inflow.swell_model == "cfd":
        assumed.append(
            f"k-epsilon CFD of {inflow.swell_cfd.description}, in neutral air at every zeta, which changes the profile "
            "but not the hub's speed"
            + ("" if inflow.spectrum.is_steady else ", and adds to the turbulence stated here")
            + ("; each wave is computed alone, and their effects are added" if len(inflow.swell) > 1 else "")
        )
    if inflow.spectrum.is_steady:
        return assumed
    given = changed_settings(inflow.turbulence)
    ratios = zip("vw", inflow.spectrum.sigma_ratios or (), strict=False)
    usual = [
        f"sigma_{axis} {ratio:g}"
        for axis, ratio in ratios
        if not given.keys() & {f"{axis}_ratio", f"coefficients_{axis}"}
    ]
    if inflow.distribution != "mast":
        assumed += inflow.turbulence.assumptions
    if usual:
        assumed.append(f"{' and '.join(usual)} of sigma_u")
    if inflow.coherence.is_default and inflow.spectrum.takes_coherence:
        assumed.append("IEC's coherence in u, v and w alike")
    return assumed
