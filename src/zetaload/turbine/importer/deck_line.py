"""One line of an input file of a deck: a setting, or a row of a table."""

import re
from itertools import takewhile
from pathlib import Path

from zetaload.core.errors import InputError

NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?", re.IGNORECASE)
FLAGS = {"true": True, "t": True, "false": False, "f": False}

_LARGEST = 1e40
_WORD = re.compile(r"""@?"[^"]*"|'[^']*'|[^\s,;!]+""")
_KEYWORD = re.compile(r"[A-Za-z]\w*(\(\d+\))?")
_AFTER_NUMBERS = re.compile(r"[^-+.,;\s\dedED]")
_COMMA_IN_NUMBER = re.compile(r"(?<![\w.+-])[-+]?\d+,\d+(?![\d.])")
_SPACE_BETWEEN_NUMBERS = re.compile(r"\d,?[\s;]+[-+]?\d")


class Line:
    """The words of a line, with the leading numbers and the keyword that follows them."""

    def __init__(self, path: Path, number: int, text: str) -> None:
        self.path, self.number, self.text, self.words = path, number, text, _WORD.findall(text)
        self.numbers = list(takewhile(NUMBER.fullmatch, self.words))
        self.values = self.numbers or self.words[:1]
        found = _KEYWORD.match("".join(self.words[len(self.values) :][:1]))
        self.keyword = found[0] if found else ""

    @property
    def is_setting(self) -> bool:
        """False for a table's header and other lines that only look as if they had a keyword."""
        first, after = self.words[0], self.words[len(self.values) + 1 :]
        is_value = self.numbers or first[0] in "\"'" or first.lower().strip(".") in (*FLAGS, "default")
        return bool(self.keyword and (is_value or after[:1] == ["-"]))

    @property
    def cells(self) -> list[str]:
        """The words of a row before any comment, without their quotes."""
        return [word.strip("\"'") for word in _WORD.findall(re.split("[!#]", self.text)[0])]

    def leading_numbers(self, name: str = "") -> list[float]:
        """The numbers that the line starts with. A refusal calls the line by `name`, or else by its number."""
        if not self.numbers:
            raise self._error(name, f"is {self.words[0]!r}; give a number.")
        return self._parsed(self.numbers, name)

    def cell(self, column: int) -> str:
        """The word in a column of a row, counted from 0."""
        if column >= len(self.cells):
            raise self._error("", f"has {len(self.cells)} columns, but needs at least {column + 1}; complete the row.")
        return self.cells[column]

    def at(self, *columns: int) -> list[float]:
        """The numbers in these columns of a row, counted from 0."""
        words = [self.cell(column) for column in columns]
        for column, word in zip(columns, words, strict=True):
            if not NUMBER.fullmatch(word):
                raise self._error("", f"has {word!r} in column {column + 1}; give a number.")
        return self._parsed(words, "")

    def _parsed(self, words: list[str], name: str) -> list[float]:
        typed = _AFTER_NUMBERS.split(self.text, maxsplit=1)[0]
        if (comma := _COMMA_IN_NUMBER.search(typed)) and _SPACE_BETWEEN_NUMBERS.search(typed):
            raise self._error(name, f"holds {comma[0]}; write decimals with a point.")
        values = [float(word.lower().replace("d", "e")) for word in words]
        if max(map(abs, values)) > _LARGEST:
            raise self._error(name, "holds a number that is too large; check its exponent.")
        return values

    def _error(self, name: str, complaint: str) -> InputError:
        return InputError(f"{self.path}: {name or f'line {self.number}'} {complaint}")


class RowsById:
    """A table whose first column names its rows, for other tables to refer to."""

    def __init__(self, rows: list[Line], kind: str) -> None:
        self._kind = kind
        self._rows: dict[str, Line] = {}
        for row in rows:
            if (first := self._rows.setdefault(row.cell(0), row)) is not row:
                raise InputError(
                    f"{row.path}: lines {first.number} and {row.number} both give the {kind} {row.cell(0)}; rename one."
                )

    def named_in(self, row: Line, column: int) -> Line:
        """The row that a column of another table's row names."""
        if (name := row.cell(column)) not in self._rows:
            raise InputError(
                f"{row.path}: line {row.number} names the {self._kind} {name}, which no table has; add it."
            )
        return self._rows[name]


def split_lines(path: Path, contents: str) -> list[Line]:
    """Without comments, rules and the title, which OpenFAST takes to be the line below the opening rule."""
    texts = [text.strip() for text in contents.split("\n")]
    if "---" in texts[0] and not texts[0].startswith("!"):
        texts[:2] = "", ""
    lines = (Line(path, number, text) for number, text in enumerate(texts, 1))
    return [line for line in lines if line.words and not line.text.startswith(("!", "#", "%", "--", "=="))]
