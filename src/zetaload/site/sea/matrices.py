"""Scatter diagrams: a matrix of Hs against the period for each wind speed, one below the other or one on each sheet."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError, blaming
from zetaload.files.tables import cells
from zetaload.files.tables.delimited_layout import Row, find_separator, is_blank, split
from zetaload.site.sea.classes import Span, class_centres, class_span
from zetaload.site.sea.columns import limits_of, quantity_named
from zetaload.site.sea.titles import check_wind, is_speed_title, names_speed, period_named, speed_in

_TOTAL = re.compile(r"(?i)(sum|total|all\b|gesamt|\u03a3|cum).*")
_LIKE_CLASS = re.compile(r"(?i)\d|^(more|over|above|higher|less|under|below)$")
_CORNER = re.compile(r"(?i)hm0|tm?02|\\")
_AS_TEXT = "A spreadsheet turns 2-3 into a date, unless the cell's format is text."


class Line(NamedTuple):
    number: int
    cells: Row


class _Matrix(NamedTuple):
    titles: list[str]
    """The text above it, from the sheet's name down to the corner of its header."""
    header: Line
    columns: dict[int, Span]
    """The header's classes, by their places in a row."""
    rows: list[Line]


def split_lines(lines: Sequence[str]) -> list[Line]:
    """Return the cells of the lines that are not empty."""
    filled = [(number, line) for number, line in enumerate(lines, 1) if not is_blank(line)]
    separator = find_separator([line for _, line in filled])
    return [Line(number, split(line, separator)) for number, line in filled]


def read_matrices(sheets: dict[str, list[Line]], name: str, wind_height: float | None) -> dict[str, Floats]:
    """Return every cell's hs, tp or tz, and weight, and its class of wind_speed over (cell, edge) if there is one."""
    matrices = [(sheet, matrix) for sheet, lines in sheets.items() for matrix in _find_matrices(sheet, lines)]
    if not matrices:
        raise InputError(
            f"{name} holds neither a table with columns named hs and tp, nor a matrix with a row of periods above rows "
            "of heights; see docs/sea.md for the forms, or name its columns under `columns`. "
            f"{_AS_TEXT}"
        )
    _check_no_row_is_lost(sheets, matrices, name)
    period = period_named(" ".join(title for _, matrix in matrices for title in matrix.titles), name)
    mark = _decimal_mark([cell for _, matrix in matrices for row in matrix.rows for cell in row.cells], name)
    parts = []
    for sheet, matrix in matrices:
        with blaming(f"{name}{sheet and '/'}{sheet}, the matrix at line {matrix.header.number}"):
            parts.append(_cells(matrix, mark, wind_height))
    speeds = [set(map(tuple, part[3][~np.isnan(part[3][:, 0])])) for part in parts]
    if len(parts) > 1 and (not all(speeds) or sum(map(len, speeds)) > len(set().union(*speeds))):
        raise InputError(
            f"{name}: each of several matrices needs a wind speed of its own, in a line above it such as `Wind speed "
            "8-10 m/s`. Remove one for all speeds, and give matrices by direction or month as one long table."
        )
    down, across, weight, speed = map(np.concatenate, zip(*parts, strict=True))
    # In every sea the period in s is larger than the height in m, which tells the axes more surely than a label does.
    hs, periods = sorted((down, across), key=lambda values: weight @ values)
    for quantity, values in {"hs": hs, period: periods}.items():
        low, high = limits_of(quantity)
        if (faulty := values[(weight > 0) & ((values < low) | (values > high))]).size:
            raise InputError(f"{name}: {faulty[0]:g} is not a possible {quantity}; give classes in m and s.")
    return {"hs": hs, period: periods, "weight": weight} | ({"wind_speed": speed} if speeds[0] else {})


def _find_matrices(sheet: str, lines: list[Line]) -> Iterator[_Matrix]:
    titles, matrix = [sheet], None
    for line in lines:
        if matrix and _is_row(line.cells, matrix):
            matrix.rows.append(line)
            continue
        if matrix and matrix.rows:
            yield matrix
            titles, matrix = [], None
        if _TOTAL.fullmatch(_text(line.cells)) and any(map(cells.is_number, line.cells)):
            continue
        if not (columns := _header_classes(line.cells)):
            (matrix.titles if matrix else titles).append(_text(line.cells))
            continue
        if matrix and matrix.columns.keys() == columns.keys():  # the lower edges, with the upper ones below them
            titles = matrix.titles
            columns = {place: (matrix.columns[place][0], span[1]) for place, span in columns.items()}
        matrix = _Matrix([*titles, _text(line.cells[: min(columns)])], line, columns, [])
    if matrix and matrix.rows:
        yield matrix


def _text(row: Row) -> str:
    return " ".join(filter(None, row))


def _header_classes(row: Row) -> dict[int, Span]:
    """Return the classes by their places, if the row is a corner and then classes that rise or fall."""
    classes = {place: span for place, cell in enumerate(row) if (span := class_span(cell))}
    if len(classes) < 2 or 0 in classes:
        return {}
    others = (cell for place, cell in enumerate(row) if place > min(classes) and place not in classes)
    steps = np.diff(class_centres(np.array(list(classes.values()))))
    is_header = all(_TOTAL.match(cell) for cell in others if cell) and ((steps > 0).all() or (steps < 0).all())
    return classes if is_header else {}


def _is_row(row: Row, matrix: _Matrix) -> bool:
    """Return whether a class stands to the left of the cells. A mistyped one counts too, so that it is refused."""
    labels, text = row[: min(matrix.columns)], _text(row)
    if _TOTAL.match(text) or is_speed_title(text):
        return False
    label = _text(labels)
    is_corner = _CORNER.search(label) or names_speed(label)
    is_mistyped = _LIKE_CLASS.search(label) and not is_corner and any(map(cells.is_number, row[len(labels) :]))
    return any(map(class_span, labels)) or bool(is_mistyped)


def _check_no_row_is_lost(sheets: dict[str, list[Line]], matrices: list[tuple[str, _Matrix]], name: str) -> None:
    taken = {(sheet, line.number) for sheet, matrix in matrices for line in matrix.rows}
    for sheet, lines in sheets.items():
        for number, row in lines:
            filled = [cell for cell in row if cell]
            is_like_row = len(filled) > 2 and class_span(filled[0]) and all(map(cells.is_number, filled[1:]))
            if is_like_row and not _header_classes(row) and (sheet, number) not in taken:
                raise InputError(
                    f"{name}{sheet and '/'}{sheet}, line {number}: these numbers stand under no row of rising or "
                    f"falling classes; check the header above them. {_AS_TEXT}"
                )


def _decimal_mark(texts: list[str], name: str) -> str:
    marks = cells.decimal_marks(texts)
    if not marks and (text := next(filter(cells.is_ambiguous, texts), None)):
        raise InputError(f"{name}: {text} could have a decimal mark or a thousands separator; remove the separator.")
    return "," if marks == {","} else "."


def _cells(matrix: _Matrix, mark: str, wind_height: float | None) -> tuple[Floats, Floats, Floats, Floats]:
    """Return for each cell the centre of its row's and of its column's class, its weight, and its class of speed."""
    header, across, first = matrix.header.cells, matrix.columns, min(matrix.columns)
    has_speeds = first > 1 and quantity_named(header[0]) == "wind_speed"
    if has_speeds:
        check_wind(header[0], wind_height)
    speed = (np.nan, np.nan) if has_speeds else speed_in(matrix.titles, wind_height)
    speeds, weights = [], []
    for number, row in matrix.rows:
        with blaming(f"line {number}"):
            speed = (class_span(row[0]) or speed) if has_speeds else speed
            if has_speeds and np.isnan(speed).any():
                raise InputError("it has no wind speed; add one.")
            speeds.append(speed)
            if (len(row) < len(header) and max(across) >= len(row)) or any(row[len(header) + 1 :]):
                raise InputError("its cells do not match the header's; fill each, with 0 where there is no sea.")
            weights.append([_weight(row[place], mark) for place in across])
    columns = class_centres(np.array(list(across.values())))
    grid = np.meshgrid(class_centres(_row_classes(matrix.rows, slice(has_speeds, first))), columns, indexing="ij")
    return grid[0].ravel(), grid[1].ravel(), np.ravel(weights), np.repeat(speeds, columns.size, axis=0)


def _row_classes(rows: list[Line], labels: slice) -> Floats:
    """Return the class of each row over (row, edge), from one label or from its two edges side by side."""
    given = [[span for span in map(class_span, row[labels]) if span] for _, row in rows]
    for (number, _), spans in zip(rows, given, strict=True):
        if not 1 <= len(spans) <= 2 or len(spans) != len(given[0]):
            raise InputError(
                f"line {number}: there must be one class of height or period before the cells, such as 2-3 or >8. "
                f"{_AS_TEXT}"
            )
    edges = np.array([(spans[0][0], spans[-1][1]) for spans in given])
    if len(given[0]) == 2 and ((np.diff(edges) <= 0).any() or np.setdiff1d(edges[:, 0], edges[:, 1]).size > 1):
        raise InputError(
            "two numbers begin each row, and are not the edges of classes; check the header's first cells."
        )
    return edges


def _weight(cell: str, mark: str) -> float:
    value = cells.parse_number(cell, mark)
    if value is None or value < 0 or value == np.inf or cell.startswith("#"):
        raise InputError(f"{cell[:40]!r} is no probability, count or number of hours; correct it.")
    return 0.0 if np.isnan(value) else value
