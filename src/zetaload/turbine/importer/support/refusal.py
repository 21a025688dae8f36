"""The error for a support that a turbine file cannot hold."""

from zetaload.core.errors import InputError
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.deck_line import Line


def unsupported(place: DeckFile | Line, what: str, fix: str = "") -> InputError:
    """The error that names the file or its line, what it has, and a way out if there is one."""
    where = f"{place.path}: line {place.number}" if isinstance(place, Line) else place.path
    return InputError(f"{where} has {what}, which a turbine file cannot hold{f'; {fix}' if fix else ''}.")
