"""`zetaload box`: make one wind box."""

import argparse
import re
import warnings
from pathlib import Path
from typing import Any

from zetaload.atmosphere.profiles import PROFILES, Profile
from zetaload.atmosphere.similarity import STABLE_PSI, UNSTABLE_PSI
from zetaload.atmosphere.surface_layer import SurfaceLayer
from zetaload.atmosphere.turbulence import IEC_CLASSES, LEVELS, Turbulence
from zetaload.errors import InputError, ZetaloadWarning
from zetaload.wind.coherence import Coherence
from zetaload.wind.formats import FORMATS, format_of, write_box
from zetaload.wind.generate import generate_box
from zetaload.wind.settings import SCALINGS, BoxGrid, Inflow
from zetaload.wind.spectra import SPECTRA, Spectrum


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--model", required=True, choices=SPECTRA, help="the spectrum, or steady for no turbulence")
    add("--wind-speed", required=True, type=float, metavar="U", help="mean speed at hub height, m/s")
    add("--zeta", type=float, metavar="Z", help="stability z/L at hub height (default 0)")
    add("--seed", type=int, default=1, metavar="N", help="counted from 1 (default 1)")
    add("-o", "--output", required=True, type=Path, metavar="FILE", help=f"ending in {' or '.join(FORMATS)}")

    add = parser.add_argument_group("grid").add_argument
    add("--grid", default="31x31", metavar="NYxNZ", help="points across and upwards (default 31x31)")
    add("--size", default="145", metavar="M", help="width and height in m, or WIDTHxHEIGHT (default 145)")
    add("--hub-height", type=float, default=90.0, metavar="M", help="the grid's centre (default 90)")
    add("--dt", type=float, default=0.05, metavar="S", help="time step (default 0.05)")
    add("--duration", type=float, default=660.0, metavar="S", help="the box's period (default 660)")

    add = parser.add_argument_group("mean profile").add_argument
    add("--profile", choices=PROFILES, help="default: power-law for iec-kaimal, else stability-log")
    add("--shear-exponent", type=float, metavar="ALPHA", help="of the power law, which it selects (default 0.14)")
    add("--roughness", type=float, metavar="M", help="fixed roughness length (default: Charnock's, for the sea)")
    add("--stable-psi", choices=STABLE_PSI, help="default: holtslag")
    add("--unstable-psi", choices=UNSTABLE_PSI, help="default: free-convection")

    add = parser.add_argument_group("turbulence").add_argument
    add("--turbulence", choices=LEVELS, help="the level; default: iec-ntm for iec-kaimal, else stability")
    add("--sigma", type=float, metavar="S", help="target standard deviation of u, m/s; selects the fixed level")
    add("--intensity", type=float, metavar="TI", help="the same as a fraction of the wind speed")
    add("--iec-class", type=str.upper, choices=IEC_CLASSES, help="selects iec-ntm (default B)")
    add("--reference-intensity", type=float, metavar="I", help="I_ref of iec-ntm or iec-offshore, as a fraction")
    add("--equivalent-wohler", type=float, metavar="M", help="raise sigma to the equivalent turbulence of exponent M")
    add("--coherence", metavar="COMPONENTS", help="the coherent components: uvw (default), u, or none")
    add("--scaling", choices=SCALINGS, default="expected", help="of the variance to sigma^2 (default expected)")


def run(arguments: argparse.Namespace) -> None:
    format_of(arguments.output)
    inflow = _inflow(arguments)
    points_y, points_z = _pair("--grid", arguments.grid, int, "31x31")
    width, height = _pair("--size", arguments.size, float, "145 or 160x145")
    if arguments.zeta and not inflow.uses_stability:
        message = "--zeta has no effect on these models; use --model holtslag-kaimal or --profile stability-log."
        warnings.warn(message, ZetaloadWarning, stacklevel=1)
    box = generate_box(
        inflow,
        BoxGrid(points_y, points_z, width, height, arguments.dt),
        hub_height=arguments.hub_height,
        duration=arguments.duration,
        wind_speed=arguments.wind_speed,
        zeta=arguments.zeta or 0.0,
        seed=arguments.seed,
    )
    write_box(box, arguments.output)
    print(
        f"{arguments.output}: {points_y} x {points_z} points, {box.duration:g} s, {box.wind_speed:g} m/s, "
        f"{inflow.profile.model} profile, target sigma_u {box.attributes['sigma_u']:.4g} m/s"
    )


def _inflow(arguments: argparse.Namespace) -> Inflow:
    is_power_law = arguments.shear_exponent is not None or arguments.model == "iec-kaimal"
    profile = arguments.profile or ("power-law" if is_power_law else "stability-log")
    layer = _given(roughness=arguments.roughness, stable_psi=arguments.stable_psi, unstable_psi=arguments.unstable_psi)
    turbulence = _turbulence(arguments)
    needs_no_layer = arguments.model == "steady" or turbulence.model in ("fixed", "iec-ntm")
    if layer and needs_no_layer and profile in ("power-law", "uniform"):
        message = f"--roughness and the psi functions have no effect on the {profile} profile; see --profile."
        warnings.warn(message, ZetaloadWarning, stacklevel=1)
    return Inflow(
        spectrum=Spectrum(arguments.model),
        profile=Profile(profile, **_given(exponent=arguments.shear_exponent)),
        turbulence=turbulence,
        coherence=_coherence(arguments.coherence or "uvw"),
        surface_layer=SurfaceLayer(**layer),
        scaling=arguments.scaling,
    )


def _turbulence(arguments: argparse.Namespace) -> Turbulence:
    keys = ("sigma", "intensity", "iec_class", "reference_intensity", "equivalent_wohler")
    given = _given(**{key: getattr(arguments, key) for key in keys})
    if arguments.model == "steady" and (arguments.turbulence or any(given.values())):
        raise InputError("Steady wind has no turbulence; leave out its level, or choose another --model.")
    if "sigma" in given or "intensity" in given:
        implied = "fixed"
    elif "iec_class" in given or "reference_intensity" in given or arguments.model == "iec-kaimal":
        implied = "iec-ntm"
    else:
        implied = "stability"
    return Turbulence(arguments.turbulence or implied, **given)


def _coherence(text: str) -> Coherence:
    letters = re.sub(r"[\s,]|^none$", "", text.lower())
    if set(letters) - set("uvw"):
        raise InputError(f"--coherence is {text!r}; give the coherent components, such as uvw or u, or none.")
    return Coherence(tuple(letters))


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _pair(flag: str, text: str, kind: type, example: str) -> tuple[Any, Any]:
    """Two numbers joined by x, or one that stands for both."""
    parts = re.split("[xX\N{MULTIPLICATION SIGN}]", text, maxsplit=1)
    try:
        return kind(parts[0]), kind(parts[-1])
    except ValueError:
        raise InputError(f"{flag} is {text!r}; write it like {example}.") from None
