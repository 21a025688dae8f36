"""The wind in which each load case runs."""

from dataclasses import replace

from zetaload.campaign.config.schema import Config
from zetaload.campaign.load_cases.settings import LoadCase
from zetaload.campaign.wind_source import WindSource
from zetaload.core.errors import InputError
from zetaload.turbine.definition import Turbine
from zetaload.wind.inflow import Inflow
from zetaload.wind.spectra.steady import Steady


def wind_of(case: LoadCase, of_production: WindSource, config: Config, turbine: Turbine) -> WindSource:
    """Return the source of a load case's boxes.

    A short run in turbulence takes the start of production's box. A box of its own length would hold ten minutes'
    variance in its few frequencies.
    """
    inflow, seconds = of_production.inflow, case.run_seconds(config.transient, config.duration)
    if case.steady:
        steady = Inflow(spectrum=Steady(), profile=inflow.profile, surface_layer=inflow.surface_layer)
        grid = config.box.around(turbine.rotor_radius, turbine.hub_height)  # a user's own boxes leave it unfitted
        return WindSource(steady, grid, turbine.hub_height, seconds)
    if inflow.boxes and case.turbulence_level != 1:
        raise InputError("turbulence_level cannot change your own boxes; remove it.")
    if seconds <= of_production.duration:
        return of_production
    if inflow.boxes:
        raise InputError(
            f"it lasts {seconds:g} s, and your own boxes only {of_production.duration:g} s; give it a shorter "
            "duration, or `steady: true`."
        )
    return replace(of_production, duration=seconds)
