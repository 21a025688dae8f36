"""Count the cycles of a user's result files, several at a time."""

import pickle
import zlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple, cast

import numpy as np

from zetaload.campaign.jobs.count_cycles import count_run
from zetaload.campaign.own_results.settings import Settings
from zetaload.campaign.summary.counts import Counts
from zetaload.core.errors import InputError, recorded_warnings, warn
from zetaload.fatigue.kept import RunCycles
from zetaload.fatigue.series import Measures, Statistics
from zetaload.fatigue.units import conversion
from zetaload.solver.load_files import read_loads
from zetaload.solver.loads import Loads, stated_transient

_FEWEST_FILES_FOR_A_PROCESS = 8
_FILES_AT_ONCE = 4
_MOST_PROBLEMS = 10


class FileCounts(NamedTuple):
    counts: Counts
    """With one row and one column. It does not say which case the file is."""
    units: dict[str, str]
    """By series."""
    seconds: float
    """The time that is counted."""
    transient: float
    warnings: list[str]


def count_files(
    files: Sequence[tuple[Path, Settings]], cores: int, show: Callable[[int, int], None]
) -> list[FileCounts]:
    """Return each file's counts, in the units of the first. `show` is told how many of how many files are done."""
    show(0, len(files))
    # The first goes alone: a channel that no file has is then one message, and comes at once.
    counts, problems = [count_file(*files[0])], []
    show(1, len(files))
    count = partial(_counts_or_refusal, units=counts[0].units)
    for done, found in enumerate(_in_parallel(count, files[1:], cores), start=2):
        show(done, len(files))
        if isinstance(found, str):
            problems.append(found)
        else:
            counts.append(found)
    if problems:
        lines = [f"{len(problems)} of the {len(files)} files cannot be used:", *problems[:_MOST_PROBLEMS]]
        raise InputError("\n".join(lines))
    return counts


def count_file(path: Path, settings: Settings, units: dict[str, str] | None = None) -> FileCounts:
    """Return the DELs, statistics and cycles of one file, converted to `units` if they are given."""
    fatigue, motions = settings.fatigue, settings.motions or ()
    with recorded_warnings() as warnings:
        loads = read_loads(path, [*(channel.series for channel in fatigue.channels.values()), *motions])
        units = units or loads.units
        series = {name: loads.channels[name] * _factor(loads.units[name], units[name], name, path) for name in units}
    skip = stated_transient(loads, path) if settings.transient is None else settings.transient
    counting = fatigue.channels, fatigue.counting["roses"], motions, skip, fatigue.half_cycle_weight
    run = count_run(Loads(loads.time, series, units), str(path), *counting)
    short = [message.replace(str(path), path.name) for message in warnings]  # a summary holds no absolute path
    counts = Counts(
        "",
        np.nan,
        np.full(1, np.nan),
        list(fatigue.channels),
        units=[units[channel.series] for channel in fatigue.channels.values()],
        measures=dict(zip(Measures._fields, run.measures[:, None, None], strict=True)),
        motion_units=[units[name] for name in motions],
        motions=dict(zip(Statistics._fields, run.motions[:, None, None], strict=True)),
        cycles=partial(_unpacked, zlib.compress(pickle.dumps(run.cycles), level=1)),
    )
    return FileCounts(counts, units, run.cycles.seconds, skip, short)


def _unpacked(packed: bytes, _row: int, _column: int) -> RunCycles:
    """The cycles of all files wait in memory for the summary, and so are held compressed."""
    return cast(RunCycles, pickle.loads(zlib.decompress(packed)))


def _counts_or_refusal(file: tuple[Path, Settings], units: dict[str, str]) -> FileCounts | str:
    try:
        return count_file(*file, units)
    except InputError as error:
        return str(error)


def _in_parallel(
    count: Callable[[tuple[Path, Settings]], FileCounts | str], files: Sequence[tuple[Path, Settings]], cores: int
) -> Iterator[FileCounts | str]:
    processes = min(cores, len(files) // _FEWEST_FILES_FOR_A_PROCESS)
    if processes < 2:
        yield from map(count, files)
        return
    with ProcessPoolExecutor(processes) as pool:
        yield from pool.map(count, files, chunksize=_FILES_AT_ONCE)


def _factor(unit: str, wanted: str, channel: str, path: Path) -> float:
    """Return what turns values in `unit` into `wanted`. Only spellings and prefixes, as in N-m and kNm, may differ."""
    factor = conversion(unit, wanted)
    if factor is None:
        raise InputError(
            f"{path}: {channel} is in {unit or 'no stated unit'}, but in the first file in "
            f"{wanted or 'no stated unit'}; give all files one unit."
        )
    if factor != 1:
        warn(f"{path}: {channel} is converted from {unit} to {wanted}, the unit of the first file.")
    return factor
