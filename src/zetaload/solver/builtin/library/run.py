"""A run under the turbine's controller, which is a library if it has one."""

import ctypes
import hashlib
import math
import os
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np

from zetaload.core.errors import InputError, SimulationError, warn
from zetaload.solver.builtin.library.process import run_forked, shared_array
from zetaload.solver.builtin.library.verdict import breakdown, cautions, fault, last_words, pitch_cautions, text
from zetaload.solver.builtin.native_code import call_procedure
from zetaload.solver.builtin.setup.machine import Machine
from zetaload.solver.builtin.state import BLADES, Record
from zetaload.solver.builtin.state import swap as records
from zetaload.solver.builtin.state.machine import SAMPLE
from zetaload.solver.builtin.state.swap import ARGUMENTS, MAILBOX
from zetaload.turbine.controller import TORQUE_TABLE_RECORD, LibraryInterface
from zetaload.turbine.controller_library import (
    absolute,
    input_files,
    interface_of,
    library_files,
    loadable_library,
    working_folder,
)
from zetaload.turbine.definition import Turbine
from zetaload.turbine.named_files import copy_files, under

_SHORTEST_STEP = 0.001  # s
_OUTPUT_NAME = b"./zetaload.SrvD"
_NO_INPUT = "\nIt was given no input file. If it needs one, add --controller-input or the key controller_input."
_RUNNING, _UNLOADABLE = -1, -2  # in place of the number of samples


def march(machine: Machine, turbine: Turbine, count: int) -> Record:
    """Return SAMPLE records from time 0 on, under the turbine's controller: fewer than `count` if the run diverges.

    A library runs in another process, so the machine then stays at its start, but for a time step that may be shorter.
    """
    if not turbine.controller_library:
        return machine.march(count)
    run = _LibraryRun(machine, turbine, count)
    with tempfile.TemporaryDirectory(prefix="zetaload-controller-", ignore_cleanup_errors=True) as private:
        folder = under(Path(private), working_folder(turbine))
        folder.mkdir(parents=True, exist_ok=True)
        copy_files(input_files(turbine), Path(private))
        return run.samples(folder)


def library_attributes(turbine: Turbine) -> dict[str, str]:
    """Return what a file of loads says of the library: its name, a digest of it and its inputs, and what is assumed."""
    if not (files := library_files(turbine)):
        return {}
    digest = hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:16]
    assumed = {"assumed_start": turbine.controller.assumed} if turbine.controller.assumed else {}
    return {"controller_library": files[0].name, "controller_digest": digest, **assumed}


class _LibraryRun:
    """One instance of a library, and the memory that its process shares with this one."""

    def __init__(self, machine: Machine, turbine: Turbine, count: int) -> None:
        self._machine, self._interface, self._library = machine, interface_of(turbine), loadable_library(turbine)
        self._samples, self._done = shared_array(count, SAMPLE), shared_array(1, np.int64)
        self._memory = shared_array(1, MAILBOX)
        self._mailbox = self._memory.view(np.recarray)[0]
        self._done[0], self._has_input = _RUNNING, bool(turbine.controller_input)
        _fit_time_step(machine, self._interface.interval)
        _fill_mailbox(self._mailbox, machine.record, turbine)

    def samples(self, folder: Path) -> Record:
        """Run in this folder. Raise if the library fails, and warn of what it says or demands in vain."""
        mailbox, interface, subject = self._mailbox, self._interface, f"the controller library {self._library.name}"
        ending = run_forked(self._work, folder, self._progress, interface.timeout)
        if self._done[0] == _UNLOADABLE:
            raise InputError(f"{subject} {text(mailbox.message)}")
        failure = breakdown(ending, mailbox, interface.timeout) if self._done[0] == _RUNNING else None
        if failure := failure or fault(mailbox, interface):
            hint = "" if self._has_input or mailbox.crossings > 2 else _NO_INPUT
            raise SimulationError(f"{subject} {failure}{last_words(ending)}{hint}")
        samples = self._samples[: self._done[0]].copy()
        for caution in (*cautions(mailbox, interface), *pitch_cautions(samples["pitch"], self._machine.record)):
            warn(f"{subject} {caution}")
        return samples

    def _progress(self) -> object:
        """Only time inside the library counts as a stall: it is not called while a turbine idles."""
        crossings = int(self._mailbox.crossings)
        return crossings if crossings % 2 or self._mailbox.loading else object()

    def _work(self) -> None:
        """Run in the forked process."""
        link, mailbox = self._machine.record.control.library, self._mailbox
        link.mailbox = self._memory.ctypes.data
        self._machine.copy().march(1)  # which reads the sensors for the first call
        mailbox.loading = True
        try:
            link.procedure = _load(self._library, self._interface.procedure)
        except InputError as error:
            _set_text(mailbox.message, str(error).encode(errors="replace"))
            self._done[0] = _UNLOADABLE
            return
        mailbox.loading = False
        samples = self._machine.march(self._samples.size)
        if mailbox.crossings and not link.failed:
            mailbox.swap[records.STATUS], mailbox.outcome = records.FINAL_CALL, 0
            mailbox.crossings += 1
            call_procedure(int(link.procedure), *(int(link.mailbox) + offset for offset in ARGUMENTS))
        self._samples[: samples.size], self._done[0] = samples, samples.size


def _load(library: Path, procedure: str) -> int:
    """Return the procedure's address. The library is loaded where it lies, so that it finds those that it needs."""
    try:
        loaded = ctypes.CDLL(str(library))
    except OSError as error:
        raise InputError(
            f"cannot be loaded: {error}. Name it where it was installed, beside the libraries that it needs, or build "
            "it on this machine."
        ) from None
    try:
        return ctypes.cast(loaded[procedure], ctypes.c_void_p).value or 0
    except AttributeError:
        raise InputError(
            f"has no procedure {procedure}. Set controller_interface.procedure to its name, in which case matters."
        ) from None


def _fit_time_step(machine: Machine, interval: float | None) -> None:
    """Shorten the time step as little as makes both the library's interval and the output step whole numbers of it."""
    if interval is None:
        return
    record = machine.record
    output_step = record.time_step * record.steps_per_sample
    ratio = Fraction(interval / output_step).limit_denominator(round(output_step / _SHORTEST_STEP))
    if not math.isclose(ratio, interval / output_step, rel_tol=1e-6):
        raise InputError(
            f"no time step of {_SHORTEST_STEP:g} s or more divides both controller_interface.interval ({interval:g} s) "
            f"and output_step ({output_step:g} s); make output_step a multiple of the interval."
        )
    record.steps_per_sample = ratio.denominator * math.ceil(record.steps_per_sample / ratio.denominator)
    record.time_step = output_step / record.steps_per_sample
    machine.divide_time_step(1)


def _fill_mailbox(mailbox: Record, machine: Record, turbine: Turbine) -> None:
    """Fill what stays the same through a run, in the MAILBOX and in the MACHINE's LIBRARY."""
    interface, link = interface_of(turbine), machine.control.library
    link.steps_per_call = round((interface.interval or machine.time_step) / machine.time_step)
    link.individual, link.ramp = interface.individual_pitch, interface.ramp
    link.pitch_cutoff, link.north = 2 * math.pi * (interface.pitch_cutoff or 0), math.radians(interface.north)
    given = turbine.controller_input
    input_name = os.fsencode(f"./{os.path.relpath(absolute(given), working_folder(turbine)) if given else 'DISCON.IN'}")
    _set_text(mailbox.input_name, input_name)
    _set_text(mailbox.output_name, _OUTPUT_NAME)
    constants = _constants(interface, machine, input_name)
    count = mailbox.constant_count = len(constants)
    mailbox.constant_records[:count], mailbox.constants[:count] = list(constants), list(constants.values())
    mailbox.swap[records.CONTACTOR] = 1


def _constants(interface: LibraryInterface, machine: Record, input_name: bytes) -> dict[int, float]:
    """Return the records that ServoDyn sets to the same value before each call."""
    given = {int(number): value for number, value in interface.records.items()}
    return given | {
        **dict.fromkeys((12, 29, 98, 117), 0),  # pitch rate, yaw by torque, safety system and state
        records.INTERVAL: machine.control.library.steps_per_call * machine.time_step,
        records.INDIVIDUAL_PITCH: interface.individual_pitch,
        49: records.MESSAGE_BYTES,
        50: len(input_name) + 1,  # the lengths count the closing zero
        51: len(_OUTPUT_NAME) + 1,
        61: BLADES,
        62: 300,  # room for logged values
        63: TORQUE_TABLE_RECORD + 2 * given.get(records.TORQUE_TABLE_ROWS, 0),  # and where it starts
        64: records.NAME_BYTES,
        66: records.PLATFORM_MOTION,
        95: machine.rotor.air_density,
        96: machine.grid.wind_speed,
        129: records.RECORDS,
        1000: 1.0,  # the version of the extended interface
    }


def _set_text(characters: Record, words: bytes) -> None:
    fitting = words[: characters.size - 1] + b"\0"
    characters[: len(fitting)] = np.frombuffer(fitting, np.uint8)
