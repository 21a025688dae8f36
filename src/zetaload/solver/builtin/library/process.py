"""Work in a forked process, which may crash, exit or hang without harm to this one.

A fork costs milliseconds and inherits the machine, the wind and the compiled kernel. A new interpreter would cost more
than the run. The child uses neither Python's threads nor their locks, so threads of the parent do not hinder it.
"""

import ctypes
import faulthandler
import mmap
import os
import select
import signal
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import numpy as np
from numpy.typing import NDArray

_POLL = 0.2  # s
_KEPT_BYTES = 4000
_SET_PARENT_DEATH_SIGNAL, _UNBUFFERED = 1, 2  # of Linux's prctl and of setvbuf


class Ending(NamedTuple):
    """How the process ended."""

    code: int | None
    """Its exit status, less than 0 for a signal, or None if it hung and was killed."""
    output: str
    """The end of what it printed."""


def shared_array(count: int, kind: Any) -> NDArray[Any]:
    """Return zeros whose changes in a forked process show in this one."""
    return np.frombuffer(mmap.mmap(-1, count * np.dtype(kind).itemsize), kind)


def run_forked(work: Callable[[], None], folder: Path, progress: Callable[[], object], timeout: float) -> Ending:
    """Do the work in a process that runs in `folder`. Kill it if `progress()` stays the same for `timeout` seconds."""
    reader, writer = os.pipe()
    with open(reader, "rb", buffering=0) as printed:  # noqa: PTH123 (a descriptor)
        try:
            with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of threads; see above
                child = os.fork()
            if child == 0:
                _work_and_exit(work, folder, writer)
        finally:
            os.close(writer)
        ending = None
        try:
            ending = _watch(child, printed.fileno(), progress, timeout)
            return ending
        finally:
            if ending is None or ending.code is None:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _watch(child: int, printed: int, progress: Callable[[], object], timeout: float) -> Ending:
    output, reached, stalled, code = b"", progress(), 0.0, None
    waiting = select.poll()
    waiting.register(printed, select.POLLIN)
    while stalled < timeout:
        began = time.monotonic()
        more = os.read(printed, 1 << 20) if waiting.poll(0 if code is not None else 1000 * _POLL) else b""
        output = (output + more)[-_KEPT_BYTES:]
        if code is not None:
            break
        ended, status = os.waitpid(child, os.WNOHANG)
        if ended:
            code, stalled = os.waitstatus_to_exitcode(status), 0.0
            continue
        if not more:
            time.sleep(0.001)  # the pipe closes a moment before the process ends
        # A job that was suspended for a while has not hung, so one wait counts for little more than its due.
        stalled = stalled + min(time.monotonic() - began, 2 * _POLL) if progress() == reached else 0.0
        reached = progress()
    return Ending(code, output.decode(errors="replace"))


def _work_and_exit(work: Callable[[], None], folder: Path, output: int) -> NoReturn:
    """Never return into the parent's code, nor run its handlers at exit."""
    try:
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(output, 1)
        os.dup2(output, 2)
        os.chdir(folder)
        _detach()
        work()
        os._exit(0)
    except BaseException as error:
        os.write(2, f"{error}\n".encode(errors="replace"))
    finally:
        os._exit(1)


def _detach() -> None:
    """Drop the parent's handlers, print at once so that a crash loses no words, and do not outlive the parent."""
    import resource  # which Windows lacks

    faulthandler.disable()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    os.environ["GFORTRAN_UNBUFFERED_PRECONNECTED"] = "y"
    if sys.platform == "linux":
        system = ctypes.CDLL(None)
        system.prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
        system.setvbuf(ctypes.c_void_p.in_dll(system, "stdout"), None, _UNBUFFERED, 0)
        if hasattr(system, "on_exit"):  # a library's exit() must not let HDF5 flush the parent's open files
            system.on_exit(system._exit, None)
