"""The solvers that a campaign can name. Each one's settings are under the top-level config key of its name."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from zetaload.solver.builtin.channels import channel_units
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.loads import Loads, find_channel
from zetaload.solver.openfast.deck import Deck
from zetaload.solver.openfast.operation import check_operation
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.solver.operation import Operation
from zetaload.solver.sea import Waves
from zetaload.turbine.definition import Turbine
from zetaload.wind.box import Box

Simulate = Callable[[Box, Turbine, Any, Waves | None, Operation | None], Loads]
CheckChannel = Callable[[str], object]


class Solver(NamedTuple):
    settings: type
    check: Callable[[Turbine, Any], CheckChannel]
    """Refuses what cannot run, and returns a function that refuses the name of a channel that will not be written."""
    check_operation: Callable[[Turbine, Any, Operation], None]
    """Refuses a state, an alignment or an imbalance that cannot be run."""
    feels_waves: Callable[[Turbine, Any], bool]
    default_sea: Callable[[Turbine, Any], str]
    """In words, the sea of a run that is given no waves."""
    depends_on: Callable[[Any], Any]
    """What the loads depend on, from the settings: settings, or files whose contents count."""
    describe: Callable[[Any], str]
    """The solver and those of its settings that a reader of the result should know."""
    start: Callable[[], Simulate]
    """Does the costly imports, which only a job that simulates should pay for."""
    seeds_per_job: int
    seconds_per_job: float
    """A job takes more zetas, turbulence levels and variants while it simulates no longer than this in all."""
    slowness: float
    """The seconds to allow for each simulated one on a slow node."""


def _check_builtin(turbine: Turbine, settings: BuiltinSettings) -> CheckChannel:
    turbine.deck.warn_if_unlike(settings)
    return partial(find_channel, available=channel_units(turbine, settings), source="the builtin solver")


def _describe_builtin(settings: BuiltinSettings) -> str:
    usual = asdict(BuiltinSettings(air_density=settings.air_density))
    changed = (f", {key} {str(value).lower()}" for key, value in asdict(settings).items() if value != usual[key])
    return f"builtin (zetaload's own), air density {settings.air_density:g} kg/m3{''.join(changed)}"


def _start_builtin() -> Simulate:
    from zetaload.solver.builtin.run import simulate

    return simulate


def _check_openfast(turbine: Turbine, settings: OpenfastSettings) -> CheckChannel:
    deck = Deck(settings.find_deck())
    settings.find_executable()
    deck.check(turbine)
    return deck.check_channel


def _openfast_files(settings: OpenfastSettings) -> tuple[Path, ...]:
    """Contents only: moving the deck or the program, or allowing more time, reruns nothing."""
    return settings.find_executable(), *Deck(settings.find_deck()).files.values()


def _start_openfast() -> Simulate:
    from zetaload.solver.openfast.run import simulate

    return simulate


SOLVERS = {
    "builtin": Solver(
        settings=BuiltinSettings,
        check=_check_builtin,
        check_operation=lambda _turbine, _settings, _operation: None,
        feels_waves=lambda turbine, _settings: turbine.water_depth is not None,
        default_sea=lambda _turbine, _settings: "still water",
        depends_on=lambda settings: settings,
        describe=_describe_builtin,
        start=_start_builtin,
        seeds_per_job=6,
        seconds_per_job=160_000,
        slowness=0.005,
    ),
    "openfast": Solver(
        settings=OpenfastSettings,
        check=_check_openfast,
        check_operation=check_operation,
        feels_waves=lambda _turbine, settings: Deck(settings.find_deck()).has_sea,
        default_sea=lambda turbine, settings: Deck(settings.find_deck()).default_sea(turbine),
        depends_on=_openfast_files,
        describe=lambda settings: f"OpenFAST, with the deck {settings.find_deck().name}",
        start=_start_openfast,
        seeds_per_job=1,
        seconds_per_job=0,
        slowness=1,
    ),
}
