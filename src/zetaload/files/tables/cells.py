"""What the text in a table's cell means: a number, a missing value, a date or a unit."""

import re
from collections.abc import Iterable

from zetaload.files.time_units import SECONDS_PER_UNIT

_MISSING = ("", "nan", "-nan", "+nan", "na", "n/a", "n.a.", "#n/a", "#nv", "null", "none", "missing", "mm", "-", "--")
MISSING_WORDS = frozenset(
    {spelling for word in _MISSING for spelling in (word, word.upper(), word.title())}
    | {"NaN", "---", "?", "\u2013", "\u2014", "#VALUE!", "#DIV/0!", "#NUM!"}
)

_GROUPING = "[ '\u2019\xa0\u202f\u2009]"
_IDLE_SPACE = re.compile(
    rf"{_GROUPING}(?=\d{{3}}(?!\d))|(?<![\d ]){_GROUPING}|{_GROUPING}(?![\d ])"
)  # not that in `2 3`
_NUMBER = re.compile(rf"[-+\u2212\u2013(]?(\d|[.,]\d)([\d.,]|{_GROUPING}(?=\d{{3}}\b))*([eEdD][-+]?\d+)?[-)]? ?%?")
_STAMP = re.compile(
    r"(\w{2,9},? )?"
    r"(\d{1,4}[-/.:\u5e74 ]+\w{1,9}[-/.:, \u6708]|\d\d?:\d\d|\d{8}[T_ -] *\d|\w{3,9}\.? \d\d?,? \d{4})"
)
_CLASS = re.compile(
    r"[<>\u2264\u2265]=? ?[\d.,]+|[\d.,]+ ?\+|[\[(\]]?-?[\d.,]+ ?([-\u2013\u2014;,]|to) ?-?[\d.,]+[\])\[]?"
)
_PLAIN = {
    mark: re.compile(rf"[-+]?(\d+|\d{{1,3}}({re.escape(group)}\d{{3}})+|(?=[.,]\d))({re.escape(mark)}\d*)?(e[-+]?\d+)?")
    for mark, group in (".,", ",.")
}
_THOUSANDS_OR_DECIMALS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_UNIT = re.compile(
    r"[(\[].*[)\]]|\S*[%\u00b0\u00ba]\s?\w?|\w{1,10}/\w{1,7}\^?\d?|m(\+1|\.)? ?s(\^|\*\*)?-1|deg\w*( ?[cfkt])?"
    r"|[mk]?n[-.*]?m?|[hk]?pa|[-cfkmsv]|mb(ar)?|millibars?|cel[sc]ius|kelvin|percent|kts?|knots|mph"
    r"|rpm|kw|ts|rn|utc|yr|mo|dy|mn",
    re.IGNORECASE,
)
_TIME_UNITS = SECONDS_PER_UNIT.keys() - {"day", "hour", "minute", "second"}  # these four name the columns of a date
_UNIT_IN_NAME = re.compile(r"(.*?\S)[ _]*[(\[]([^()\[\]]*)[)\]]")


def is_value(cell: str) -> bool:
    """A number or a time stamp, as opposed to a name or a remark."""
    return is_number(cell) or bool(_STAMP.match(cell))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_class(cell: str) -> bool:
    """A range such as 0-1 or >8. One such as 1-1.5 is left out, since it passes for a date and so is a value."""
    return bool(_CLASS.fullmatch(cell)) and not is_value(cell)


def is_overflow(cell: str) -> bool:
    """Fortran writes stars for a number that does not fit its field."""
    return len(cell) > 2 and not cell.strip("*")


def is_unit(cell: str) -> bool:
    return cell.lower() in _TIME_UNITS or bool(_UNIT.fullmatch(cell))


def split_unit(name: str) -> tuple[str, str]:
    """The two parts of `Load (kN)` or `Load_[kN]`. Other names have no unit."""
    found = _UNIT_IN_NAME.fullmatch(name)
    return (found[1].rstrip("_"), found[2].strip()) if found else (name, "")


def tidy_number(cell: str) -> str:
    """Without typeset minus signs, spaces between thousands, a per cent sign or Fortran's D exponent."""
    text = _IDLE_SPACE.sub("", cell).lower().replace("\u2212", "-").replace("\u2013", "-").removesuffix("%")
    return re.sub(r"(?<=\d)d(?=[-+]?\d)", "e", text)


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that some cell proves to be decimal: 8,37 and 1.013,2 prove the comma, but 1,013 proves nothing."""
    marks = set()
    for cell in map(tidy_number, cells):
        if not _THOUSANDS_OR_DECIMALS.fullmatch(cell):
            marks |= {mark for mark, pattern in _PLAIN.items() if mark in cell and pattern.fullmatch(cell)}
    return marks


def is_ambiguous(cell: str) -> bool:
    return bool(_THOUSANDS_OR_DECIMALS.fullmatch(tidy_number(cell)))


def parse_number(cell: str, mark: str) -> float | None:
    """The number with this decimal mark, NaN for a missing value, or None for anything else."""
    text = tidy_number(cell)
    if cell in MISSING_WORDS:
        return float("nan")
    if text.lstrip("+-") in ("inf", "infinity"):
        return float(text)
    if not _PLAIN[mark].fullmatch(text):
        return None
    return float(text.replace("," if mark == "." else ".", "").replace(",", "."))
