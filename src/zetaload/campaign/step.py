"""One job of the workflow: `python -m zetaload.campaign.step NAME OUTPUT [INPUT ...]`, with JSON settings on stdin.

Most jobs are short, so only the named step's module is imported. Its `run` takes the paths, then the settings.
"""

import faulthandler
import importlib
import json
import sys
import time
import typing
from pathlib import Path

from zetaload.campaign.run_times import cost_line
from zetaload.errors import ZetaloadError
from zetaload.files.plain import build


def main(name: str, *paths: str) -> int:
    run = importlib.import_module(f"zetaload.campaign.steps.{name}").run
    hints = typing.get_type_hints(run)
    settings = {key: build(hints[key], value, key) for key, value in json.load(sys.stdin).items()}
    start_up, started = time.process_time(), time.monotonic()
    try:
        run(*map(Path, paths), **settings)
    except (ZetaloadError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    print(cost_line(name, start_up, time.monotonic() - started))
    return 0


if __name__ == "__main__":
    faulthandler.enable()  # a crash in compiled code would leave an empty log
    sys.exit(main(*sys.argv[1:]))
