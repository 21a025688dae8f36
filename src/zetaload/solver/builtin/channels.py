"""The built-in solver's output channels, with OpenFAST's names, units and signs."""

import math
from typing import NamedTuple

from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.stations import solver_stations
from zetaload.turbine.definition import Turbine

_PER_SI_UNIT = {"deg": 180 / math.pi, "rpm": 30 / math.pi, "kW": 1e-3, "kN": 1e-3, "kN-m": 1e-3}


class Channel(NamedTuple):
    unit: str
    field: str
    """Of the kernel's SAMPLE record."""
    place: tuple[int, ...] = ()

    @property
    def factor(self) -> float:
        return _PER_SI_UNIT.get(self.unit, 1.0)


_ALWAYS = {
    **{f"Wind1Vel{axis}": Channel("m/s", "wind", (n,)) for n, axis in enumerate("XYZ")},
    "Azimuth": Channel("deg", "azimuth"),
    "RotSpeed": Channel("rpm", "rotor_speed"),
    **{f"BldPitch{blade + 1}": Channel("deg", "pitch", (blade,)) for blade in range(3)},
    "GenPwr": Channel("kW", "power"),
    "GenTq": Channel("kN-m", "generator_torque"),
    "RotThrust": Channel("kN", "thrust"),
    "LSShftTq": Channel("kN-m", "shaft_torque"),
    "RtAeroFxh": Channel("N", "aerodynamic_thrust"),
    "RtAeroMxh": Channel("N-m", "aerodynamic_torque"),
    **{
        f"RootM{axis}{letter}{blade + 1}": Channel("kN-m", f"root_moment_{frame}", (blade, n))
        for blade in range(3)
        for letter, frame in (("b", "pitched"), ("c", "coned"))
        for n, axis in enumerate("xy")
    },
    "OoPDefl1": Channel("m", "tip_deflection", (0,)),
    "IPDefl1": Channel("m", "tip_deflection", (1,)),
    "TTDspFA": Channel("m", "top_deflection", (0,)),
    "TTDspSS": Channel("m", "top_deflection", (1,)),
    **{f"YawBrM{axis}p": Channel("kN-m", "top_moment", (n,)) for n, axis in enumerate("xyz")},
    **{f"TwrBsM{axis}t": Channel("kN-m", "base_moment", (n,)) for n, axis in enumerate("xyz")},
}

_AT_SEA = {
    **{f"Ptfm{name}": Channel("m", "platform", (n,)) for n, name in enumerate(("Surge", "Sway", "Heave"))},
    **{f"Ptfm{name}": Channel("deg", "platform", (n,)) for n, name in enumerate(("Roll", "Pitch", "Yaw"), 3)},
    "Wave1Elev": Channel("m", "elevation"),
}

_ON_PILE = {
    **{f"ReactF{axis}ss": Channel("N", "reaction", (n,)) for n, axis in enumerate("XYZ")},
    **{f"ReactM{axis}ss": Channel("N-m", "reaction", (n,)) for n, axis in enumerate("XYZ", 3)},
    **{f"HydroF{axis}i": Channel("N", "water_load", (n,)) for n, axis in enumerate("xy")},
    **{f"HydroM{axis}i": Channel("N-m", "water_load", (n,)) for n, axis in enumerate("xy", 3)},
}

_FLOATING = {
    "B1WvsFxi": Channel("N", "excitation", (0,)),
    "B1WvsFzi": Channel("N", "excitation", (2,)),
    "B1WvsMyi": Channel("N-m", "excitation", (4,)),
}


def channels(turbine: Turbine, settings: BuiltinSettings | None = None) -> dict[str, Channel]:
    """Return the channels that a run of this turbine writes, by name."""
    chosen = dict(_ALWAYS)
    if turbine.monopile:
        chosen |= _AT_SEA | _ON_PILE
    if turbine.floater:
        chosen |= _AT_SEA | _FLOATING
        chosen |= {f"FairTen{n + 1}": Channel("N", "tension", (n,)) for n in range(len(turbine.floater.lines))}
    if settings and settings.blade_forces:
        for place, station in enumerate(solver_stations(turbine.rotor.stations.span)):
            chosen[f"AB1N{station + 1:03}Fx"] = Channel("N/m", "normal_force", (place,))
            chosen[f"AB1N{station + 1:03}Fy"] = Channel("N/m", "path_force", (place,))
    return chosen


def channel_units(turbine: Turbine, settings: BuiltinSettings | None = None) -> dict[str, str]:
    """Return the unit of each of those channels."""
    return {name: channel.unit for name, channel in channels(turbine, settings).items()}
