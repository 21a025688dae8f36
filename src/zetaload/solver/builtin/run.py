"""The built-in aeroelastic solver."""

import math

import numpy as np

from zetaload.core.errors import InputError, SimulationError
from zetaload.solver.builtin.channels import channels
from zetaload.solver.builtin.checks import check_box, check_event, check_event_ended, check_production, check_waves
from zetaload.solver.builtin.library.run import library_attributes, march
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.machine import new_machine
from zetaload.solver.builtin.setup.operation import prepare
from zetaload.solver.loads import Loads
from zetaload.solver.operation import Operation
from zetaload.solver.sea import Waves
from zetaload.turbine.definition import Turbine
from zetaload.wind.box import Box

MAX_SAMPLES = 2_000_000


def simulate(
    box: Box,
    turbine: Turbine,
    settings: BuiltinSettings | None = None,
    waves: Waves | None = None,
    operation: Operation | None = None,
) -> Loads:
    """Return the loads of a turbine, from the built-in solver.

    The run starts from the steady state in the box's mean wind, with blade 1 up, and lasts as long as the box.

    Parameters
    ----------
    box : Box
        The wind. It must cover the rotor.
    turbine : Turbine
        From `load_turbine`.
    settings : BuiltinSettings, optional
        The time steps, the air's density and the effects that are modelled.
    waves : Waves, optional
        The sea that a floater or a monopile meets, besides the box's swell. With neither, the water is still.
    operation : Operation, optional
        The turbine's state, yaw and imbalance. Without it the turbine produces power, facing the wind.

    Returns
    -------
    Loads
        The time series from 0 s on, with OpenFAST's channel names, units and signs.

    Raises
    ------
    InputError
        If box, turbine and waves do not fit together.
    SimulationError
        If the run diverges, or the turbine's controller library fails.

    Warns
    -----
    ZetaloadWarning
        If the box's mean is not its stated speed, if it is for another hub height, or if the rotor is stalled or too
        fast for most of the run.
    """
    settings, operation = settings or BuiltinSettings(), operation or Operation()
    turbine.deck.warn_if_unlike(settings)
    check_box(box, turbine)
    check_waves(waves, box, turbine)
    check_event(operation, box)
    count = math.floor(box.duration / settings.output_step + 1e-4) + 1
    if count > MAX_SAMPLES:
        raise InputError(
            f"{box.duration:g} s at an output_step of {settings.output_step:g} s is more than the limit of "
            f"{MAX_SAMPLES:,} samples; shorten the box or lengthen output_step."
        )
    machine = new_machine(turbine, settings)
    prepare(machine, turbine.controller, operation, box)
    machine.set_sea(waves, box.swell, box.duration)
    samples, time_step = march(machine, turbine, count), float(machine.record.time_step)
    if samples.size < count:
        raise SimulationError(
            f"the run diverged after {samples.size * settings.output_step:g} s. Check the wind and the turbine's "
            f"data, or try a time_step below {time_step:g} s."
        )
    if operation.is_event:
        check_event_ended(samples, operation, box, turbine)
    elif operation.state == "production":
        check_production(samples, box, turbine)
    wanted = channels(turbine, settings)
    stated = operation.attributes | library_attributes(turbine)
    return Loads(
        time=np.round(settings.output_step * np.arange(count), 9),
        channels={name: samples[how.field][:, *how.place] * how.factor for name, how in wanted.items()},
        units={name: how.unit for name, how in wanted.items()},
        attributes={"solver": "builtin", "turbine": turbine.name, "time_step": time_step, **stated},
    )
