"""An inflow from plain data: a user's YAML file, or the settings that a box carries."""

import dataclasses
import json
import types
import typing
from pathlib import Path
from typing import Any

from zetaload.errors import InputError
from zetaload.files.versions import check_format_version
from zetaload.files.yaml import parse_scalar, read_yaml
from zetaload.wind.box import Box
from zetaload.wind.settings import Inflow


def read_inflow_keys(path: str | Path) -> dict[str, Any]:
    """The keys of one inflow, as under its name in a campaign's `inflows`."""
    keys = read_yaml(path)
    check_format_version(keys.pop("format_version", None), path)
    if not keys:
        raise InputError(f"{path} is empty; give an inflow's keys, such as `spectrum: {{model: mann}}`.")
    return keys


def stored_inflow(box: Box) -> Inflow | None:
    """The inflow that made a box, if the box says."""
    if "inflow_settings" not in box.attributes:
        return None
    try:
        keys = json.loads(str(box.attributes["inflow_settings"]))
    except json.JSONDecodeError as error:
        raise InputError(f"the box's attribute inflow_settings is not JSON ({error}); make the box again.") from None
    return build_inflow(keys)


def build_inflow(keys: Any) -> Inflow:
    return typing.cast(Inflow, _build(Inflow, keys, ""))


def _build(kind: Any, value: Any, key: str) -> Any:
    """Only the nesting is checked here; each block of settings checks its own values."""
    if isinstance(kind, types.UnionType):
        return None if value is None else _build(typing.get_args(kind)[0], value, key)
    if typing.get_origin(kind) is tuple and isinstance(value, list):
        return tuple(_build(typing.get_args(kind)[0], item, f"{key}[{n}]") for n, item in enumerate(value, 1))
    if kind is float and isinstance(value, str):
        return parse_scalar(value)
    if not (isinstance(kind, type) and dataclasses.is_dataclass(kind)):
        return value
    fields = {field.name: field for field in dataclasses.fields(kind)}
    prefix = f"{key}." if key else ""
    if not isinstance(value, dict):
        raise InputError(f"{key or 'an inflow'} is {value!r}; give a block with keys from {', '.join(fields)}.")
    for name in value.keys() - fields.keys():
        raise InputError(f"{prefix}{name} is not a key; choose from {', '.join(fields)}.")
    for name, field in fields.items():
        if name not in value and field.default is field.default_factory is dataclasses.MISSING:
            raise InputError(f"{prefix}{name} is missing; add it.")
    arguments = {name: _build(fields[name].type, item, prefix + name) for name, item in value.items()}
    try:
        return kind(**arguments)
    except InputError as error:
        # A row of a list does not know where it stands.
        raise InputError(f"{key}: {error}" if "[" in key else str(error)) from None
