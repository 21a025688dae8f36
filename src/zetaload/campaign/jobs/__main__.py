"""One job of the workflow: `python -m zetaload.campaign.jobs MODULE OUTPUT [INPUT ...]`, with JSON settings on stdin.

Most jobs are short, so only the module under `zetaload` is imported. Its `run` takes the paths, then the settings.
"""

import faulthandler
import gc
import importlib
import json
import sys
import time
import typing
from pathlib import Path

from zetaload.campaign.jobs.run_times import cost_line
from zetaload.core.errors import ZetaloadError
from zetaload.files.from_mapping import build


def main(module: str, *paths: str) -> int:
    # What the imports make lives as long as the job. Searching it for garbage is a tenth of a start and an exit.
    gc.disable()
    run = importlib.import_module(f"zetaload.{module}").run
    gc.freeze()
    gc.enable()
    hints = typing.get_type_hints(run)
    settings = {key: build(hints[key], value, key) for key, value in json.load(sys.stdin).items()}
    start_up, started = time.process_time(), time.monotonic()
    try:
        run(*map(Path, paths), **settings)
    except (ZetaloadError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    print(cost_line(module.rpartition(".")[2], start_up, time.monotonic() - started))
    return 0


if __name__ == "__main__":
    faulthandler.enable()  # a crash in compiled code would leave an empty log
    # pyfftw imports this if it can, for an interface that we do not use. That costs more than three cases.
    sys.modules["scipy.fftpack"] = None  # type: ignore[assignment]
    sys.exit(main(*sys.argv[1:]))
