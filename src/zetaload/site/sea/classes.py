"""The classes of a scatter table, as their labels give them: 2.5, 2-3, [2, 3), <1 or >8."""

import re

import numpy as np

from zetaload.core.arrays import Floats

Span = tuple[float, float]
"""The lower and upper edge of a class. Both are its centre if only that is given; an open edge is infinite."""

NUMBER = r"\d+(?:[.,]\d+)?"
_UNIT = r"\s*(?:m/s|m|s|sec|\u00b0|deg)?"
_CENTRE = re.compile(rf"([-+]?(?:{NUMBER}|[.,]\d+)(?:[eE][-+]?0*\d)?){_UNIT}")
_RANGE = re.compile(
    rf"[\[(\]]?\s*(-?{NUMBER})\s*(?:[-\u2013\u2014;]|to|\.\.+|, |,(?=\d+\.))\s*(-?{NUMBER})\s*[\])\[]?{_UNIT}"
)
_BELOW = re.compile(rf"(?:<=?|\u2264)\s*({NUMBER}){_UNIT}")
_ABOVE = re.compile(rf"(?:>=?|\u2265)\s*({NUMBER}){_UNIT}|({NUMBER})\s*\+")


def class_span(label: str) -> Span | None:
    """Return the class that a label spells, or None if it spells none."""
    for pattern in (_CENTRE, _RANGE, _BELOW, _ABOVE):
        if found := pattern.fullmatch(label.strip().replace("\u2212", "-")):
            numbers = [float(text.replace(",", ".")) for text in found.groups() if text]
            low, high = -np.inf if pattern is _BELOW else numbers[0], np.inf if pattern is _ABOVE else numbers[-1]
            return (low, high) if low <= high else None
    return None


def class_centres(spans: Floats) -> Floats:
    """Return the middle of each class, given over (class, edge)."""
    return _closed(spans).mean(axis=1)


def speed_edges(spans: Floats) -> tuple[Floats, Floats]:
    """Return the edges of classes of wind speed. One that is given by its centre reaches halfway to its neighbours."""
    low, high = _closed(spans).T
    distinct = np.unique(centres := (low + high) / 2)
    if distinct.size == 1:
        return low, high
    between = (distinct[:-1] + distinct[1:]) / 2
    edges = np.concatenate([[max(2 * distinct[0] - between[0], 0)], between, [2 * distinct[-1] - between[-1]]])
    place, is_centre = np.searchsorted(distinct, centres), low == high
    return np.where(is_centre, edges[place], low), np.where(is_centre, edges[place + 1], high)


def _closed(spans: Floats) -> Floats:
    """Return the classes with each open edge at the next edge of any class, as for <1, <2, <3.

    The outermost is as wide as its neighbour, but does not reach below 0.
    """
    low, high = spans.T
    known = np.unique(spans[np.isfinite(spans)])
    if not known.size:
        return spans
    steps = np.diff(known) if known.size > 1 else known
    edges = np.concatenate([[max(known[0] - steps[0], 0)], known, [known[-1] + steps[-1]]])
    below, above = edges[np.searchsorted(known, high)], edges[np.searchsorted(known, low, "right") + 1]
    return np.column_stack([np.where(np.isinf(low), below, low), np.where(np.isinf(high), above, high)])
