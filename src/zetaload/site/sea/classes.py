"""The classes of a scatter table, as their labels give them: 2.5, 2-3, [2, 3), <1 or >8."""

import re

import numpy as np

from zetaload.core.arrays import Floats

Span = tuple[float, float]
"""The lower and upper edge of a class. Both are its centre if only that is given; an open class ends at infinity."""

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
            low, high = 0.0 if pattern is _BELOW else numbers[0], np.inf if pattern is _ABOVE else numbers[-1]
            return (low, high) if low <= high else None
    return None


def class_centres(spans: Floats) -> Floats:
    """Return the middle of each class, given over (class, edge). An open class is as wide as the one below it."""
    low, high = spans.T
    is_open = np.isinf(high)
    widths = (high - low)[~is_open & np.isfinite(low)]
    last_width = widths[low[~is_open & np.isfinite(low)].argmax()] if widths.size else 0.0
    return np.where(is_open, low + last_width / 2, (low + high) / 2)


def speed_edges(spans: Floats) -> tuple[Floats, Floats]:
    """Return the edges of classes of wind speed. One that is given by its centre reaches halfway to its neighbours."""
    low, high = spans.T
    centres = class_centres(spans)
    distinct = np.unique(centres)
    if distinct.size == 1:
        return low, np.where(np.isinf(high), low, high)
    between = (distinct[:-1] + distinct[1:]) / 2
    edges = np.concatenate([[max(2 * distinct[0] - between[0], 0)], between, [2 * distinct[-1] - between[-1]]])
    place, is_centre = np.searchsorted(distinct, centres), low == high
    return np.where(is_centre, edges[place], low), np.where(is_centre, edges[place + 1], 2 * centres - low)
