"""What to tell the user of a library's run, from what it left in its MAILBOX."""

import math
import signal
from collections.abc import Iterator

import numpy as np

from zetaload.solver.builtin.library.process import Ending
from zetaload.solver.builtin.state import BLADES, Record
from zetaload.solver.builtin.state import swap as records
from zetaload.solver.builtin.state.operation import PRODUCING
from zetaload.turbine.controller import LibraryInterface

_SHOWN_LINES = 8
_FEATHERING = math.radians(60)  # far beyond any pitch of production
_PITCH_KEY = "\nServoDyn's Ptch_Cntrl is controller_interface.individual_pitch in the turbine file."
_REFUSED = {
    records.RATE_ACTUATOR: "an actuator that takes a pitch rate",
    records.BRAKE: "the shaft's brake",
    records.PITCH_OVERRIDE: "the override of its pitch",
    records.TORQUE_OVERRIDE: "the override of its torque",
}
_IGNORED = {
    "yaw": (41, 48, 102),
    "a change of the wind": range(92, 95),
    "the safety system": (98,),
    "flaps": range(120, 123),
    "a lidar": range(2501, 2601),
    "cable control": range(2601, 2801),
    "structural control": range(2801, 3001),
}


def breakdown(ending: Ending, mailbox: Record, timeout: float) -> str:
    """Return the rest of a sentence on a process that ended before its work did."""
    if ending.code is None:
        return f"hung {_when(mailbox)}: it did not return within {timeout:g} s (controller_interface.timeout)."
    if ending.code < 0:
        return f"crashed {_when(mailbox)} ({signal.strsignal(-ending.code)})."
    return f"ended its process {_when(mailbox)}, with status {ending.code}."


def last_words(ending: Ending) -> str:
    """Return the last lines that a library printed, to follow a message. They often say more than its own does."""
    lines = [" ".join(line.split()) for line in _printable(ending.output).splitlines() if line.strip()]
    return "\n  ".join(["\nIt printed last:", *lines[-_SHOWN_LINES:]]) if lines else ""


def fault(mailbox: Record, interface: LibraryInterface) -> str | None:
    """Return the rest of a sentence on why the library's last answer cannot be followed, or None if it can."""
    swap, when = mailbox.swap, _when(mailbox)
    if mailbox.outcome < 0:
        message = text(mailbox.message) or "it gave no message"
        return f"reported an error {when}: {message}{_PITCH_KEY if 'Ptch_Cntrl' in message else ''}"
    if swap[records.STATUS] == records.FINAL_CALL:
        return None
    for number, demand in _REFUSED.items():
        if swap[number] != 0:
            return f"asked {when} for {demand} (record {number} is {swap[number]:g}), which the solver does not have."
    if swap[records.CONTACTOR] not in (0, 1):
        return f"set the generator's contactor (record 35) to {swap[records.CONTACTOR]:g} {when}; it must be 0 or 1."
    each_blade = range(records.PITCH_DEMANDS, records.PITCH_DEMANDS + BLADES)
    for number in each_blade if interface.individual_pitch else [records.COLLECTIVE_DEMAND]:
        if not abs(float(swap[number])) <= math.pi:
            return f"demanded a pitch of {swap[number]:g} rad {when} (record {number}). Check its input file."
    if not math.isfinite(torque := swap[records.TORQUE_DEMAND]):
        return f"demanded a torque of {torque:g} N-m {when} (record 47). Check its input file."
    return None


def cautions(mailbox: Record, interface: LibraryInterface) -> Iterator[str]:
    """Yield the rest of a sentence for each thing that a library said, or demanded in vain, in a finished run."""
    peaks = mailbox.peaks
    if ignored := [demand for demand, numbers in _IGNORED.items() if peaks[list(numbers)].any()]:
        yield f"asked for {' and '.join(ignored)}, which the solver does not have; the loads are those without."
    each_blade, collective = peaks[records.PITCH_DEMANDS :][:BLADES].any(), peaks[records.COLLECTIVE_DEMAND] > 0
    switch = f"Set controller_interface.individual_pitch to {str(not interface.individual_pitch).lower()}."
    if interface.individual_pitch and collective and not each_blade:
        yield f"demanded only a collective pitch, which was not read. {switch}"
    if not interface.individual_pitch and (mailbox.pitch_spread > 1e-6 or (each_blade and not collective)):
        yield f"demanded a pitch for each blade, but only the collective one was read. {switch}"
    if peaks[records.PITCH_RATE_DEMAND] and not (each_blade or collective):
        yield "demanded a pitch rate (record 46) and no pitch. The solver takes angles only, so the pitch stayed at 0."
    if mailbox.open_calls:
        yield "opened the generator's contactor, so the turbine did not produce for the whole run."
    if said := [note for note in dict.fromkeys(map(text, mailbox.notes)) if note]:
        yield f"said: {' ... '.join(said)}"


def pitch_cautions(pitch: Record, machine: Record) -> Iterator[str]:
    """Yield the same for the blades' pitch in rad, given the MACHINE at the start of the run."""
    lowest, operation = machine.rotor.first_table_pitch, machine.operation
    if pitch.min(initial=lowest) < lowest:
        yield (
            f"pitched to {math.degrees(pitch.min()):.1f} degrees, but the induction is that of "
            f"{math.degrees(lowest):.1f} degrees at the least. Lower controller.minimum_pitch."
        )
    if operation.phase == PRODUCING and operation.stop_time == math.inf and pitch.max(initial=0) > _FEATHERING:
        yield "feathered the blades, so the turbine did not produce for the whole run."


def text(characters: Record) -> str:
    """Return a C string as one line."""
    return " ".join(_printable(np.asarray(characters).tobytes().partition(b"\0")[0].decode(errors="replace")).split())


def _printable(words: str) -> str:
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in words)


def _when(mailbox: Record) -> str:
    if not mailbox.crossings:
        return "while it was loaded"
    calls = {records.FIRST_CALL: "in its first call", records.FINAL_CALL: "in its final call"}
    return calls.get(mailbox.swap[records.STATUS], f"at {mailbox.swap[records.TIME]:g} s")
