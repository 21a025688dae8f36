"""One input file of an OpenFAST deck or of ROSCO, read by keyword so that the order of lines may vary by version."""

import fnmatch
import math
import os
import re
import warnings
from functools import cached_property
from itertools import dropwhile, takewhile
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError, ZetaloadWarning, blaming
from zetaload.files.text import read_text
from zetaload.turbine.importer.deck_line import FLAGS, NUMBER, Line, split_lines

MAX_BYTES = 20_000_000
MAX_ROWS = 5000

_RULE = re.compile(r"[^(!#\d]*(---|===)")  # but not in a unit, a comment or a row

Part = TypeVar("Part")


class DeckFile:
    """Lines of the form `values keyword - comment`, and tables under a header line.

    It remembers which keywords were read, so that an importer can account for all the others.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.contents = _read_contents(path)
        self._lines = split_lines(path, self.contents)
        self._index: dict[str, int] = {}
        self._read: set[str] = set()
        for place, line in enumerate(self._lines):
            if line.keyword:
                self._index.setdefault(_plain(line.keyword), place)
        settings = (line for line in takewhile(_is_input, self._lines) if line.is_setting)
        self._spellings = {_plain(line.keyword): line.keyword for line in settings}

    def has(self, keyword: str) -> bool:
        return _plain(keyword) in self._index

    def is_set(self, keyword: str) -> bool:
        """Whether the keyword is there, with another value than "default"."""
        return self.has(keyword) and self.text(keyword).lower() != "default"

    def matching(self, patterns: str) -> list[str]:
        """The file's keywords that match any of these, which are separated by spaces and may hold * and ?."""
        wanted = re.compile("|".join(map(fnmatch.translate, _plain(patterns).split())))
        return [keyword for plain, keyword in self._spellings.items() if wanted.fullmatch(plain)]

    def unread(self) -> list[str]:
        """The keywords above the list of output channels whose values nothing has asked for."""
        return [keyword for keyword in self.matching("*") if _plain(keyword) not in self._read]

    def cite(self, keyword: str) -> str:
        """The keyword with its value, for a message. A list of values is left out."""
        values = self._lines[self._locate(keyword)].values
        if len(values) > 1:
            return keyword
        return f"{keyword} {self.number(keyword):g}" if NUMBER.fullmatch(values[0]) else f"{keyword} {values[0]}"

    def text(self, keyword: str, lines_below: int = 0) -> str:
        """The line's first value without its quotes, or that of a line further down in a list."""
        place = self._locate(keyword) + lines_below
        if place >= len(self._lines):
            raise InputError(f"{self.path} ends within the list of {keyword}; complete the file.")
        return self._lines[place].words[0].strip("\"'").strip()

    def numbers(self, keyword: str) -> list[float]:
        """All values of the line. True and False count as 1 and 0, since some switches were flags in early versions."""
        if (word := self.text(keyword).lower().strip(".")) in FLAGS:
            return [float(FLAGS[word])]
        return self._lines[self._locate(keyword)].leading_numbers(keyword)

    def number(self, keyword: str, default: float | None = None) -> float:
        """The value, or `default` if there is one and the keyword is absent or set to "default"."""
        if default is not None and not self.is_set(keyword):
            return default
        values = self.numbers(keyword)
        if len(values) > 1:
            raise InputError(f"{self.path}: {keyword} has {len(values)} values; give one, with a decimal point.")
        return values[0]

    def flag(self, keyword: str) -> bool:
        """The value of a keyword that must be True or False."""
        word = self.text(keyword).lower().strip(".")
        if word not in FLAGS:
            raise InputError(f"{self.path}: {keyword} is {word!r}; give True or False.")
        return FLAGS[word]

    def linked_path(self, keyword: str, lines_below: int = 0, *, any_case: bool = True) -> Path:
        """The file that a keyword names. A deck from Windows may spell its name in another case."""
        named = self.path.parent / self.text(keyword, lines_below).replace("\\", "/")
        path = _in_any_case(named) if any_case else named
        if not os.path.isfile(path):  # noqa: PTH113 (never raises)
            raise InputError(f"{self.path}: {keyword} names {named}, which does not exist; correct the path.")
        return path

    def linked(self, keyword: str, lines_below: int = 0) -> "DeckFile":
        """The file that a keyword names, opened."""
        return DeckFile(self.linked_path(keyword, lines_below))

    def build(self, kind: type[Part], *values: Any, **keys: Any) -> Part:
        """A part of the turbine from this file's values. A refusal names the file and the part."""
        with blaming(f"{self.path}, as {kind.__name__}"):
            return kind(*values, **keys)

    def table(self, count_keyword: str, *columns: str) -> list[Floats]:
        """The named columns of the table whose header holds them all."""
        positions, rows = self.find_table(count_keyword, *columns)
        return list(np.array([row.leading_numbers()[: max(positions) + 1] for row in rows]).T[positions])

    def find_table(self, count_keyword: str, *columns: str) -> tuple[list[int], list[Line]]:
        """The positions of the named columns, and the rows, of the table whose header holds them all."""
        wanted = [_plain(column) for column in columns]
        for place, line in enumerate(self._lines):
            header = [_plain(word) for word in line.words]
            if set(wanted) <= set(header):
                positions = [header.index(column) for column in wanted]
                return positions, self._table_lines(place, count_keyword, max(positions) + 1)
        raise InputError(f"{self.path} has no table with the columns {', '.join(columns)}; is it the right file?")

    def rows_after(self, count_keyword: str, width: int) -> Floats:
        """The first `width` columns of the table that follows its row count, as in an airfoil file."""
        rows = self._table_lines(self._locate(count_keyword), count_keyword, width)
        return np.array([row.leading_numbers()[:width] for row in rows])

    def rows(self, count_keyword: str) -> list[Line]:
        """The rows, which may hold words too, of the table that follows its row count. It may be empty."""
        count, rows = int(self.number(count_keyword)), self._rows_below(self._lines[self._locate(count_keyword)].number)
        if len(rows) != count or count > MAX_ROWS:
            fix = f"give at most {MAX_ROWS}" if count > MAX_ROWS else "make the count and the table agree"
            raise InputError(f"{self.path} has {self.cite(count_keyword)}, and {len(rows)} rows follow; {fix}.")
        return rows

    def rows_under(self, first_word: str, count: int) -> list[Line]:
        """So many rows of numbers, from the line with this keyword or from the header that starts with this word."""
        starts = (place for place, line in enumerate(self._lines) if _plain(line.words[0]) == _plain(first_word))
        place = self._locate(first_word) if self.has(first_word) else next(starts, len(self._lines))
        if len(rows := self._numeric_lines(place, count)) < count:
            raise InputError(f"{self.path} lacks the {count} row(s) of {first_word}; complete the file.")
        return rows

    def section(self, title: str) -> list[Line]:
        """The rows of the table under the first rule of dashes whose text matches `title`."""
        starts = (number for number, text in self._rules.items() if number > 1 and re.search(title, text.upper()))
        return self._rows_below(next(starts, math.inf))

    @cached_property
    def _rules(self) -> dict[int, str]:
        """The lines of dashes that part the file, by their numbers."""
        return {number: text for number, text in enumerate(self.contents.split("\n"), 1) if _RULE.match(text)}

    def _rows_below(self, above: float) -> list[Line]:
        """Those up to the next rule. A row starts with a number, or a name and a number, so no header is counted on."""
        end = next((number for number in self._rules if number > above), math.inf)
        lines = (line for line in self._lines if above < line.number < end)
        return self._as_rows(list(dropwhile(lambda line: not any(map(NUMBER.fullmatch, line.cells[:2])), lines)))

    def _table_lines(self, above: int, count_keyword: str, width: int) -> list[Line]:
        count = int(self.number(count_keyword))
        if count > MAX_ROWS:
            raise InputError(f"{self.path}: {self.cite(count_keyword)} is above the limit of {MAX_ROWS} rows.")
        lines = self._numeric_lines(above + 1, max(count, 0))
        short = next((line for line in lines if len(line.numbers) < width), None)
        if short or not 1 <= count == len(lines):
            found = f"line {short.number} has {len(short.numbers)}" if short else f"{len(lines)} rows follow"
            raise InputError(
                f"{self.path}: {count_keyword} promises {count} rows of {width} numbers, but {found}; check the table."
            )
        return lines

    def _numeric_lines(self, start: int, count: int) -> list[Line]:
        """So many lines, from the first that starts with a number."""
        return self._as_rows(list(dropwhile(lambda line: not line.numbers, self._lines[start:]))[:count])

    def _as_rows(self, lines: list[Line]) -> list[Line]:
        """A word in a table's row is no keyword that is left unread."""
        self._read.update(_plain(line.keyword) for line in lines)
        return lines

    def _locate(self, keyword: str) -> int:
        if not self.has(keyword):
            raise InputError(f"{self.path} has no line for {keyword}; add one, with the value before the keyword.")
        self._read.add(_plain(keyword))
        return self._index[_plain(keyword)]


def _read_contents(path: Path) -> str:
    if path.is_file() and path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path} is above {MAX_BYTES // 10**6} MB, too large for an input file; check the path.")
    with warnings.catch_warnings(action="ignore", category=ZetaloadWarning):  # a guessed code page alters no number
        return read_text(path)


def _is_input(line: Line) -> bool:
    return line.words[0].lower() != "outlist"


def _in_any_case(path: Path) -> Path:
    if os.path.exists(path) or path.parent == path:  # noqa: PTH110 (never raises)
        return path
    folder = _in_any_case(path.parent)
    names = [found for found in folder.glob("*") if found.name.lower() == path.name.lower()]
    return names[0] if len(names) == 1 else folder / path.name


def _plain(keyword: str) -> str:
    """Decks spell the same keyword BldFile(1) and BldFile1."""
    return keyword.lower().replace("(", "").replace(")", "")
