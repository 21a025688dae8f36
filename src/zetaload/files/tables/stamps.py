"""Time stamps in the spellings of loggers and spreadsheets."""

import calendar
import re
import zoneinfo
from datetime import date, timedelta, timezone, tzinfo
from typing import NamedTuple

import numpy as np
import pandas as pd

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.files.time_units import SECONDS_PER_UNIT

DAY = 86400.0
DATE_ORDERS = {"day-first": "dmy", "month-first": "mdy", "year-first": "ymd"}

_EPOCH = date(1970, 1, 1)
_DAY_NUMBERS_OF_1970 = (25569, 719529)  # a spreadsheet's and MATLAB's
_MONTHS = {name.lower(): number for number, name in enumerate(calendar.month_abbr) if name} | {
    **{"mär": 3, "mrz": 3, "mrt": 3, "mai": 5, "maj": 5, "mei": 5, "okt": 10, "dez": 12, "des": 12},
    **{"ene": 1, "abr": 4, "ago": 8, "dic": 12, "fév": 2, "avr": 4, "aoû": 8, "déc": 12},
}
_STAMP = re.compile(
    r"(\d{8}|.+?)(?:(?:T|[\s_,-]+|(?<=^\d{8}))"
    r"(\d\d?[:h]\d\d(?::\d\d(?:[.,:]\d+)?)?(?:\s*[ap]\.?m\.?)?|(?<=\d{4}[ T])\d\d?\.\d\d(?:\.\d\d)?"
    r"|(?:(?<=\d{8})|(?<=\d{8}[ T_-]))\d{4}(?:\d\d(?:\.\d+)?)?|(?<=\d\dT)\d\d)"
    r"\s*(Z|(?:UTC|GMT)?\s*[-+]\d\d?(?::?\d\d)?|UTC|GMT)?)?",
    re.IGNORECASE | re.DOTALL,
)
_SINCE = re.compile(r"([a-z]+)[ _](?:since|after|from)[ _]([^()\[\]]*\d{4}[^()\[\]]*)", re.IGNORECASE)
_LATEST = 7e9  # seconds since 1970, late in the 22nd century
_OFFSET = re.compile(r"\(?(?:z|utc|gmt)?\s*(?:([-+]?)(\d\d?)(?::?(\d\d))?)?\)?", re.IGNORECASE)


class Stamps(NamedTuple):
    clock: Floats
    """Seconds since 1970 on the file's own clock; NaN where a row has no stamp."""
    offset: Floats
    """The seconds by which that clock is ahead of UTC; NaN where the stamp does not say."""
    assumption: str = ""
    """A sentence on how the stamps were read, if they could be read in another way."""


def parse_stamps(column: pd.Series, date_order: str | None = None) -> Stamps:
    """The times in a column of text, numbers or dates, to the second. Its index holds the lines, for messages."""
    if column.isna().all():
        return Stamps(np.full(column.size, np.nan), np.full(column.size, np.nan))
    if column.dtype.kind == "M":
        return Stamps(seconds_of(pd.DatetimeIndex(column)), np.full(column.size, np.nan))
    if column.dtype.kind in "fiu":
        return _from_numbers(column, date_order)
    matches = (_STAMP.fullmatch(text.strip()) for text in column.fillna("").tolist())
    parts = np.array([found.groups() if found else (None, None, None) for found in matches], dtype=object)
    dates, clocks, zones = map(pd.factorize, parts.T)
    seconds = np.array([*map(_clock_seconds, clocks[1]), 0.0])[clocks[0]]
    offset = np.array([*(offset_seconds(zone) for zone in zones[1]), np.nan], dtype=float)[zones[0]]
    readings = {
        name: np.array([*(_date_seconds(text, order) for text in dates[1]), np.nan])[dates[0]] + seconds
        for name, order in DATE_ORDERS.items()
        if date_order in (None, name)
    }
    faults = {name: np.isnan(clock) & (dates[0] >= 0) for name, clock in readings.items()}
    fewest = min(faults.values(), key=np.sum)
    if fewest.any():
        raise _refusal(column.index[fewest.argmax()], column.iloc[fewest.argmax()], date_order)
    clock, assumption = _choose({name: clock for name, clock in readings.items() if not faults[name].any()}, column)
    return Stamps(clock, offset, assumption)


def stamps_since(counts: Floats, unit: str) -> Stamps | None:
    """The times of counts in a unit such as `hours since 1900-01-01`; None for another kind of unit."""
    found = _SINCE.search(unit)
    if not found or found[1].lower() not in SECONDS_PER_UNIT:
        return None
    start = re.sub(r"^\d{4}$", r"\g<0>-01-01", found[2].strip())
    origin = parse_stamps(pd.Series([start], ["of the header"]))
    clock = np.round(origin.clock + counts * SECONDS_PER_UNIT[found[1].lower()])
    return Stamps(np.where(np.abs(clock) < _LATEST, clock, np.nan), np.full(counts.size, origin.offset[0]))


def seconds_of(times: pd.DatetimeIndex) -> Floats:
    """Whole seconds since 1970."""
    return np.round(np.asarray((times - pd.Timestamp(0)) / pd.Timedelta(seconds=1), dtype=float))


def offset_seconds(text: str) -> float | None:
    """Of UTC, Z, UTC-5:00 or +0130; None for other text."""
    found = _OFFSET.fullmatch(text.strip())
    if not found or not text.strip() or int(found[2] or 0) > 14:
        return None
    return (-1 if found[1] == "-" else 1) * (3600.0 * int(found[2] or 0) + 60 * int(found[3] or 0))


def time_zone(name: str) -> tzinfo:
    """The zone of an offset such as UTC+1, or of a name such as Europe/Oslo."""
    if (offset := offset_seconds(name)) is not None:
        return timezone(timedelta(seconds=offset))
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(
            f"time_zone is {name!r}; give an offset such as UTC+1, or a name such as Europe/Oslo."
        ) from None


def zone_offsets(clock: Floats, zone: tzinfo) -> Floats:
    """An hour that the end of summer time repeats is told apart by the order of the rows; a skipped one is NaN."""
    latest_before = np.fmax.accumulate(np.concatenate(([-np.inf], clock[:-1])))
    local = pd.to_datetime(clock, unit="s").tz_localize(zone, ambiguous=clock > latest_before, nonexistent="NaT")
    return clock - seconds_of(local.tz_convert(None))


def _from_numbers(column: pd.Series, date_order: str | None) -> Stamps:
    values, unknown = column.to_numpy(dtype=float), np.full(column.size, np.nan)
    known = values[np.isfinite(values)]
    typical = np.median(known) if known.size else 0
    for origin in _DAY_NUMBERS_OF_1970:
        if known.min(initial=typical) > origin - 5600 and known.max(initial=typical) < origin + 54_400:  # 1954 to 2118
            seconds = (values - origin) * DAY
            minutes = 60 * np.round(seconds / 60)  # day numbers are saved with few decimals
            return Stamps(minutes if np.nanmax(np.abs(seconds - minutes)) < 5 else np.round(seconds), unknown)
    if re.fullmatch(r"(19|20)\d{6}(\d\d|\d{4}|\d{6}|\d{9})?", f"{typical:.0f}"):
        digits = column.map(lambda value: f"{value:.0f}".ljust(12, "0")[:14], na_action="ignore")
        return parse_stamps(digits, date_order)
    for per_second in (1, 1e3, 1e6, 1e9):
        if 3e8 < typical / per_second < 4e9:
            clock = np.round(values / per_second)
            note = "Stamps are taken to count from 1970; if not, name their column like `seconds since 2000-01-01`."
            return Stamps(np.where((clock > 0) & (clock < _LATEST), clock, np.nan), np.zeros(column.size), note)
    raise InputError(
        f"line {column.index[0]}: {values[0]:.12g} is not a date and time; write it like 2024-01-31 13:50, or name the "
        "column for what it counts, like `hours since 2024-01-01`."
    )


def _clock_seconds(text: str) -> float:
    digits = re.findall(r"(?<=\.)\d+|\d\d", text) if text[:4].isdigit() else re.findall(r"\d+", text)
    hour, minute, second = (*map(int, digits[:3]), 0, 0)[:3]
    if len(digits) > 3:
        second += round(float(f"0.{digits[3]}"))
    if half := re.search("[ap]", text.lower()):
        hour = hour % 12 + (12 if half[0] == "p" else 0)
    return 3600.0 * hour + 60 * minute + second if hour <= 24 and minute < 60 and second <= 60 else np.nan


def _date_seconds(text: str, order: str) -> float:
    """NaN if the text is no date in this order. A year of four digits or a month's name overrules the order."""
    fields = [text[:4], text[4:6], text[6:]] if re.fullmatch(r"\d{8}", text) else re.findall(r"\d+", text)
    months = [_MONTHS[word[:3]] for word in re.findall(r"[^\W\d]{3,}", text.lower()) if word[:3] in _MONTHS]
    if len(fields) + len(months) != 3 or len(months) > 1:
        return np.nan
    if len(fields[0]) == 4:
        order = "ymd"
    elif order == "ymd" and len(fields[-1]) == 4:
        return np.nan
    parts = dict(zip(order.replace("m", "") if months else order, map(int, fields), strict=True))
    year = parts["y"] + (0 if parts["y"] > 99 else 2000 if parts["y"] < 70 else 1900)
    try:
        day = date(year, months[0] if months else parts["m"], parts["d"])
    except (ValueError, OverflowError):
        return np.nan
    return (day - _EPOCH).days * DAY if 1900 <= year < 2200 else np.nan


def _choose(readings: dict[str, Floats], column: pd.Series) -> tuple[Floats, str]:
    """Where several orders give dates, the right one is that in which the records run on across midnight."""
    distinct = {clock.tobytes(): name for name, clock in reversed(readings.items())}.values()
    if len(distinct) == 1:
        return next(iter(readings.values())), ""

    def unbroken_midnights(name: str) -> int:
        clock = readings[name][np.isfinite(readings[name])]
        return int(np.sum((np.diff(clock // DAY) != 0) & (np.abs(np.diff(clock)) <= DAY / 4)))

    best, second, *_ = sorted(distinct, key=unbroken_midnights, reverse=True)
    if unbroken_midnights(best) > 2 * unbroken_midnights(second):
        return readings[best], f"Dates are read {best}: only then do the records run on across midnight."
    first = column.dropna()
    raise InputError(
        f"line {first.index[0]}: the date {first.iloc[0]!r} is ambiguous, and the other records do not settle it; "
        f"add `date_order: {'` or `date_order: '.join(sorted(distinct))}` to the mast's or the sea's keys."
    )


def _refusal(line: object, text: str, date_order: str | None = None) -> InputError:
    order = f" with date_order {date_order}" if date_order else " in the order of the other rows"
    return InputError(f"line {line}: {text[:40]!r} is not a date and time{order}; write it like 2024-01-31 13:50.")
