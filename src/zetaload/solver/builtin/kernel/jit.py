"""The one set of compiler options."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from zetaload.solver.builtin.native_code import PRIVATE_OPTIONS, internals_work

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {
    # NaN keeps its meaning, so that a diverging run is noticed.
    "fastmath": {"contract", "reassoc", "arcp", "nsz", "afn"},
    "error_model": "numpy",
    **(PRIVATE_OPTIONS if internals_work() else {}),
}


def inlined(function: Function) -> Function:
    """Compile a small function, which must dissolve into the loops that call it."""
    return cast(Function, numba.njit(function, forceinline=True, **_OPTIONS))


def compiled(function: Function) -> Function:
    """Compile a function that stays a call of its own. Unless told, it would take its caller's `forceinline`."""
    return cast(Function, numba.njit(function, forceinline=False, **_OPTIONS))
