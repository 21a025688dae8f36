"""The turbine file: the definition's dataclasses as YAML, key for key."""

import dataclasses
import os
import re
import typing
from pathlib import Path
from typing import Any, TypeVar

import yaml

from zetaload.core.errors import InputError, blaming
from zetaload.files.atomic import write_text
from zetaload.files.from_mapping import build
from zetaload.files.versions import FORMAT_VERSION, check_format_version
from zetaload.files.yaml import read_yaml
from zetaload.turbine.controller_library import absolute, convert_paths
from zetaload.turbine.definition import Turbine
from zetaload.turbine.tables import Table

Part = TypeVar("Part")


def read_keys(path: Path) -> dict[str, Any]:
    """The keys of a turbine or controller file, once its format_version is checked."""
    content = read_yaml(path)
    check_format_version(content.pop("format_version", None), path)
    return content


def build_part(kind: type[Part], content: dict[str, Any], source: Path) -> Part:
    """One of the definition's dataclasses, from the keys of a file."""
    with blaming(source):
        try:
            return typing.cast(Part, build(kind, content))
        except OverflowError:
            raise InputError("a number is far too large; check the exponents.") from None


def write_turbine(turbine: Turbine, path: str | Path) -> None:
    """Write the turbine file, with 9 significant digits in single values and 7 in tables."""
    keys = _plain(turbine)
    convert_paths(keys, lambda name: os.path.relpath(absolute(name), absolute(path).parent))
    first = {key: keys[key] for key in ("name", "source", "deck") if key in keys}
    content = {"format_version": FORMAT_VERSION} | first | keys
    write_text(path, yaml.dump(content, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=118))


def _plain(value: Any) -> Any:
    if isinstance(value, Table):
        return value.to_text()
    if dataclasses.is_dataclass(value):
        keys = {name: _plain(item) for name, item in vars(value).items()}
        return {name: item for name, item in keys.items() if item not in (None, [], {})}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value


class _Dumper(yaml.SafeDumper):
    """Writes tables as blocks and lists of numbers on one line."""


def _text_style(text: str) -> str | None:
    """Text that could be read as a number, or that holds unusual spaces, goes in quotes."""
    if not text.replace("\n", "").isprintable() or not re.match(r"[a-zA-Z]", text):
        return '"'
    return "|" if "\n" in text else '"' if text.lower() in ("true", "false", "null") else None


_Dumper.add_representer(
    str, lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, _text_style(text))
)
_Dumper.add_representer(
    list,
    lambda dumper, items: dumper.represent_sequence(
        "tag:yaml.org,2002:seq", items, flow_style=not any(isinstance(item, dict | str) for item in items)
    ),
)
