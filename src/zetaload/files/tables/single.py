"""A file that is to hold just one table."""

from itertools import islice
from pathlib import Path

from zetaload.core.errors import InputError
from zetaload.files.tables.containers import read_tables
from zetaload.files.tables.source_table import SourceTable


def read_single_table(path: Path) -> SourceTable:
    """Return the table in delimited text, or the only one in a workbook or an archive."""
    tables = list(islice(read_tables(path), 2))
    if len(tables) != 1:
        raise InputError(f"{path} holds {'several tables' if tables else 'no table'}; save the one to read as CSV.")
    return tables[0]
