"""The text of a deck's file with some values changed, and every other character as the user wrote it."""

import re
from collections.abc import Mapping
from pathlib import Path

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.turbine.importer.deck_file import DeckFile

MAIN = "main"
Values = dict[str, str | float | bool]
"""New values by keyword."""
Changes = dict[str, Values]
"""For MAIN, and for each file by the keyword that links it from the main file."""
Files = dict[tuple[str, str], str]
"""The text of further files, by the keyword of the module's file that each lies beside, and by its name."""


def merged(*parts: Changes) -> Changes:
    """All of these changes. Of two values for one keyword, the later holds."""
    changes: Changes = {}
    for part in parts:
        for file, values in part.items():
            changes[file] = changes.get(file, {}) | values
    return changes


def each_blade(keyword: str, value: float) -> Values:
    """The same value for the keyword of all three blades."""
    return {f"{keyword}({blade})": value for blade in (1, 2, 3)}


def with_values(text: str, values: Mapping[str, str | float | bool], original: Path) -> str:
    """The text with these values before their keywords. A refusal names the `original` file."""
    for keyword, value in values.items():
        spellings = re.escape(keyword).replace(r"\(", r"\(?").replace(r"\)", r"\)?")
        line = re.search(rf"""(?im)^[ \t]*("[^"\n]*"|'[^'\n]*'|[^\s!#]+)[ \t,]+{spellings}(?![\w(])""", text)
        if line is None:
            raise InputError(f"{original} has no line for {keyword}; is it the right file, for OpenFAST 4 or 5?")
        written = f'"{value}"' if isinstance(value, str) else str(value) if isinstance(value, bool) else f"{value:.10g}"
        text = text[: line.start(1)] + written + text[line.end(1) :]
    return text


def with_columns(file: DeckFile, count_keyword: str, columns: Mapping[str, Floats]) -> str:
    """The file's text with new numbers in the named columns of a table."""
    lines = file.contents.split("\n")
    positions, rows = file.find_table(count_keyword, *columns)
    for number, row in enumerate(rows):
        cells = row.cells
        for position, values in zip(positions, columns.values(), strict=True):
            cells[position] = f"{values[number]:.10g}"
        lines[row.number - 1] = "  ".join(cells)
    return "\n".join(lines)
