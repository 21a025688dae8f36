"""`zetaload simulate`."""

import argparse
import dataclasses

from zetaload.core.checks import check_range, check_whole_number
from zetaload.core.errors import InputError, SimulationError
from zetaload.solver.builtin.run import simulate
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.loads import write_loads
from zetaload.solver.operation import STATES, Operation
from zetaload.solver.sea import SeaState, Waves, jonswap_waves, read_waves
from zetaload.turbine.definition import Turbine
from zetaload.turbine.library import SHIPPED, load_turbine
from zetaload.wind.box import Box
from zetaload.wind.formats import read_box

_DEFAULTS = BuiltinSettings()
_EFFECTS = [name for name, value in dataclasses.asdict(_DEFAULTS).items() if isinstance(value, bool)]
_EFFECTS.remove("blade_forces")  # which is an output


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("box", metavar="BOX", help="a wind box, as `zetaload box` or TurbSim writes it")
    parser.add_argument("-o", "--output", required=True, metavar="LOADS.nc")
    parser.add_argument("--turbine", default="nrel5mw", help=f"{', '.join(SHIPPED)} or a turbine file (%(default)s)")
    parser.add_argument("--controller-library", metavar="FILE", help="a library (DISCON) to run as the controller")
    parser.add_argument("--controller-input", metavar="FILE", help="the library's parameter file, such as DISCON.IN")
    parser.add_argument("--hs", type=float, help="a JONSWAP sea: significant wave height in metres")
    parser.add_argument("--tp", type=float, help="its peak period in seconds")
    parser.add_argument("--gamma", type=float, help=f"its peak enhancement ({SeaState.gamma})")
    parser.add_argument("--wave-seed", type=int, metavar="N", help="its seed (the box's, or 1)")
    parser.add_argument("--waves", metavar="FILE", help="instead, an elevation record: CSV, or NetCDF with Wave1Elev")
    parser.add_argument("--wave-direction", type=float, metavar="DEGREES", help="anticlockwise from the wind's (0)")
    _add_operation(parser)
    parser.add_argument("--time-step", type=float, default=_DEFAULTS.time_step, help="at most, in s (%(default)s)")
    parser.add_argument("--output-step", type=float, default=_DEFAULTS.output_step, help="in seconds (%(default)s)")
    parser.add_argument("--air-density", type=float, default=_DEFAULTS.air_density, help="in kg/m3 (%(default)s)")
    for flag, state, default in (("--with", "on", False), ("--without", "off", True)):
        listed = ", ".join(name for name in _EFFECTS if getattr(_DEFAULTS, name) is default)
        parser.add_argument(
            flag,
            dest=f"switched_{state}",
            action="append",
            default=[],
            choices=_EFFECTS,
            metavar="EFFECT",
            help=f"switch {state} an effect: {listed}; may be repeated",
        )
    parser.add_argument("--blade-forces", action="store_true", help="also write the forces along blade 1")


def _add_operation(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what the turbine is doing").add_argument
    add("--state", type=str.lower, choices=STATES, help="(production)")
    add("--yaw", type=float, metavar="DEGREES", help="of the nacelle, anticlockwise from above, like NacYaw (0)")
    add("--inflow-angle", type=float, metavar="DEGREES", help="by which the mean wind rises (0)")
    add("--pitch-offsets", type=float, nargs=3, metavar="DEGREES", help="of each blade, towards feather (0 0 0)")
    add("--mass-imbalance", type=float, metavar="FRACTION", help="by which blade 1 is heavier (0)")
    add("--event-time", type=float, metavar="S", help="when a start-up (10) or a stop (40) begins")
    add("--pitch-rate", type=float, metavar="DEG/S", help="of a start-up (4), shut-down (2) or grid-loss (its limit)")
    add("--generator-delay", type=float, metavar="S", help="for which the generator brakes in a shut-down (6)")
    add("--idling-pitch", type=float, metavar="DEGREES", help="of the feathered blades (90)")


def run(arguments: argparse.Namespace) -> None:
    if not arguments.output.lower().endswith(".nc"):
        raise InputError(f"{arguments.output}: loads are written as NetCDF; end the name in .nc.")
    if both := sorted(set(arguments.switched_on) & set(arguments.switched_off)):
        raise InputError(f"{both[0]} is named by both --with and --without; leave one of them out.")
    settings = BuiltinSettings(
        time_step=arguments.time_step,
        output_step=arguments.output_step,
        air_density=arguments.air_density,
        blade_forces=arguments.blade_forces,
        **dict.fromkeys(arguments.switched_on, True),
        **dict.fromkeys(arguments.switched_off, False),
    )
    given = {field.name: getattr(arguments, field.name) for field in dataclasses.fields(Operation)}
    operation = Operation(**{key: value for key, value in given.items() if value is not None})
    turbine = load_turbine(arguments.turbine, arguments.controller_library, arguments.controller_input)
    box = read_box(arguments.box)
    waves = _turned(_waves(arguments, box, turbine), arguments.wave_direction)
    try:
        loads = simulate(box, turbine, settings, waves, operation)
    except (InputError, SimulationError) as error:
        raise type(error)(f"{arguments.box}: {error}") from None
    write_loads(loads, arguments.output)


def _turned(waves: Waves | None, direction: float | None) -> Waves | None:
    if direction is None:
        return waves
    if waves is None:
        raise InputError("--wave-direction has no waves to turn; add --hs with --tp, or --waves.")
    check_range("--wave-direction", direction, -360, 360, "degrees")
    return dataclasses.replace(waves, direction=direction)


def _waves(arguments: argparse.Namespace, box: Box, turbine: Turbine) -> Waves | None:
    sea = {key: value for key in ("hs", "tp", "gamma") if (value := getattr(arguments, key)) is not None}
    if not sea and arguments.wave_seed is None:
        return read_waves(arguments.waves) if arguments.waves else None
    if arguments.waves or not {"hs", "tp"} <= sea.keys():
        raise InputError("give either --hs with --tp, or --waves; with neither, the water is still.")
    seed = int(box.attributes.get("seed", 1)) if arguments.wave_seed is None else arguments.wave_seed
    check_whole_number("--wave-seed", seed, 0, 2**32 - 1)
    return jonswap_waves(
        SeaState(**sea), duration=box.duration, wind_speed=box.wind_speed, seed=seed, short_waves=not turbine.floater
    )
