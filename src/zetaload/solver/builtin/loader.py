"""Chooses how the kernel runs: as stored machine code, compiled by numba in this process, or as plain Python."""

import ctypes
import functools
import hashlib
import os
import subprocess
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from zetaload.core.errors import ZetaloadWarning
from zetaload.solver.builtin import native_code
from zetaload.solver.builtin.code_cache import cached
from zetaload.solver.builtin.state.machine import MACHINE

Kernel = Callable[..., Callable[[], None]]
"""Takes the arguments of `kernel.run.run_on_arrays`, and returns that call, which can be made many times."""

Part = Literal["land", "whole"]
"""Of the kernel. That for land has neither the sea nor controller libraries, and compiles sooner."""

_BUILD = "zetaload.solver.builtin.build"


@functools.cache
def load_kernel(part: Part) -> Kernel:
    """Return a kernel that has this part, and compile it first if that has not been done."""
    if native_code.JIT_DISABLED:
        from zetaload.solver.builtin.kernel.run import run_on_arrays

        return lambda *arguments: functools.partial(run_on_arrays, *arguments)
    try:
        return native_code.LinkedKernel(cached(f"kernel-{part}-{_fingerprint()}.bin", lambda: _compile(part)))
    except Exception as error:  # the internals of numba and llvmlite can fail in any way
        warnings.warn(
            f"the solver's stored machine code could not be built or loaded ({type(error).__name__}: {error}), so "
            "numba compiles the solver in every process, which can take a minute each time. To mend it, "
            "reinstall numba and llvmlite, or set ZETALOAD_CACHE to an empty folder.",
            ZetaloadWarning,
            stacklevel=2,
        )
        return _through_numba()


def _through_numba() -> Kernel:
    from zetaload.solver.builtin.kernel.run import compile_entry

    entry = compile_entry()
    function = ctypes.CFUNCTYPE(None, ctypes.c_int64, *[ctypes.c_void_p] * 6)
    return lambda task, *arrays: lambda: function(entry.address)(task, *(array.ctypes.data for array in arrays))


def _compile(part: Part) -> bytes:
    print("Compiling the solver, once for this installation.", file=sys.stderr)
    same_modules = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([sys.executable, "-P", "-m", _BUILD, part], input=b"", capture_output=True, env=same_modules)
    if done.returncode:
        last_words = done.stderr.decode(errors="replace").strip().splitlines()[-1:]
        raise RuntimeError(" ".join([f"`python -m {_BUILD}` ended with status {done.returncode}.", *last_words]))
    return done.stdout


def _fingerprint() -> str:
    here = Path(__file__).parent
    patterns = "build.py", "native_code.py", "state/*.py", "kernel/**/*.py"
    sources = sorted(path for pattern in patterns for path in here.glob(pattern))
    target = f"{native_code.platform()} {MACHINE.itemsize}"
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources)) + target.encode()).hexdigest()[:20]
