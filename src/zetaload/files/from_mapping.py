"""The one validator of users' keys: a config, an inflow, a mast description or a turbine, from plain YAML data.

Shape and type are checked here, from the annotations of the dataclasses, and each dataclass checks its own values.
"""

import dataclasses
import difflib
import json
import math
import types
import typing
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple

from zetaload.core.checks import check_choice
from zetaload.core.errors import InputError, blaming
from zetaload.core.models import Model
from zetaload.files.yaml import parse_scalar

_MOST_PROBLEMS = 8
_SCALARS = {float: "a number", int: "a whole number", bool: "true or false", str: "text"}
_SWITCHES = {
    **dict.fromkeys(("true", "yes", "on", "t", "y", "1", "1.0"), True),
    **dict.fromkeys(("false", "no", "off", "f", "n", "0", "0.0"), False),
}


class NotGiven(float):
    """The default of a key that the user has left out, which the turbine may replace by its own."""


class Spelling(NamedTuple):
    """In an `Annotated` type: a key that can be written in more ways than its type says."""

    read: Callable[[Any], Any]
    """From what the user wrote to plain data of the annotated type."""
    written_as: Any
    """The type of what the user may write."""

    def __get_pydantic_core_schema__(self, _kind: Any, handler: Any) -> Any:
        return handler.generate_schema(self.written_as)  # for config/schema.json


def build(kind: Any, value: Any, key: str = "") -> Any:
    """An instance of `kind`: nested dataclasses, tuples, dicts and scalars. A class with `from_text` is given text.

    A refusal has a line for each key at fault, and `key` is the path to `value` in it.
    """
    origin, options = typing.get_origin(kind), typing.get_args(kind)
    if origin is typing.Annotated:
        with blaming(key):
            value = options[1].read(value)
        return build(options[0], value, key)
    if origin in (types.UnionType, typing.Union):
        return None if value is None and types.NoneType in options else build(_likeliest(options, value), value, key)
    if origin is typing.Literal:
        check_choice(key, value, options)
        return value
    if origin is tuple:
        if not isinstance(value, list | tuple):
            raise _wrong(key, value, "a list such as [1, 2]")
        return tuple(_all(partial(build, options[0], item, f"{key}[{place}]") for place, item in enumerate(value, 1)))
    if origin is dict:
        if not isinstance(value, dict):
            raise _wrong(key, value, "a block of `name: settings` lines")
        items = _all(partial(build, options[1], item, f"{key}.{name}") for name, item in value.items())
        return dict(zip(value, items, strict=True))
    if kind in _SCALARS:
        return _scalar(kind, value, key)
    if hasattr(kind, "_fields"):
        return kind(*value)
    return _instance(kind, value, key) if dataclasses.is_dataclass(kind) else value


def to_mapping(settings: Any) -> dict[str, Any]:
    """The plain data from which `build` makes these settings again."""
    return dict(json.loads(json.dumps(dataclasses.asdict(settings))))


def _wrong(key: str, value: Any, wanted: str) -> InputError:
    return InputError(f"{key or 'the content'} is {'empty' if value is None else repr(value)[:60]}; give {wanted}.")


def _all(steps: Iterable[Callable[[], Any]]) -> list[Any]:
    """The result of each step. Their refusals come together, so that one try shows several slips."""
    results, problems = [], list[str]()
    for step in steps:
        try:
            results.append(step())
        except InputError as error:
            problems += str(error).splitlines()
            if len(problems) >= _MOST_PROBLEMS:
                break
    if problems:
        raise InputError("\n".join(problems[:_MOST_PROBLEMS]))
    return results


def _likeliest(options: tuple[Any, ...], value: Any) -> Any:
    """Of a union's types, the block that has most of the value's keys, or else a list for a list."""
    if isinstance(value, dict) and (blocks := [*filter(dataclasses.is_dataclass, options)]):
        return max(blocks, key=lambda block: len(value.keys() & _fields(block).keys()))
    is_list = isinstance(value, list | tuple)
    return next((option for option in options if (typing.get_origin(option) is tuple) == is_list), options[0])


def _scalar(kind: type, value: Any, key: str) -> Any:
    if kind is bool and str(value).lower() in _SWITCHES:
        return _SWITCHES[str(value).lower()]
    if kind is str and isinstance(value, str | int | float):
        return str(value).lower() if isinstance(value, bool) else str(value)
    with blaming(key):
        number = parse_scalar(value.strip()) if isinstance(value, str) else value
    is_number = isinstance(number, int | float) and not isinstance(number, bool) and abs(number) < math.inf
    if is_number and (kind is float or (kind is int and number == int(number))):
        return kind(number)
    raise _wrong(key, value, _SCALARS[kind])


def _instance(kind: Any, value: Any, key: str) -> Any:
    arguments = None if hasattr(kind, "from_text") else _arguments(_fields(kind), value, key)
    try:
        return kind.from_text(str(value)) if arguments is None else kind(**arguments)
    except InputError as error:
        raise InputError(str(error) if str(error).startswith(key) else f"{key}: {error}") from None


def _fields(kind: Any) -> dict[str, dataclasses.Field[Any]]:
    if issubclass(kind, Model):
        return dict(kind.family_fields())
    return {field.name: field for field in dataclasses.fields(kind)}


def _arguments(fields: Mapping[str, dataclasses.Field[Any]], value: Any, key: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise _wrong(key, value, f"a block of `key: value` lines ({', '.join(fields)})")
    prefix = f"{key}." if key else ""

    def argument(name: Any) -> Any:
        if name not in fields:
            close = difflib.get_close_matches(str(name).lower(), fields, n=1)
            advice = f"did you mean {close[0]}?" if close else f"choose from {', '.join(fields)}."
            raise InputError(f"{prefix}{name}: unknown key; {advice}")
        if name not in value:
            raise InputError(f"{prefix}{name} is missing; add it.")
        return build(fields[name].type, value[name], prefix + name)

    required = [name for name, field in fields.items() if field.default is field.default_factory is dataclasses.MISSING]
    names = list(dict.fromkeys([*value, *required]))
    return dict(zip(names, _all(partial(argument, name) for name in names), strict=True))
