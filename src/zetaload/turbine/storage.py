"""The turbine file: the definition's dataclasses as YAML, key for key."""

import dataclasses
import math
import types
import typing
from pathlib import Path
from typing import Any, TypeVar

import yaml

from zetaload.errors import InputError
from zetaload.files.atomic import write_text
from zetaload.files.versions import FORMAT_VERSION, check_format_version
from zetaload.files.yaml import read_yaml
from zetaload.turbine.definition import Turbine
from zetaload.turbine.tables import Table

Part = TypeVar("Part")

_SCALARS = {float: "a number", int: "a whole number", bool: "true or false", str: "text"}


def read_keys(path: Path) -> dict[str, Any]:
    content = read_yaml(path)
    check_format_version(content.pop("format_version", None), path)
    return content


def build_part(kind: type[Part], content: dict[str, Any], source: Path) -> Part:
    """One of the definition's dataclasses, from the keys of a file."""
    try:
        return typing.cast(Part, _build(kind, content, ""))
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def write_turbine(turbine: Turbine, path: str | Path) -> None:
    content = {"format_version": FORMAT_VERSION, "name": turbine.name, "source": turbine.source} | _plain(turbine)
    write_text(path, yaml.dump(content, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=118))


def _build(kind: Any, value: Any, key: str) -> Any:
    if isinstance(kind, types.UnionType):
        return None if value is None else _build(typing.get_args(kind)[0], value, key)
    if typing.get_origin(kind) is tuple:
        if not isinstance(value, list):
            raise InputError(f"{key} must be a list.")
        return tuple(_build(typing.get_args(kind)[0], item, f"{key}[{n}]") for n, item in enumerate(value, 1))
    if kind in _SCALARS:
        return _scalar(kind, value, key)
    arguments = {} if issubclass(kind, Table) else _arguments(kind, value, key)
    try:
        return kind.from_text(str(value)) if issubclass(kind, Table) else kind(**arguments)
    except InputError as error:
        raise InputError(f"{key}: {error}" if key else str(error)) from None


def _scalar(kind: type, value: Any, key: str) -> Any:
    number = isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)
    fits = {float: number, int: number and value == int(value), bool: isinstance(value, bool)}
    if not fits.get(kind, number or isinstance(value, str)):
        raise InputError(f"{key} is {value!r}; give {_SCALARS[kind]}.")
    return kind(value)


def _arguments(kind: Any, value: Any, key: str) -> dict[str, Any]:
    known = {field.name: field for field in dataclasses.fields(kind)}
    prefix = f"{key}." if key else ""
    if not isinstance(value, dict):
        raise InputError(f"{key} must be a block with the keys {', '.join(known)}.")
    for name in value.keys() - known.keys():
        raise InputError(f"{prefix}{name} is not a key; choose from {', '.join(known)}.")
    for name, field in known.items():
        if name not in value and field.default is dataclasses.MISSING:
            raise InputError(f"{prefix}{name} is missing; add it.")
    return {name: _build(known[name].type, item, prefix + name) for name, item in value.items()}


def _plain(value: Any) -> Any:
    if isinstance(value, Table):
        return value.to_text()
    if dataclasses.is_dataclass(value):
        return {name: _plain(item) for name, item in vars(value).items() if item is not None}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value


class _Dumper(yaml.SafeDumper):
    """Writes tables as blocks and lists of numbers on one line."""


_Dumper.add_representer(
    str, lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)
)
_Dumper.add_representer(
    list,
    lambda dumper, items: dumper.represent_sequence(
        "tag:yaml.org,2002:seq", items, flow_style=not any(isinstance(item, dict) for item in items)
    ),
)
