"""`zetaload import-turbine`."""

import argparse
import os
from pathlib import Path

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError, ZetaloadError, warn
from zetaload.report.plots.style import save
from zetaload.report.plots.turbine import CURVE_LABELS, draw_turbine, harmonic_bands
from zetaload.solver.builtin.characteristics import SteadyCurves, natural_frequencies, steady_curves
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.water.support_modes import first_mode
from zetaload.turbine.controller_library import describe_control
from zetaload.turbine.deck_notes import DeckNotes, how_to_set
from zetaload.turbine.definition import Turbine
from zetaload.turbine.floater import Floater
from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.library import load_controller, load_turbine
from zetaload.turbine.monopile import Monopile
from zetaload.turbine.storage import write_turbine

_SEA = "  - the deck's waves are not kept: give `sea` in the config, or --hs and --tp to `zetaload simulate`"
_WIND_SPEEDS = (*range(4, 14), *range(14, 25, 2))  # m/s; closer up to rated wind, where the curves bend


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("deck", metavar="DECK.fst", help="the main file of a deck for OpenFAST or FAST 8")
    parser.add_argument(
        "--controller",
        metavar="FILE",
        help="the controller's constants, or a turbine to take them from (default: the deck's ROSCO parameter file)",
    )
    parser.add_argument(
        "--fixed-base", action="store_true", help="clamp the tower at its base, without the deck's monopile or floater"
    )
    parser.add_argument(
        "-o", "--output", required=True, metavar="TURBINE.yaml", help="its curves are drawn to TURBINE-curves.png"
    )


def run(arguments: argparse.Namespace) -> None:
    output = Path(arguments.output).absolute()
    if output.suffix.lower() == ".fst":
        raise InputError(f"{arguments.output}: a turbine file is YAML, not a deck; end the name in .yaml.")
    controller = load_controller(arguments.controller) if arguments.controller else None
    write_turbine(import_deck(arguments.deck, controller, fixed_base=arguments.fixed_base), output)
    turbine = load_turbine(output)
    print(f"Wrote {arguments.output}: rotor radius {turbine.rotor_radius:g} m, hub height {turbine.hub_height:g} m.")
    print("", *_describe_support(turbine), describe_control(turbine), sep="\n")
    picture = Path(arguments.output).with_name(f"{output.stem}-curves.png")
    picture.unlink(missing_ok=True)  # that of an earlier import must not pass for this one's
    try:
        _show_characteristics(turbine, picture)
    except (ZetaloadError, ArithmeticError, ValueError) as error:
        warn(f"the turbine's curves and frequencies cannot be computed, so a run may fail too: {error}")
    _print_notes(turbine.deck)


def _describe_support(turbine: Turbine) -> list[str]:
    if turbine.monopile:
        return _describe_monopile(turbine.monopile)
    if turbine.floater:
        return _describe_floater(turbine.floater)
    return [f"The tower is clamped at its base, at a height of {turbine.tower.base_height:g} m, and feels no waves."]


def _describe_monopile(pile: Monopile) -> list[str]:
    sections, soil, tonnes = pile.sections, pile.soil, sum(point.mass for point in pile.masses) / 1e3
    foot = "clamped at the mudline, without soil"
    if soil:
        foot = f"on soil springs at the mudline: lateral {soil.lateral:.3g} N/m, rocking {soil.rocking:.3g} N m/rad"
    return [
        f"The support is a monopile in {pile.water_depth:.4g} m of water, up to {sections.height[-1]:g} m above it:",
        f"  - {_span(sections.diameter)} m wide, with a wall of {_span(1e3 * sections.thickness)} mm, "
        f"{'flooded' if pile.flooded else 'empty'}, and {tonnes:.0f} t in point masses",
        f"  - {foot}",
        f"  - Cd {pile.drag_coefficient:g}, Ca {pile.added_mass_coefficient:g}, Cp {pile.pressure_coefficient:g}; "
        f"{'with' if pile.maccamy_fuchs else 'without'} MacCamy-Fuchs; stretching: {pile.stretching}",
        _SEA,
    ]


def _describe_floater(floater: Floater) -> list[str]:
    added = [name for name in ("added_stiffness", "linear_damping", "quadratic_damping") if getattr(floater, name)]
    return [
        f"The support is a floater on {len(floater.lines)} catenary lines, in {floater.water_depth:g} m of water:",
        f"  - {floater.mass / 1e3:.0f} t with its ballast, centred at {floater.centre_of_mass[2]:.2f} m; "
        f"it displaces {floater.displaced_volume:.0f} m3",
        f"  - drag on {len(floater.members)} members and {len(floater.heave_plates)} heave plates; "
        f"added matrices: {', '.join(added) or 'none'}",
        f"  - the turbine file refers to the deck's {os.path.relpath(floater.wamit)}.1, .3 and .hst; keep them",
        f"  - assumed: a transient of {floater.transient:g} s, about two periods of surge",
        _SEA,
    ]


def _span(values: Floats) -> str:
    return " to ".join(dict.fromkeys(f"{value:.3g}" for value in (values.min(), values.max())))


def _show_characteristics(turbine: Turbine, picture: Path) -> None:
    settings = BuiltinSettings(**turbine.deck.settings)
    curves, frequencies = steady_curves(turbine, _WIND_SPEEDS, settings), natural_frequencies(turbine)
    conditions = f"in steady, uniform wind, with the deck's switches and air density ({settings.air_density:g} kg/m3)"
    print(f"\nThe turbine {conditions}:")
    print(*(f"{label:>18}" for label in ("wind (m/s)", *CURVE_LABELS.values())))
    for row in zip(curves.wind_speed, *(getattr(curves, name) for name in CURVE_LABELS), strict=True):
        print(*(f"{value:z18.{digits}f}" for value, digits in zip(row, (0, 0, 0, 2, 1), strict=True)))
    _print_frequencies(frequencies, harmonic_bands(curves))
    if turbine.monopile:
        print(f"The first mode has {100 * first_mode(turbine).damping:.2f} % of critical damping from tower and pile.")
        print("That decides the loads of idling in waves. To add the soil's, set `damping` under `monopile`.")
    save(draw_turbine(f"{turbine.name}\n{conditions}", curves, frequencies), picture)
    print(f"Drawn in {picture}.")
    _warn_of_odd_curves(turbine, curves)


def _print_frequencies(frequencies: dict[str, float], bands: dict[str, tuple[float, float]]) -> None:
    ranges = "".join(f"; {name} is {low:.3f} to {high:.3f} Hz" for name, (low, high) in bands.items())
    print(f"\nNatural frequencies at rest{ranges}:")
    for mode, hertz in frequencies.items():
        print(f"  {mode:<18}{hertz:7.3f} Hz", *(_closeness(hertz, *band, name) for name, band in bands.items()), sep="")


def _closeness(hertz: float, low: float, high: float, name: str) -> str:
    if low <= hertz <= high:
        return f"  within {name}"
    return f"  less than 10 % from {name}" if 0.9 * low < hertz < 1.1 * high else ""


def _warn_of_odd_curves(turbine: Turbine, curves: SteadyCurves) -> None:
    rated = turbine.controller.rated_power * turbine.drivetrain.generator_efficiency / 1e3
    if diverged := [f"{speed:g}" for speed in curves.wind_speed[np.isnan(curves.power)]]:
        warn(f"the run diverges at {', '.join(diverged)} m/s; check the stiffnesses and the controller's gains.")
    elif not turbine.controller_library and not np.isclose(curves.power[-1], rated, rtol=0.05):
        warn(
            f"the turbine gives {curves.power[-1]:.0f} kW at {curves.wind_speed[-1]:g} m/s, not its controller's "
            f"{rated:.0f} kW; check that the controller is this rotor's."
        )


def _print_notes(notes: DeckNotes) -> None:
    if notes.differences:
        print(
            "\nWhat the deck has and a run of the built-in solver does not represent (kept under `deck` in the file):"
        )
        print(*(f"  - {difference}" for difference in notes.differences), sep="\n")
    if notes.settings:
        print(how_to_set(notes.settings))
