"""The sea states that a campaign simulates at each wind speed."""

import glob
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from zetaload import __version__
from zetaload.campaign.plan.fingerprints import file_digest, fingerprint
from zetaload.campaign.sea.settings import Sea
from zetaload.core.errors import InputError, recorded_warnings, warn
from zetaload.files.atomic import write_text
from zetaload.files.versions import FORMAT_VERSION
from zetaload.solver.sea import SeaState
from zetaload.turbine.definition import Turbine
from zetaload.turbine.wamit import SUFFIXES

Bins = Mapping[float, tuple[float, float]]


class SeaStates(NamedTuple):
    """The sea states of a campaign, and what stands beside its result about them."""

    by_speed: Mapping[float, tuple[tuple[SeaState, float], ...]]
    """Each state with its share of that wind speed's time."""
    files: tuple[Path, ...]
    """Those that were read."""
    description: str
    assumed: tuple[str, ...]
    """Each is a label, a colon and a text."""


def sea_states(sea: Sea, turbine: Turbine, speed_bins: Bins, cache: Path | None = None) -> SeaStates:
    """Return the sea states for each wind speed, given the edges of its bin in m/s.

    Lumped states are kept in the folder `cache`, since every job on a cluster asks for them again.
    """
    if not sea.is_lumped:
        by_speed = {speed: ((sea.at(speed), 1.0),) for speed in speed_bins}
        return SeaStates(by_speed, (), "one JONSWAP sea for each wind speed, from the config", ())
    files = _files(sea)
    stored = cache / f"sea-{_key(sea, files, turbine, speed_bins)}.json" if cache else None
    found = _read(stored) or _lump(sea, files, turbine, speed_bins, stored)
    for message in found["warnings"]:
        warn(message)
    states = [tuple((SeaState.from_label(label), share) for label, share in one) for one in found["states"]]
    source = f"the {'record' if sea.record else 'scatter table'} {Path(sea.record or sea.scatter or '').name}"
    assumed = tuple(f"Sea: {note}" for note in found["notes"])
    return SeaStates(dict(zip(speed_bins, states, strict=True)), files, f"{source}, {found['description']}", assumed)


def _files(sea: Sea) -> tuple[Path, ...]:
    path = Path(sea.record or sea.scatter or "").expanduser()
    joined = glob.glob(glob.escape(str(path)).replace("[*]", "*")) if sea.record else []  # noqa: PTH207
    files = (path,) if path.is_file() else tuple(file for file in sorted(map(Path, joined)) if file.is_file())
    if not files:
        raise InputError(f"{path} does not exist or is not a file; check the path.")
    return files


def _key(sea: Sea, files: tuple[Path, ...], turbine: Turbine, speed_bins: Bins) -> str:
    coefficients = [Path(turbine.floater.wamit + suffix) for suffix in SUFFIXES] if turbine.floater else []
    parts = turbine.monopile, turbine.floater, turbine.tower, turbine.nacelle, turbine.rotor
    structure = json.dumps([part and asdict(part) for part in parts], default=list)
    digests = [file_digest(file) for file in (*files, *coefficients)]
    return fingerprint(__version__, asdict(sea), digests, structure, list(speed_bins.items()))


def _read(stored: Path | None) -> Any:
    with suppress(OSError, ValueError):
        return stored and json.loads(stored.read_text(encoding="utf-8"))
    return None


def _lump(sea: Sea, files: tuple[Path, ...], turbine: Turbine, speed_bins: Bins, stored: Path | None) -> Any:
    from zetaload.campaign.sea.from_file import lump_file  # pandas, which would double a job's start-up

    with recorded_warnings() as warnings:
        lumped = lump_file(sea, files, turbine, speed_bins)
    found = {
        "format_version": FORMAT_VERSION,
        "states": [[(state.label, share) for state, share in one] for one in lumped.states],
        "description": lumped.description,
        "notes": lumped.notes,
        "warnings": warnings,
    }
    if stored:
        with suppress(OSError):
            write_text(stored, json.dumps(found))
    return found
