"""Controller libraries: ROSCO's own, and small ones that are compiled from a few lines of C."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

# R(n) is record n. Without a body it is the NREL 5 MW's torque law below rated wind, at fine pitch.
_SOURCE = """
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#define R(n) swap[(n) - 1]
void %s(float *swap, int *fail, char *input, char *output, char *message) {
    R(47) = 2.332287f * R(20) * R(20);
    %s
}
"""


@pytest.fixture(scope="session")
def rosco_library(tmp_path_factory):
    """The path of ROSCO's libdiscon.so, unpacked from its wheel with what it needs and the NREL 5 MW's example."""
    if not (wheel := os.environ.get("ROSCO_WHEEL")) or sys.platform != "linux":
        pytest.skip("on Linux, set ROSCO_WHEEL to the file from `pip download --no-deps rosco==2.10.6`")
    folder = tmp_path_factory.mktemp("rosco-library")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder, [name for name in archive.namelist() if ".so" in name or "Cases/NREL-5MW/" in name])
    return folder / "rosco/lib/libdiscon.so"


@pytest.fixture
def compile_library(tmp_path):
    """A function from the body of DISCON to the path of its library."""
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")

    def compile_library(body="", name="maker.so", procedure="DISCON"):
        command = ["cc", "-shared", "-fPIC", "-w", "-x", "c", "-", "-o", tmp_path / name, "-lm"]
        subprocess.run(command, input=_SOURCE % (procedure, body), text=True, check=True)
        return tmp_path / name

    return compile_library
