from dataclasses import replace

import pytest

from zetaload.solver.builtin.run import simulate
from zetaload.turbine.controller import LibraryInterface


@pytest.fixture
def with_library(nrel5mw, compile_library):
    """The NREL 5 MW, or another turbine, under a library with this body."""

    def with_library(body="", turbine=nrel5mw, **interface):
        library = str(compile_library(body))
        return replace(turbine, controller_library=library, controller_interface=LibraryInterface(**interface))

    return with_library


@pytest.fixture
def run(with_library, steady_box):
    """The channels of 4 s at 8 m/s under a library with this body."""
    return lambda body="", **interface: simulate(steady_box(8, duration=4), with_library(body, **interface)).channels
