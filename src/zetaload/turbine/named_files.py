"""The files that an input file names, however deeply, and copies that keep the relative paths between them."""

import glob
import os
import re
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path

_WORD = re.compile(r""""([^"]*)"|'([^']*)'|(!.*|#.*|(?<=\s)-\s.*)|([^\s,;"'@]+)""")
_NUMBERS = re.compile(r"[-+.\deE\s,]*")
_FAMILY_KEYWORDS = {"potfile", "wvkinfile"}  # these name several files by the start of their names
_LARGEST_INPUT_FILE = 2_000_000  # bytes; what is larger holds data, and names no other file


def linked_files(paths: Iterable[Path], unopened: Collection[Path] = ()) -> dict[Path, Path]:
    """Return these files, whose paths are absolute, and all that they name: from each one's place in a copy, to it.

    Place and file differ where a name leads out of a symbolic link by `..`. The `unopened` places are not searched.
    """
    found = {path: path for path in paths}
    waiting = list(found)
    while waiting:
        place = waiting.pop()
        for name in () if place in unopened else _named_files(found[place]):
            if (linked := beside(place, name)) not in found:
                found[linked] = found[place].parent / name
                waiting.append(linked)
    return found


def copy_files(files: Mapping[Path, Path], folder: Path) -> None:
    """Copy `linked_files` to their places `under` a folder."""
    for place, source in files.items():
        under(folder, place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, under(folder, place))


def beside(place: Path, name: str) -> Path:
    """Return the place that a name in the file at `place` leads to."""
    return Path(os.path.normpath(place.parent / name))


def under(folder: Path, place: Path) -> Path:
    """Return where an absolute place lies in a copy whose root is `folder`."""
    return folder / place.relative_to(place.anchor)


def _lines_of_words(path: Path) -> Iterator[list[str]]:
    """Without comments and rows of numbers. A binary file has none."""
    raw = path.read_bytes() if path.stat().st_size <= _LARGEST_INPUT_FILE else b""
    for line in [] if b"\0" in raw else os.fsdecode(raw).splitlines():
        if not _NUMBERS.fullmatch(line):
            yield [word for double, single, _comment, bare in _WORD.findall(line) if (word := double or single or bare)]


def _named_files(path: Path) -> Iterator[str]:
    """Any word that is the name of a file counts, so that no module or controller has to be known."""
    for words in _lines_of_words(path):
        names_family = not _FAMILY_KEYWORDS.isdisjoint(map(str.casefold, words))
        for position, word in enumerate(words):
            name = word.strip().replace("\\", "/")
            could_be_name = not _NUMBERS.fullmatch(name) if "." in name else position == 0
            if could_be_name and os.path.isfile(path.parent / name):  # noqa: PTH113 (never raises)
                yield name
            elif names_family:
                yield from sorted(glob.glob(f"{glob.escape(name)}.*", root_dir=path.parent))  # noqa: PTH207
