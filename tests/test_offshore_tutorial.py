"""The offshore tutorial's commands, run as they are written, but without drawing the figures."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

MUDLINE = r"(ReactM[XY]ss) .* iec +([\d.e+]+)"


@pytest.mark.slow
def test_the_offshore_tutorial_runs_as_written(checkout, shared, tmp_path):
    if not (wheel := os.environ.get("ROSCO_WHEEL")):
        pytest.skip("set ROSCO_WHEEL to the file from `pip download --no-deps rosco==2.10.6`")
    page = (checkout / "docs/offshore-tutorial.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    as_command = {"sh": str, "yaml": lambda text: f"printf %s {shlex.quote(text)} > {text.split()[1]}\n"}
    first, *others = (as_command[kind](text) for kind, text in blocks if kind in as_command)
    gather = shlex.join(["ln", "-s", wheel, str(shared / "mast/46022h2018.txt"), "."])
    script = "\n".join([first, gather, *others]).replace("zetaload run", "zetaload run results/summary.txt")
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=os.environ | path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr

    printed = done.stdout + (tmp_path / "offshore-study/results/summary.txt").read_text(encoding="utf-8")
    quoted = [line for kind, text in blocks if kind == "text" for line in text.splitlines()]
    assert [line for line in quoted if line not in printed and not re.match(MUDLINE, line)] == []
    found, expected = ({name: float(load) for name, load in re.findall(MUDLINE, text)} for text in (printed, page))
    assert len(expected) == 2
    assert found == pytest.approx(expected, rel=0.02)
