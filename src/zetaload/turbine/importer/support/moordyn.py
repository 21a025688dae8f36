"""Mooring lines from MoorDyn's file, in the layout of version 1 or 2, and the slow swing that they allow."""

import math
import re

import numpy as np

from zetaload.core.constants import GRAVITY
from zetaload.core.errors import InputError
from zetaload.turbine.floater import MooringLine
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.deck_line import Line, RowsById
from zetaload.turbine.importer.differences import Differences, Rule, near
from zetaload.turbine.importer.support import keywords
from zetaload.turbine.importer.support.hydrodyn import Water
from zetaload.turbine.importer.support.refusal import unsupported

_TYPES, _LINES = "LINE (TYPES|DICTIONARY)", "LINES|LINE (PROPERTIES|LIST)"
_POINTS = "POINTS|POINT LIST|(CONNECTION|NODE|POINT) PROPERTIES"
_OTHER_PARTS = {
    "BODIES|BODY (LIST|PROPERTIES)": "a body in its moorings",
    "RODS|ROD (LIST|PROPERTIES)": "a rod in its moorings",
    "EXTERNAL LOADS": "an external load on its moorings",
    "CONTROL": "a line that is winched",
    "FAILURE": "a line that fails",
}
_ANCHOR, _FAIRLEAD = re.compile("anchor|fix(ed)?", re.IGNORECASE), re.compile("ves(sel)?|coupled|cpld", re.IGNORECASE)
_ON_SEABED = 0.01  # of the depth


def read_lines(file: DeckFile, water: Water, differences: Differences) -> tuple[MooringLine, ...]:
    """The lines, each of which must run from a fairlead straight to an anchor on the seabed."""
    for title, what in _OTHER_PARTS.items():
        if rows := file.section(title):
            raise unsupported(rows[0], what)
    types = RowsById(_table(file, _TYPES, "NTypes"), "line type")
    points = RowsById(_table(file, _POINTS, "NConnects"), "point")
    lines = tuple(_line(file, row, types, points, water.depth) for row in _table(file, _LINES, "NLines"))
    if not lines:
        raise InputError(f"{file.path} has no rows under a heading LINES; is it MoorDyn's file?")
    differences.add(
        "MoorDyn's lumped masses: catenaries stand in, with mass and drag across them, but no Ca, CdAx or EI"
    )
    for point in _table(file, _POINTS, "NConnects"):
        if _FAIRLEAD.fullmatch(point.cell(1)) and any(point.at(5, 6)):
            differences.add("the mass and volume of fairleads", f"point {point.cell(0)}")
    unlike = "MoorDyn's own water and gravity: those of the sea stand in"
    for names, value in (("WtrDpth depth WaterDepth", water.depth), ("rhoW rho", water.density), ("g", GRAVITY)):
        differences.apply(file, Rule(names, near(value, 0.005), unlike))
    differences.account_for(file, keywords.MOORDYN)
    return lines


def _table(file: DeckFile, title: str, count_keyword: str) -> list[Line]:
    """Version 1 has a count above each table's header."""
    return file.rows(count_keyword) if file.has(count_keyword) else file.section(title)


def _line(file: DeckFile, row: Line, types: RowsById, points: RowsById, depth: float) -> MooringLine:
    length_column, end_columns, drag_column = (2, (4, 5), 7) if file.has("NTypes") else (4, (2, 3), 6)
    ends = [points.named_in(row, column) for column in end_columns]
    anchor, fairlead = ends if _ANCHOR.fullmatch(ends[0].cell(1)) else ends[::-1]
    if not (_ANCHOR.fullmatch(anchor.cell(1)) and _FAIRLEAD.fullmatch(fairlead.cell(1))):
        what = "a line that does not run from an anchor to a fairlead, as with a bridle, a buoy or a clump weight"
        raise unsupported(row, what, "give each leg as one uniform line")
    if anchor.cell(4).lower() != "seabed" and abs(anchor.at(4)[0] + depth) > _ON_SEABED * depth:
        raise unsupported(anchor, f"an anchor that is not on the seabed at {-depth:g} m", "make its Z minus WtrDpth")
    place, (x, y), [length] = fairlead.at(2, 3, 4), anchor.at(2, 3), row.at(length_column)
    if length <= math.dist(place, (x, y, -depth)):
        raise unsupported(row, "a taut line, as of a tension-leg platform")
    diameter, mass, stiffness, drag = types.named_in(row, 1).at(1, 2, 3, drag_column)
    return file.build(MooringLine, tuple(place), (x, y), length, mass, diameter, stiffness, drag)


def horizontal_stiffness(line: MooringLine, depth: float, water_density: float) -> float:
    """An estimate in N/m, along the line's heading, for a catenary that does not stretch and lies on the seabed.

    With the fairlead h above the seabed and a horizontal tension of a times the wet weight per metre, the span is
    L - h sqrt(1 + 2 a / h) + a acosh(1 + h / a) for a length L.
    """
    height = depth + line.fairlead[2]
    ratios = np.geomspace(1e-3, 1e3, 200)  # a / h
    spans = line.length - height * (np.sqrt(1 + 2 * ratios) - ratios * np.arccosh(1 + 1 / ratios))
    slopes = np.gradient(ratios * height * line.wet_mass(water_density) * GRAVITY, spans)
    return float(np.interp(math.dist(line.fairlead[:2], line.anchor), spans, slopes))
