"""What the text above a scatter matrix says of its wind speed and its period."""

import re

import numpy as np

from zetaload.core.errors import InputError
from zetaload.site.mast.units import unit_named
from zetaload.site.sea.classes import NUMBER, Span, class_span
from zetaload.site.sea.columns import check_wind_height

_PERIODS = {"tp": r"(?i)\bt_?p\b|peak.period", "tz": r"(?i)\bt_?(z|m?02)\b|zero.(up.?)?crossing"}
_OTHER_UNITS = re.compile(r"(?i)\b(ft|feet|cm)\b")
_WIND = r"\b(?:wind[ _]?speeds?|wind|speed|wspd|ws|[uv]_?(?:hub|w|wind)?)"
_WIND_HEIGHT = re.compile(
    rf"(?i)(?:(?<=\b[uv])|(?<=\bws))_?(\d+)\b(?![.,\u2013-])|(?:at |@ ?)?\b({NUMBER}) ?m\b(?! ?/| s\b)"
)
_SPAN = rf"(?:[<>\u2264\u2265]=?\s*)?{NUMBER}(?:\s*(?:[-\u2013]|to)\s*{NUMBER})?"
_SPEED_IN_TITLE = (
    re.compile(rf"(?i)({NUMBER})(?: ?m/s)?\s*[<\u2264]=?\s*{_WIND}\s*[<\u2264]=?\s*({NUMBER})"),
    re.compile(rf"(?i)({_SPAN})\s*m[/p]?s\b"),
    re.compile(rf"(?i){_WIND}(?: bin| class)?\s*(?:[(\[][^\d]*?[)\]])?[\s:=_]*({_SPAN})"),
)


def is_speed_title(text: str) -> bool:
    """Return whether a line begins with the wind's name, or is just a speed with its unit."""
    return bool(re.match(rf"(?i){_WIND}\b", text) or _SPEED_IN_TITLE[1].fullmatch(text))


def names_speed(text: str) -> bool:
    """Return whether a wind speed stands anywhere in the text."""
    return any(pattern.search(text) for pattern in _SPEED_IN_TITLE)


def period_named(text: str, name: str) -> str:
    """Return tp or tz, whichever the text of the file `name` speaks of."""
    if found := _OTHER_UNITS.search(text):
        raise InputError(f"{name} speaks of {found[0]}; give a matrix's heights in metres.")
    named = [period for period, pattern in _PERIODS.items() if re.search(pattern, text)]
    if len(named) != 1:
        raise InputError(f"{name} must say which one period it holds; write Hs\\Tp or Hs\\Tz in each matrix's corner.")
    return named[0]


def speed_in(titles: list[str], wind_height: float | None) -> Span:
    """Return the class of wind speed in m/s that the lowest of the titles names, or NaN if none does."""
    for title in reversed(titles):
        bare = _WIND_HEIGHT.sub("", title) if len(re.findall(NUMBER, title)) > 1 else title
        if found := next(filter(None, (pattern.search(bare) for pattern in _SPEED_IN_TITLE)), None):
            check_wind(title if bare != title else title.replace(found[1], ""), wind_height)
            return class_span("-".join(found.groups())) or (np.nan, np.nan)
    return np.nan, np.nan


def check_wind(title: str, wind_height: float | None) -> None:
    """Refuse a title that puts the wind at another height than the config does, or gives it in another unit."""
    for height in _WIND_HEIGHT.finditer(title):
        check_wind_height(float((height[1] or height[2]).replace(",", ".")), wind_height, repr(title))
    units = (unit_named(word, "speed") for word in re.findall(r"[A-Za-z/]+", title))
    if any(unit and unit.factor != 1 for unit in units):
        raise InputError(f"give the wind speed of {title!r} in m/s.")
