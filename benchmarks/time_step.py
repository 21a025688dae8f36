"""What the default time step does to the DELs of the shipped turbines, against a step eight times as short.

python benchmarks/time_step.py

For each channel it prints the largest difference among the wind speeds, in per cent, of the mean of three seeds.
"""

from itertools import product

import numpy as np

import zetaload as zl
from zetaload.turbine.definition import Turbine
from zetaload.turbine.library import SHIPPED

WOHLER = {"RootMyb1": 12, "RootMxb1": 12, "TwrBsMyt": 3, "TwrBsMxt": 3, "YawBrMyp": 3, "YawBrMzp": 3, "LSShftTq": 3}
WIND_SPEEDS, SEEDS, DURATION, TRANSIENT = (4, 6, 9, 12, 16, 22), (1, 2, 3), 660, 60
INFLOW = zl.Inflow(zl.Spectrum("iec-kaimal"), zl.Profile("power-law"), zl.Turbulence("iec-ntm", iec_class="B"))
DEFAULT = zl.BuiltinSettings()
FINE = zl.BuiltinSettings(time_step=DEFAULT.time_step / 8)


def differences(turbine: Turbine, wind_speed: float, seed: int) -> np.ndarray:
    """In per cent, over channel."""
    case, size = {"duration": DURATION, "wind_speed": wind_speed, "seed": seed}, 2.3 * turbine.rotor_radius
    box = zl.generate_box(INFLOW, zl.BoxGrid(width=size, height=size), hub_height=turbine.hub_height, zeta=0, **case)
    waves = zl.jonswap_waves(zl.SeaState(3, 8), **case) if turbine.water_depth else None
    default, fine = (
        np.array([zl.del_1hz(loads.time, loads.channels[name], m, skip=TRANSIENT) for name, m in WOHLER.items()])
        for loads in (zl.simulate(box, turbine, settings, waves) for settings in (DEFAULT, FINE))
    )
    return 100 * (default / fine - 1)


def main() -> None:
    print("| turbine |", " | ".join(WOHLER), "|")
    for name in SHIPPED:
        turbine = zl.load_turbine(name)
        each = [differences(turbine, *case) for case in product(WIND_SPEEDS, SEEDS)]
        by_speed = np.reshape(each, (len(WIND_SPEEDS), len(SEEDS), -1)).mean(axis=1)
        print(f"| `{name}` |", " | ".join(f"{max(column, key=abs):+.1f}" for column in by_speed.T), "|")


if __name__ == "__main__":
    main()
