"""Find the separator, the header, the units and the first record among the first lines of delimited text."""

import csv
import re
from collections import Counter
from typing import NamedTuple

from zetaload.core.errors import InputError
from zetaload.files.tables.cells import MISSING_WORDS, is_class, is_number, is_overflow, is_unit, is_value

MAX_TITLE_LINES = 3000
SPACES = " "
_SAMPLE = 40
_MOST_HEADER_ROWS = 4
_MOST_TITLE_RECORDS = 20  # the rows of a small table above the header, such as one of places
_HOLDS_A_SEPARATOR = re.compile(r",.*[ :,]|[ :].*,|,$")  # a comma that is no decimal mark
_SETTING = re.compile(r"\[|[^\W\d][^=,;|\t]*=")

Row = list[str]


class Layout(NamedTuple):
    separator: str
    names: Row
    """Empty without a header."""
    header_line: str
    header_rows: list[Row]
    """The rows between the names and the first record."""
    width: int
    start: int
    """The index of the first record's line."""
    value_columns: list[int]
    """The columns that hold numbers or dates."""

    @property
    def units(self) -> Row:
        return next((row for row in self.header_rows if any(map(is_unit, row))), [])

    def is_record(self, line: str) -> bool:
        return _is_record(split(line, self.separator), self.value_columns)


def split(line: str, separator: str) -> Row:
    if '"' not in line:
        cells = line.split(None if separator == SPACES else separator)
    else:
        line = line.replace("\t", " ").strip() if separator == SPACES else line
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = [line]
    return [cell.strip() for cell in cells]


def is_blank(line: str) -> bool:
    return not line.strip(' \t,;|"\xa0')


def is_comment(line: str) -> bool:
    """A spreadsheet's #N/A is a cell, not a comment."""
    return line.lstrip().startswith("#") and not any(line.startswith(word) for word in MISSING_WORDS if word[:1] == "#")


def is_section(line: str) -> bool:
    """Whether the line is a heading such as [System]."""
    return bool(re.fullmatch(r"\[[^\[\]]*\]\s*", line))


def find_layout(lines: list[str], name: str) -> Layout:
    """Return how the table in these lines is laid out, judged by the first few thousand."""
    indices = [index for index, line in enumerate(lines[: MAX_TITLE_LINES + _SAMPLE]) if not is_blank(line)]
    head = [lines[index] for index in indices]
    sample = _sample(head)
    separator = find_separator(head)
    sampled = [split(line, separator) for line in sample]
    columns = _value_columns(sampled)
    records = [row for row in sampled if _is_record(row, columns)]
    rows = [split(line, separator) for line in head]
    if not records or _ends_with_header(rows, records, columns, separator):
        within = f" in its first {MAX_TITLE_LINES} lines" if len(lines) > MAX_TITLE_LINES else ""
        raise InputError(f"{name} has no records: there are no rows of numbers below its header{within}; check it.")
    top = _after_title_table(rows, records, columns)
    first = _first_record(rows, records, columns, top)
    width = Counter(map(len, records)).most_common(1)[0][0]
    above = [_spaced_names(line, width) for line in head[:first]] if separator == SPACES else rows[:first]
    above = [[row[0].lstrip("#").strip(), *row[1:]] if row else row for row in above]
    header = _header(above, max(width, len(rows[first])), max(map(_last_filled, records)), top)
    if header is None:
        return Layout(separator, [], "", [], len(rows[first]), indices[first], columns)
    return Layout(
        separator, above[header], head[header], above[header + 1 :], len(above[header]), indices[first], columns
    )


def _first_record(rows: list[Row], records: list[Row], columns: list[int], start: int) -> int:
    """Return the position among `rows` of the first one from `start` on that is like the sampled `records`."""
    fewest = min(2, *map(_filled, records))
    dated = all(is_value(row[0]) and not is_number(row[0]) for row in records)

    def may_be_record(row: Row) -> bool:
        # Where every record has a date, a row of numbers without one describes the columns, as their heights do.
        return not dated or bool(re.search(r"\d", row[0]))

    found = (at for at in range(start, len(rows)) if _is_record(rows[at], columns) and may_be_record(rows[at]))
    first = next((at for at in found if _filled(rows[at]) >= fewest), start)
    # Rows that hold only a date, or a faulty first cell, are records too if a header stands above them.
    while first > start and may_be_record(row := rows[first - 1]):
        if not (_is_record(row, columns) or (first > 1 and _is_faulty_record(row, rows[first - 2]))):
            break
        first -= 1
    return first


def _after_title_table(rows: list[Row], records: list[Row], columns: list[int]) -> int:
    """Return the position of a header that follows a small table of another shape, or 0 if there is none."""
    shapes, used = set(map(_shape, records)), max(map(_last_filled, records))
    start, seen = 0, []
    for at, row in enumerate(rows[: rows.index(records[-1])]):
        if _is_record(row, columns):
            seen.append(_shape(row) in shapes)
            if len(seen) > _MOST_TITLE_RECORDS or (len(seen) > 1 and any(seen)):
                break
        elif seen and _is_names(row) and _last_filled(row) >= used and row not in rows[:at]:
            start, seen = at, []
    return start


def _ends_with_header(rows: list[Row], records: list[Row], columns: list[int], separator: str) -> bool:
    """Whether the rows that pass for records are only titles, and the real header has nothing below it."""
    if separator == SPACES:
        return all(2 * sum(map(is_value, row)) < len(row) and row == rows[-1] == rows[0] for row in records)
    last = rows[-1]
    if not _is_names(last) or _filled(last) <= 2 or last in rows[:-1]:
        return False
    return sum(_is_record(row, columns) for row in rows) == 1 or _filled(last) > 2 * max(map(_filled, records))


def _is_names(row: Row) -> bool:
    names = [cell for cell in row if cell not in MISSING_WORDS]
    return len(names) > 1 and not is_value(names[0]) and not any(map(is_number, names)) and not is_comment(row[0])


def _shape(row: Row) -> tuple[int, bool]:
    return len(row), is_number(row[0])


def _sample(lines: list[str]) -> list[str]:
    """Lines that are most likely records: late ones, with about as many digits as the very last."""
    lines = [line for line in lines if re.search(r"\d", line) and not line.startswith("#")]
    lines = ([line for line in lines if not _SETTING.match(line)] or lines)[-2 * _SAMPLE :]
    digits = [sum(map(str.isdigit, line)) for line in lines]
    lines = [line for line, count in zip(lines, digits, strict=True) if 4 * count >= min(digits[-3:])]
    return lines[len(lines) // 2 :]


def find_separator(lines: list[str]) -> str:
    """Return what parts the cells of these lines, none of which is blank."""
    sample, top = _sample(lines), lines[:_MOST_HEADER_ROWS]

    def splits(separator: str) -> bool:
        return sum(len(split(line, separator)) > 1 for line in sample) > len(sample) / 2

    def values(separator: str) -> float:
        cells = [cell for line in sample for cell in split(line, separator) if cell not in MISSING_WORDS]
        return sum(is_value(cell) and not _HOLDS_A_SEPARATOR.search(cell) for cell in cells) / max(len(cells), 1)

    for separator in ";|\t":
        if splits(separator):
            return separator
    if not splits(","):
        return SPACES if splits(SPACES) else "\t"
    if splits(SPACES):
        return SPACES if values(SPACES) > max(values(","), 0.5) else ","
    # A header of one name makes 1,5 a number and not two.
    titles = [line for line in top if not any(map(is_value, split(line, ",")))]
    lone = titles and "," not in titles[-1] and all(re.fullmatch(r"-?\d+(,\d+)?", line) for line in sample)
    return "\t" if lone else ","


def _value_columns(rows: list[Row]) -> list[int]:
    votes: Counter[int] = Counter()
    for row in rows:
        for column, cell in enumerate(row):
            if cell not in MISSING_WORDS:
                votes[column] += 1 if is_value(cell) else -1
    return sorted(column for column, vote in votes.items() if vote >= 0)


def _is_record(row: Row, columns: list[int]) -> bool:
    given = (row[column] for column in columns if column < len(row))
    kinds = [is_value(cell) for cell in given if not (cell in MISSING_WORDS or is_overflow(cell) or is_class(cell))]
    return bool(kinds) and kinds[0] and 2 * sum(kinds) >= len(kinds) and not is_comment(row[0])


def _is_faulty_record(row: Row, before: Row) -> bool:
    return any(map(is_value, row[1:])) and all(map(is_value, row[1:])) and _filled(before) >= len(row) > 1


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _last_filled(row: Row) -> int:
    return max((column + 1 for column, cell in enumerate(row) if cell), default=0)


def _spaced_names(line: str, width: int) -> Row:
    """Between columns that spaces separate, a name may hold single spaces or be followed by its unit."""
    line = line.strip().lstrip("#").strip()
    options = (split(line, SPACES), re.split(r"\s{2,}", line), re.split(r"\s+(?![\s(\[])", line))
    return next((row for row in options if len(row) == width), options[0])


def _header(above: list[Row], width: int, used: int, top: int) -> int | None:
    """Return the position of the names: of the last rows above the records, the one with the most different ones."""

    def rank(index: int) -> tuple[bool, bool, int, bool, int]:
        row = above[index]
        named = 2 * sum(is_unit(cell) or is_number(cell) for cell in row) <= _filled(row)
        return used <= _last_filled(row) <= width, named, len(set(row) - {""}), _is_names(row), index

    # A Campbell logger's first line has eight cells, which could pass for the names of a narrow table.
    last = [index for index in range(top, len(above)) if above[index][:1] != ["TOA5"]][-_MOST_HEADER_ROWS:]
    wide = [index for index in last if _filled(above[index]) >= min(used, max(2, used / 3))]
    return max(wide, key=rank, default=None)
