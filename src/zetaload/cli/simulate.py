"""`zetaload simulate`."""

import argparse
import dataclasses

from zetaload.errors import InputError, SimulationError
from zetaload.solver.builtin import simulate
from zetaload.solver.loads import write_loads
from zetaload.solver.settings import BuiltinSettings
from zetaload.turbine.library import SHIPPED, load_turbine
from zetaload.wind.formats import read_box

_DEFAULTS = BuiltinSettings()
_EFFECTS = [name for name, value in dataclasses.asdict(_DEFAULTS).items() if value is True]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("box", metavar="BOX", help="a wind box, as `zetaload box` or TurbSim writes it")
    parser.add_argument("-o", "--output", required=True, metavar="LOADS.nc")
    parser.add_argument("--turbine", default="nrel5mw", help=f"{', '.join(SHIPPED)} or a turbine file (%(default)s)")
    parser.add_argument("--time-step", type=float, default=_DEFAULTS.time_step, help="in seconds (%(default)s)")
    parser.add_argument("--output-step", type=float, default=_DEFAULTS.output_step, help="in seconds (%(default)s)")
    parser.add_argument("--air-density", type=float, default=_DEFAULTS.air_density, help="in kg/m3 (%(default)s)")
    parser.add_argument(
        "--without",
        action="append",
        default=[],
        choices=_EFFECTS,
        metavar="EFFECT",
        help=f"switch off one of {', '.join(_EFFECTS)}; may be repeated",
    )
    parser.add_argument("--blade-forces", action="store_true", help="also write the forces along blade 1")


def run(arguments: argparse.Namespace) -> None:
    if not arguments.output.lower().endswith(".nc"):
        raise InputError(f"{arguments.output}: loads are written as NetCDF; end the name in .nc.")
    settings = BuiltinSettings(
        time_step=arguments.time_step,
        output_step=arguments.output_step,
        air_density=arguments.air_density,
        blade_forces=arguments.blade_forces,
        **dict.fromkeys(arguments.without, False),
    )
    turbine, box = load_turbine(arguments.turbine), read_box(arguments.box)
    try:
        loads = simulate(box, turbine, settings)
    except (InputError, SimulationError) as error:
        raise type(error)(f"{arguments.box}: {error}") from None
    write_loads(loads, arguments.output)
