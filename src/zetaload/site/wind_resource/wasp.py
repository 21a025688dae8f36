"""WAsP's observed wind climate (.tab): a histogram of the speed in each sector."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.checks import check_range
from zetaload.core.errors import InputError, blaming
from zetaload.files.text import read_text
from zetaload.site.wind_resource.climate import Climate

_MAX_BYTES = 5_000_000
_ROUNDING = 0.02  # how far printed frequencies may sum from their whole
_REMARK = re.compile(r"(?<=\d)\s+([#!(]|[^\W\d]{3}(?<!nan|NaN|inf)).*")
_HEADER = ("the position and the height", "the number of sectors, the speed factor and the direction offset")
_CALMS = (
    "The .tab file's first bin ends at 0 m/s, and is taken as calms. If its first column lists the bins' centres or "
    "lower limits, every speed is too low."
)


class _Line(NamedTuple):
    number: int
    values: Floats


def read_tab(path: Path) -> Climate:
    """The file has a title, two lines of `_HEADER`, the sectors' shares in per cent, and a line for each speed bin.

    A bin's line holds its upper limit, which the speed factor multiplies, and its share of each sector in per mille.
    """
    if path.is_file() and path.stat().st_size > _MAX_BYTES:
        raise InputError(f"{path} is larger than {_MAX_BYTES // 10**6} MB, so it is no .tab file; check the path.")
    text = read_text(path)
    with blaming(str(path)):
        lines = _number_lines(text.split("\n"))
        height, count, factor = _header(lines)
        sectors = _row(lines[2], count, f"the shares of the {count} sectors")
        table = np.array([_row(line, count + 1, f"a speed and {count} shares") for line in lines[3:]])
        # A first limit of 0 is a bin of calms, which needs a width to hold them.
        edges = np.append(0, np.maximum(factor * table[:, 0], 1e-6))
        if (np.diff(edges) <= 0).any() or edges[-1] > 200:
            raise InputError("the first column must hold the bins' upper limits in m/s, rising; check it.")
        weight = _joint_shares(sectors, table[:, 1:].T)
    notes = (_CALMS,) if table[0, 0] == 0 and weight[:, 0].any() else ()
    speed = np.tile((edges[:-1] + edges[1:]) / 2, (count, 1))
    directions = lines[1].values[2] + np.arange(count) * 360 / count if count > 1 else None  # from the offset
    return Climate(path.stem, (path,), edges, speed, weight, height, notes=notes, directions=directions)


def _number_lines(lines: list[str]) -> list[_Line]:
    """All after the title, without remarks. Commas are decimal marks where something else parts the numbers."""
    bare = (_REMARK.sub("", line.replace('"', "")).strip(" \t,;") for line in lines)
    rows = [(number, line) for number, line in enumerate(bare, start=1) if line]
    separator = r"[\s;]+" if any(re.search(r"\d[\s;]+\d", line) for _, line in rows[-1:]) else r"[\s,]+"
    parsed: list[_Line] = []
    for number, line in rows:
        cells = re.split(separator, line.replace("\u2212", "-"))
        try:
            parsed.append(_Line(number, np.array([float(cell.replace(",", ".")) for cell in cells])))
        except ValueError:
            if parsed:
                raise InputError(f"line {number}, {line[:40]!r}, is not a row of numbers; correct it.") from None
    # A title may be a number too. Without one, the second line counts the numbers in the third.
    has_no_title = len(parsed) > 2 and parsed[1].values[0] == parsed[2].values.size and parsed[0].values.size == 3
    return [line for line in parsed if line.number > 1 or has_no_title]


def _header(lines: list[_Line]) -> tuple[float, int, float]:
    """The height in m, the number of sectors and the speed factor."""
    if len(lines) < 5:
        raise InputError("this is no WAsP .tab file, which has a title, three lines of numbers and then a histogram.")
    place, layout = lines[:2]
    height = _row(place._replace(values=np.abs(place.values)), 3, _HEADER[0])[2]
    if layout.values.size == 4 and layout.values[3] != 0:
        raise InputError(f"line {layout.number} marks a variant of the .tab format; export the standard one, type 0.")
    count, factor, _ = _row(layout._replace(values=np.abs(layout.values[:3])), 3, _HEADER[1])
    check_range(f"the height in line {place.number}", height, 0.5, 1000, "m")
    check_range(f"the number of sectors in line {layout.number}", count, 1, 360)
    check_range(f"the speed factor in line {layout.number}", factor, 0.01, 10)
    return float(height), int(count), float(factor)


def _row(line: _Line, size: int, meaning: str) -> Floats:
    if line.values.size != size or not ((line.values >= 0) & (line.values < 1e9)).all():
        raise InputError(f"line {line.number} must hold {size} numbers, none negative: {meaning}. Check it.")
    return line.values


def _joint_shares(sectors: Floats, within: Floats) -> Floats:
    """Each sector's histogram, scaled to the sector's share. Sums that are off show a file that was cut or edited."""
    sums, used = within.sum(axis=1), sectors > 0
    if not _is_whole(sectors.sum()):
        raise InputError(f"the sectors' shares sum to {sectors.sum():g}; give per cent that sum to 100.")
    if not (_is_whole(sums[used]) or (_is_whole(sums.sum()) and sums[used].all())):
        worst = int(np.argmax(np.abs(sums - 1000) * used))
        raise InputError(f"the shares of sector {worst + 1} sum to {sums[worst]:g}, not 1000; is the file whole?")
    return sectors[:, None] * within / np.where(used, sums, 1)[:, None]


def _is_whole(sums: Floats) -> bool:
    """Whether these are all 1, all 100 or all 1000."""
    return any(np.all(np.abs(sums / whole - 1) <= _ROUNDING) for whole in (1, 100, 1000))
