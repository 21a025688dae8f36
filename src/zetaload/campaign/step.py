"""One job of the workflow: `python -m zetaload.campaign.step NAME OUTPUT [INPUT ...]`, with JSON settings on stdin.

Most jobs are short, so only the named step's module is imported. Its `run` takes the paths, then the settings.
"""

import dataclasses
import faulthandler
import importlib
import json
import sys
import time
import typing
from pathlib import Path
from typing import Any

from zetaload.campaign.run_times import cost_line
from zetaload.errors import ZetaloadError


def main(name: str, *paths: str) -> int:
    run = importlib.import_module(f"zetaload.campaign.steps.{name}").run
    hints = typing.get_type_hints(run)
    settings = {key: restore(hints[key], value) for key, value in json.load(sys.stdin).items()}
    start_up, started = time.process_time(), time.monotonic()
    try:
        run(*map(Path, paths), **settings)
    except (ZetaloadError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    print(cost_line(name, start_up, time.monotonic() - started))
    return 0


def restore(kind: Any, value: Any) -> Any:
    """Turn JSON back into the dataclasses and tuples that `kind` names. It was validated when the plan was made."""
    options = typing.get_args(kind)
    if isinstance(value, list):
        return kind(*value) if hasattr(kind, "_fields") else tuple(restore(Any, item) for item in value)
    if not isinstance(value, dict):
        return value
    if typing.get_origin(kind) is dict:
        return {key: restore(options[1], item) for key, item in value.items()}
    for option in (kind, *options):
        if isinstance(option, type) and dataclasses.is_dataclass(option):
            hints = typing.get_type_hints(option)
            return option(**{key: restore(hints[key], item) for key, item in value.items()})
    return value


if __name__ == "__main__":
    faulthandler.enable()  # a crash in compiled code would leave an empty log
    sys.exit(main(*sys.argv[1:]))
