"""The kinds of value that the config takes beside plain numbers: ranges, names and named entries."""

import math
import re
from itertools import pairwise
from typing import Annotated, Any

from zetaload.campaign.plan.cases import canonical, spell
from zetaload.core.errors import InputError
from zetaload.files.from_mapping import Spelling
from zetaload.files.yaml import CommaNumber, parse_scalar

MAX_LIST_LENGTH = 1000

_RANGE = re.compile(r"\s*(\S+)\s+to\s+(\S+?),?\s+step\s+(\S+)\s*", re.IGNORECASE)
_NAME = re.compile(r"[^\W_]([\w.+-]{0,38}[\w+-])?")


def expand_numbers(given: Any) -> list[float]:
    """A number, a range such as "4 to 25 step 1" or a list of both, as rising numbers without repeats."""
    if isinstance(given, CommaNumber):
        raise InputError("a lone value with a comma is ambiguous; write a list as [8, 12] and a decimal as 8.5.")
    numbers: list[float] = []
    for entry in given if isinstance(given, list | tuple) else [given]:
        numbers += _expand_entry(entry)
        if len(numbers) > MAX_LIST_LENGTH:
            raise InputError(f"there are more than {MAX_LIST_LENGTH} values, which is the limit; take larger steps.")
    if not numbers:
        raise InputError("the list is empty; give at least one value.")
    numbers = sorted(map(canonical, numbers))
    for low, high in pairwise(numbers):
        if low == high:
            raise InputError(f"{spell(low)} is there twice, which would repeat its cases; remove one.")
    return numbers


def _expand_entry(entry: Any) -> list[float]:
    found = _RANGE.fullmatch(entry) if isinstance(entry, str) else None
    words = found.groups() if found else [entry]
    numbers = [parse_scalar(word.strip()) if isinstance(word, str) else word for word in words]
    if not all(isinstance(n, int | float) and not isinstance(n, bool) and math.isfinite(n) for n in numbers):
        raise InputError(f'{entry!r} is not a number or a range; write [8, 12] or "4 to 25 step 1".')
    if not found:
        return numbers
    first, last, step = numbers
    steps = (last - first) / math.copysign(step, last - first) if step else math.inf
    if steps >= MAX_LIST_LENGTH:
        raise InputError(f'"{entry}" gives more than {MAX_LIST_LENGTH} values, which is the limit; take a larger step.')
    step = math.copysign(step, last - first)
    if abs(steps - round(steps)) > 1e-6:
        raise InputError(
            f'"{entry}" steps past its end; end it at {spell(first + int(steps) * step)} or change the step.'
        )
    return [first + index * step for index in range(round(steps) + 1)]


Numbers = Annotated[tuple[float, ...], Spelling(expand_numbers, float | str | list[float | str])]


def named_entries(given: Any) -> Any:
    """Entries by name, from a mapping or from a list of names, of `name: settings` or of settings with a `name`."""
    if isinstance(given, dict):
        pairs = list(given.items())
    elif isinstance(given, list | str):
        pairs = [_name_and_settings(entry) for entry in ([given] if isinstance(given, str) else given)]
    else:
        return given
    seen = set()
    for name in (str(name) for name, _ in pairs):
        # Names become folders, and cells of tables.
        if not _NAME.fullmatch(name):
            raise InputError(
                f"{name!r} cannot be a name; use up to 40 letters, digits and - _ . +, with a letter or digit first."
            )
        if name.casefold() in seen:
            raise InputError(f"{name} is there twice (case does not count); rename or remove one.")
        seen.add(name.casefold())
    return {str(name): {} if settings is None else settings for name, settings in pairs}


def _name_and_settings(entry: Any) -> tuple[Any, Any]:
    if not isinstance(entry, dict):
        return entry, {}
    if "name" in entry:
        return entry["name"], {key: value for key, value in entry.items() if key != "name"}
    if len(entry) != 1:
        raise InputError("an entry of the list has no name; add `name:` to it.")
    return next(iter(entry.items()))
