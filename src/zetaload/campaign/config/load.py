"""From config files and command-line values to a checked config, or to a message that names each key at fault."""

import typing
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from zetaload.campaign.config.field_types import named_entries
from zetaload.campaign.config.schema import Config
from zetaload.core.errors import InputError
from zetaload.files.from_mapping import build
from zetaload.files.versions import check_format_version
from zetaload.files.yaml import parse_scalar, read_yaml

# Parts of two sites, seas, inflows or sets of load cases would make one that nobody wrote.
_REPLACED_WHOLE = ("site", "inflows", "sea", "zeta_by_speed", "load_cases")


def read_config(files: Iterable[str | Path], overrides: Mapping[str, Any] | None = None) -> Config:
    """Each file changes the ones before it, and `overrides` (from `--config`) change them all.

    The override `config_file` names a last file. Snakemake does not open that one, so it need not be UTF-8.
    """
    overrides = dict(overrides or {})
    if "config_file" in overrides:
        files = [*files, Path(str(overrides.pop("config_file"))).expanduser()]
    merged: dict[str, Any] = {}
    for path in files:
        layer = read_yaml(path)
        check_format_version(layer.get("format_version"), path)
        merged = _merge(merged, layer)
    return typing.cast(Config, build(Config, _merge(merged, _parsed(overrides))))


def _merge(base: dict[str, Any], layer: dict[str, Any]) -> dict[str, Any]:
    """A section is changed key by key. Whatever is deeper, such as the channels, is replaced."""
    merged = base | layer
    for key, value in layer.items():
        if key not in _REPLACED_WHOLE and isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = base[key] | value
    if "inflows" in layer and "baseline" not in layer and not _has_inflow(layer["inflows"], base.get("baseline")):
        merged.pop("baseline", None)
    if "zetas" in layer and "zeta_by_speed" not in layer:
        merged.pop("zeta_by_speed", None)
    return merged


def _has_inflow(inflows: Any, name: Any) -> bool:
    try:
        return str(name) in named_entries(inflows)
    except (InputError, TypeError):
        return False  # validation reports it


def _parsed(value: Any) -> Any:
    """Snakemake hands on some of the values of --config as text."""
    if isinstance(value, Mapping):
        return {key: _parsed(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_parsed(item) for item in value]
    return parse_scalar(value) if isinstance(value, str) else value
