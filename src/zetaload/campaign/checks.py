"""What can be known to go wrong before any job runs, once the turbine is at hand."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import product
from pathlib import Path

from zetaload.campaign.config import Config
from zetaload.campaign.solvers import SOLVERS
from zetaload.errors import InputError
from zetaload.turbine.definition import Turbine


@contextmanager
def blaming(key: str) -> Iterator[None]:
    """Put the config key before the message of an InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{key}: {error}") from None


def check_campaign(config: Config, turbine: Turbine) -> None:
    results = Path(config.results).expanduser()
    if any(path.is_file() for path in (results, *results.parents)):
        raise InputError(f"results: {results} is a file or lies under one; name a folder.")
    _check_box(config, turbine)
    _check_inflows(config, turbine)
    with blaming(config.solver):
        check_channel = SOLVERS[config.solver].check(turbine, config.solver_settings)
    for name, channel in config.fatigue.channels.items():
        with blaming(f"fatigue.channels.{name}"):
            check_channel(channel.series)


def _check_box(config: Config, turbine: Turbine) -> None:
    diameter = 2 * turbine.rotor_radius
    for key, size in (("width", config.box.width), ("height", config.box.height)):
        if size < diameter:
            raise InputError(
                f"box.{key} is {size:g} m, which does not cover the rotor of {diameter:g} m; "
                f"give about {1.15 * diameter:.0f} m, to leave room for its motion."
            )
    with blaming("box.height"):
        config.box.check_above_surface(turbine.hub_height)
    with blaming("duration and box.dt"):
        config.box.steps(config.transient + config.duration)


def _check_inflows(config: Config, turbine: Turbine) -> None:
    """The mean wind and the turbulence level must exist at the corners of the campaign."""
    hub, reach = turbine.hub_height, config.box.height / 2
    for name, inflow in config.inflows.items():
        with blaming("zetas"):
            inflow.check_zetas(config.zetas)
        speeds, zetas = config.wind_speeds, config.zetas_of(name)
        for speed, zeta in product((speeds[0], speeds[-1]), (zetas[0], zetas[-1])):
            with blaming(f"inflows.{name}"):
                conditions = inflow.conditions(hub_height=hub, wind_speed=speed, zeta=zeta)
                inflow.profile.speeds(conditions, [hub - reach, hub + reach])
                inflow.sigmas(conditions)
