"""Which column of a table holds which quantity of the sea, and in what unit."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.files.tables.cells import split_unit
from zetaload.files.tables.source_table import SourceTable
from zetaload.site.log import Log
from zetaload.site.mast.columns import find_column, missing_column
from zetaload.site.mast.sensors import Column
from zetaload.site.mast.titles import column_unit
from zetaload.site.mast.units import is_stated, unit_in_name, unit_named


class _Quantity(NamedTuple):
    names: str
    """A pattern for the column's name, in lower case and without its unit, spaces and underscores."""
    kind: str
    """Of its units."""
    limits: tuple[float, float]


_HEIGHT = r"(at|@)?(?P<height>\d+(\.\d+)?)?m?"
_WAVE = "(seasurface)?(mean)?wave"
_QUANTITIES = {
    "hs": _Quantity(
        rf"wvht|hs|v?hm0|swh|hsig|(sig(nificant)?)?waveheight(hs)?|{_WAVE}significantheight", "length", (0, 20)
    ),
    "tp": _Quantity(rf"dpd|tp|pp1d|vtpk|({_WAVE})?(peak|dominant)(wave)?period(tp)?", "period", (0, 40)),
    "tz": _Quantity(r"apd|tz|v?tm?02|mp2|(mean)?zero(up)?crossing(wave)?period", "period", (0, 40)),
    "wind_speed": _Quantity(rf"(wspd|wsp?|(mean|hub)?wind(speed)?|speed|[uv](hub|w|wind)?){_HEIGHT}", "speed", (0, 75)),
    "wind_direction": _Quantity(rf"(wdir|wd|wind(from|to)?dir(ection)?){_HEIGHT}", "direction", (-180, 360)),
    "wave_direction": _Quantity(rf"mwd|v?mdi?r|{_WAVE}(from|to)?dir(ection)?", "direction", (-180, 360)),
    "misalignment": _Quantity(r"(windwave)?misalignment(angle)?", "direction", (-360, 360)),
    "weight": _Quantity(
        r"p|prob(ability)?|freq(uency)?|occurr?ences?|hours|counts?|n|weight|share|percent(age)?|%", "", (0, np.inf)
    ),
}
_GOING_TO = re.compile("todir|dir(ection)?(going)?to$")
_LIKE_DIRECTION = re.compile(r"(?i)dir|heading|bearing|sector|angle|theta|thq|mwd|align|(deg|degT|degrees|\u00b0)\W*$")
_FACTORS = {
    "length": {r"m|met(er|re)s?": 1.0, "cm": 0.01, "ft|feet": 0.3048},
    "period": {r"s|secs?|seconds?": 1.0},
}


def _bare(header: str) -> str:
    return re.sub(r"[\s_#-]", "", split_unit(re.sub(r" #\d+$", "", header))[0].casefold())


def _is_code(value: float) -> bool:
    return bool(re.fullmatch(r"-?9+(\.9+)?|-1|-3276[78]|.*e\+[23]\d", f"{value:g}"))


def quantity_named(header: str) -> str | None:
    """Return the quantity that a column of this name holds, if the name is a usual one."""
    return next((key for key, known in _QUANTITIES.items() if re.fullmatch(known.names, _bare(header))), None)


def limits_of(quantity: str) -> tuple[float, float]:
    """Return the least and the greatest possible value of a quantity, in m, s, m/s or degrees."""
    return _QUANTITIES[quantity].limits


def check_wind_height(stated: float | None, wind_height: float | None, where: str) -> None:
    """Refuse a height that the file states for its wind, unless it is the config's. Both are in m."""
    if stated and (wind_height is None or abs(stated - wind_height) > 0.5):
        raise InputError(f"{where} is the wind at {stated:g} m, by its name; set `wind_height: {stated:g}`.")


class SeaColumns:
    """The columns of one table by quantity: those that `named` gives, and else those with a usual name."""

    def __init__(self, table: SourceTable, named: Mapping[str, str], wind_height: float | None) -> None:
        self.table = table
        self._wind_height = wind_height
        self.headers = {quantity: self._find(name, quantity) for quantity, name in named.items() if quantity != "time"}
        self.components = self._components() if "wind_speed" not in named else ()
        for quantity in _QUANTITIES.keys() - named.keys() - ({"tp"} if "tz" in named else set()):
            if header := self._recognise(quantity):
                self.headers[quantity] = header

    def require(self, *alternatives: str) -> None:
        """Refuse a table that has a column for none of these quantities."""
        if not self.headers.keys() & alternatives:
            listed = ", ".join(map(repr, list(self.table.frame)[:20]))
            raise InputError(
                f"{self.table.name} has no column for {' or '.join(alternatives)} among {listed}; "
                f"name it, as in `columns: {{{alternatives[0]}: NAME}}`."
            )

    @property
    def unused(self) -> list[str]:
        """The columns that hold no quantity."""
        return [header for header in self.table.frame if header not in (*self.headers.values(), *self.components)]

    def note_unused_directions(self, log: Log) -> None:
        """Name the columns that look like directions, if the others do not give the waves' angle to the wind."""
        known = {*self.headers, *(["wind_direction"] if self.components else [])}
        lacking = [quantity for quantity in ("wind_direction", "wave_direction") if quantity not in known]
        if lacking and "misalignment" not in known and (like := list(filter(_LIKE_DIRECTION.search, self.unused))):
            log.note(
                f"the file's {', '.join(map(repr, like[:10]))} may hold a direction, which is not read; "
                f"to use it, name it as in `columns: {{{lacking[-1]}: NAME}}`"
            )

    def factor(self, header: str, kind: str) -> float:
        """Return what turns the column's values into m, s, m/s or degrees."""
        stated = column_unit(self.table, header) or split_unit(header)[1]
        if kind in _FACTORS:
            factors = (factor for unit, factor in _FACTORS[kind].items() if re.fullmatch(unit, stated.lower()))
            factor = next(factors, None)
        else:
            unit = kind and (unit_named(stated, kind) or unit_in_name(header, kind))
            factor = unit.factor if unit else None
        if factor is None and kind and is_stated(stated):
            raise InputError(
                f"{self.table.name}, column {header}: {stated!r} is no known unit of a {kind}; correct it."
            )
        return factor or 1.0

    def in_units(self, quantity: str, given: Floats) -> Floats:
        """Return a column's numbers in m, s, m/s or degrees, with NaN for a code such as 99.0 or -999."""
        header, (_, kind, (low, high)) = self.headers[quantity], _QUANTITIES[quantity]
        values = given * self.factor(header, kind)
        outside = (values < low) | (values > high) | np.isinf(values)
        for value in np.unique(given[outside]):
            if not (kind and _is_code(value)):
                raise InputError(
                    f"{self.table.name}, line {self.table.frame.index[np.argmax(given == value)]}, column {header}: "
                    f"{value:g} is not a possible {quantity}; correct it or its unit, or leave the cell empty."
                )
        if quantity.endswith("_direction") and (values[~outside] > 180).any():
            # Among bearings that run to 360 degrees, -99 is a code too.
            outside |= np.isin(given, list(filter(_is_code, np.unique(given[given < 0]))))
        if quantity.endswith("_direction") and _GOING_TO.search(_bare(header)):
            values = (values + 180) % 360
        return np.where(outside, np.nan, values)

    def numbers(self, quantity: str) -> Floats:
        """Return the quantity's column like `in_units`."""
        return self.in_units(quantity, self.table.numbers(self.headers[quantity]))

    def _find(self, name: str, quantity: str) -> str:
        if header := find_column(self.table, Column(name, quantity), {}):
            return header
        raise missing_column(name, self.table.frame, self.table.name)

    def _components(self) -> tuple[str, ...]:
        """Return the columns of the wind towards the east and the north, if it is given so, as by ERA5."""
        by_name = {_bare(header): header for header in self.table.frame}
        heights = [name[1:] for name in by_name if re.fullmatch(r"u\d*", name) and f"v{name[1:]}" in by_name]
        if not heights:
            return ()
        height = min(heights, key=lambda text: abs(float(text or 0) - (self._wind_height or 0)))
        check_wind_height(float(height or 0), self._wind_height, f"{self.table.name}: u{height}")
        return by_name[f"u{height}"], by_name[f"v{height}"]

    def _recognise(self, quantity: str) -> str | None:
        if self.components and quantity.startswith("wind"):
            return None
        matches = {header: re.fullmatch(_QUANTITIES[quantity].names, _bare(header)) for header in self.unused}
        heights = {header: float(found.groupdict().get("height") or 0) for header, found in matches.items() if found}
        found = [header for header, height in heights.items() if height == self._wind_height] or list(heights)
        if len(found) > 1:
            raise InputError(
                f"{self.table.name}: {' and '.join(found)} could each be {quantity}; "
                f"choose one, as in `columns: {{{quantity}: {found[0]}}}`."
            )
        if found and quantity == "wind_speed":
            check_wind_height(heights[found[0]], self._wind_height, f"{self.table.name}: {found[0]}")
        return found[0] if found else None


def misalignment(values: Mapping[str, Floats]) -> Floats:
    """Return the waves' angle to the wind in degrees anticlockwise, from columns by quantity; NaN if they lack it.

    Compass bearings count clockwise, so it is the wind's bearing less the waves'.
    """
    if "misalignment" in values:
        return values["misalignment"]
    unknown = np.full(values["hs"].size, np.nan)
    return values.get("wind_direction", unknown) - values.get("wave_direction", unknown)
