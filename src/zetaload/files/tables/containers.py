"""The tables in a file of measurements: delimited text, a workbook, NetCDF, or a zip or gzip archive of those."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from pathlib import Path

from zetaload.core.errors import InputError, warn
from zetaload.files.tables.delimited import MAX_BYTES, Table, check_size, parse_delimited, read_delimited
from zetaload.files.tables.grid_point import GridPoint, NoPointError
from zetaload.files.tables.source_table import SourceTable, at_point
from zetaload.files.text import check_is_file, decode, read_text

_ZIP, _GZIP, _NETCDF = b"PK\x03\x04", b"\x1f\x8b", (b"\x89HDF", b"CDF\x01", b"CDF\x02", b"CDF\x05")
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "is an .xls workbook, or has a password; save it as .xlsx or CSV without one",
    b"GRIB": "is a GRIB file; download it as NetCDF or CSV",
    b"PAR1": "is a Parquet file; save it as CSV",
    b'"TOB': "is a Campbell logger's binary table; convert it to TOA5",
}
_BARE_FORMULA = re.compile(rb'<c r="([A-Z0-9]+)"(?![^>]*t="str")[^>]*><f\b[^<]*</f>(?:<v ?/>|<v></v>|</c>)')
_SEARCHED_BYTES = 5_000_000  # of each sheet
_DRIFT = timedelta(milliseconds=2)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, LookupError, ValueError, RuntimeError, SyntaxError)


def read_tables(path: Path, encoding: str | None = None, point: GridPoint | None = None) -> Iterator[SourceTable]:
    """Each table of the file, at `point` if it holds a grid. The format follows from the content, not the name."""
    with _opening(path) as start:
        if start.startswith(_ZIP):
            tables = _zip(path, encoding, point)
            if (first := next(tables, None)) is None:
                raise InputError(f"{path} has no records in any of its parts; check it.")
            yield first
            yield from tables
        elif start.startswith(_GZIP):
            yield _from_bytes(_unpacked(path), str(path), encoding, point)
        elif start.startswith(_NETCDF):
            yield _netcdf(str(path), None, point)
        else:
            yield at_point(read_delimited(path, encoding), point)


def read_sheets(path: Path) -> dict[str, list[str]]:
    """Return the lines of each sheet of a workbook by its name, or a text file's under "". Other files have none."""
    with _opening(path) as start:
        if start.startswith(_ZIP):
            with zipfile.ZipFile(path) as archive:
                return dict(_sheet_lines(path)) if _is_workbook(archive, path) else {}
        check_size(path.stat().st_size, str(path))
        return {} if start.startswith((_GZIP, *_NETCDF)) else {"": read_text(path).split("\n")}


@contextmanager
def _opening(path: Path) -> Iterator[bytes]:
    """Yield the file's first bytes, and turn what a damaged file raises into a message."""
    check_is_file(path)
    try:
        with path.open("rb") as file:
            start = file.read(8)
        _check_readable(start, str(path))
        yield start
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{path} is damaged or locked ({str(error)[:100]}); copy or export it again.") from error


def _is_workbook(archive: zipfile.ZipFile, path: Path) -> bool:
    """Either kind of archive is refused here if it is too large."""
    check_size(sum(member.file_size for member in archive.infolist()), f"{path}, unpacked,")
    return "xl/workbook.xml" in archive.namelist()


def _check_readable(start: bytes, name: str) -> None:
    for mark, problem in _UNREADABLE.items():
        if start.startswith(mark):
            raise InputError(f"{name} {problem}.")


def _from_bytes(raw: bytes, name: str, encoding: str | None, point: GridPoint | None) -> SourceTable:
    _check_readable(raw, name)
    if raw.startswith(_NETCDF):
        return _netcdf(name, raw, point)
    return at_point(parse_delimited(decode(raw, name, encoding).split("\n"), name), point)


def _netcdf(name: str, content: bytes | None, point: GridPoint | None) -> SourceTable:
    import netCDF4  # these two are slow to import

    from zetaload.files.tables.netcdf_table import netcdf_table

    with netCDF4.Dataset(name if content is None else "member", memory=content) as file:
        return netcdf_table(file, name, point)


def _unpacked(path: Path) -> bytes:
    with gzip.open(path) as file:
        check_size(file.seek(MAX_BYTES + 1), f"{path}, unpacked,")  # stops at the end, and holds nothing
        file.seek(0)
        return file.read()


def _zip(path: Path, encoding: str | None, point: GridPoint | None) -> Iterator[SourceTable]:
    with zipfile.ZipFile(path) as archive:
        if _is_workbook(archive, path):
            yield from (at_point(table, point) for table in _workbook(path))
            return
        for member in sorted(archive.namelist()):
            if not member.endswith("/") and not Path(member).name.startswith("."):
                try:
                    yield _from_bytes(archive.read(member), f"{path}/{member}", encoding, point)
                except NoPointError:
                    raise
                except InputError as error:
                    _skip(error)


def _workbook(path: Path) -> Iterator[Table]:
    for title, lines in _sheet_lines(path):
        try:
            yield parse_delimited(lines, f"{path}/{title}")
        except InputError as error:
            _skip(error)


def _sheet_lines(path: Path) -> Iterator[tuple[str, list[str]]]:
    """The name of each sheet that is not empty, and its rows as lines with tabs."""
    import openpyxl  # slow to import

    _warn_of_bare_formulas(path)
    for sheet in openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()  # some writers state them wrongly
        rows = [list(map(_cell_text, row)) for row in sheet.iter_rows(values_only=True)]
        width = max(map(len, rows), default=0)
        if any(map(any, rows)):
            yield sheet.title, ["\t".join(row + [""] * (width - len(row))) for row in rows]


def _warn_of_bare_formulas(path: Path) -> None:
    """A script saves a formula without its result, and such a cell would pass for an empty one."""
    with zipfile.ZipFile(path) as book:
        for name in filter(re.compile(r"xl/worksheets/[^/]+\.xml").fullmatch, book.namelist()):
            with book.open(name) as sheet:
                if found := _BARE_FORMULA.search(sheet.read(_SEARCHED_BYTES)):
                    warn(
                        f"{path.name} has formulas without results, as in cell {found[1].decode()}, which count as "
                        "empty. Open it in a spreadsheet program and save it."
                    )
                    return


def _cell_text(value: object) -> str:
    if isinstance(value, datetime):
        # A spreadsheet holds times as fractions of a day, so 00:10:00 may come back as 00:09:59.999.
        if (later := value + _DRIFT).microsecond <= 2 * _DRIFT.microseconds:
            return later.isoformat(" ", "seconds")
        return value.isoformat(" ", "milliseconds")
    return "" if value is None else " ".join(str(value).replace('"', "").split())


def _skip(error: InputError) -> None:
    warn(f"{error} That part of the file is left out.")
