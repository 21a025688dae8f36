"""Lump the seas of one wind speed to a few states that do the same damage."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zetaload.campaign.sea.proxy import DamageProxy, equivalent_loads
from zetaload.core.arrays import Floats
from zetaload.solver.sea import BREAKING, PERIODS, SeaState

_MOST_BY_DEFAULT = 4
_TOLERANCE, _DIAGONAL_TOLERANCE = 0.05, 0.1
_STEPS = 40
_PULL = 0.01  # towards the first guess: a change by a factor e, or by a radian, costs as much as an error of 1 %
_SMALL_LOAD = 0.3  # of the largest around the support; a smaller one's error is taken as a share of this
# By slope and by angle around the support: fore-aft and side-side at the usual exponent count most.
_WEIGHTS = np.array([1, 0.5, 0.5])[:, None, None, None] * [1, 0.25, 1, 0.25]


class Seas(NamedTuple):
    """JONSWAP seas of one gamma: the heights in m, peak periods in s, directions in degrees and shares of the time."""

    hs: Floats
    tp: Floats
    direction: Floats
    share: Floats


class Lumped(NamedTuple):
    states: tuple[tuple[SeaState, float], ...]
    """Each with its share of the time."""
    error: float
    """The largest relative error of the proxy's DELs, fore-aft and side-side."""
    diagonal_error: float
    """The same at 45 degrees to those."""


def lump(seas: Seas, gamma: float, count: int | None, proxy: DamageProxy) -> Lumped:
    """Return at most `count` states for the seas, or without it the fewest up to 4 that meet the tolerances."""
    for tried in [count] if count else range(1, _MOST_BY_DEFAULT + 1):
        lumped = _lump_to(tried, _merged(seas), gamma, proxy)
        if lumped.error <= _TOLERANCE and lumped.diagonal_error <= _DIAGONAL_TOLERANCE:
            break
    return lumped


def _lump_to(count: int, seas: Seas, gamma: float, proxy: DamageProxy) -> Lumped:
    """Return `count` states whose DELs by every measure of the proxy are nearest to those of `seas`.

    The states' heights, periods, directions and shares are fitted by least squares, within the range of the seas.
    If there are no more seas than `count`, they are kept as they are.
    """

    def loads(some: Seas) -> Floats:
        return equivalent_loads(proxy.damage(*some[:3], gamma) @ some.share)

    if not seas.hs.any():
        return Lumped(((SeaState(0.0, 10.0, gamma), 1.0),), 0.0, 0.0)
    target = loads(seas)
    scale = np.maximum(target, _SMALL_LOAD * target.max(axis=-1, keepdims=True))

    def errors(some: Seas) -> Floats:
        return (loads(some) - target) / scale

    if seas.hs.size > count:
        seas = _folded(seas) if np.ptp(seas.direction) else seas
        guesses = _first_guesses(seas, proxy.damage(*seas[:3], gamma), count)
        fits = [_fitted(guess, seas, lambda some: (_WEIGHTS * errors(some)).ravel()) for guess in guesses]
        seas = min(fits, key=lambda some: round(float(np.linalg.norm(_WEIGHTS * errors(some))), 4))
    seas = _merged(_rounded(seas))
    states = tuple((SeaState(hs, tp, gamma, angle), share) for hs, tp, angle, share in np.transpose(seas).tolist())
    left = np.abs(errors(seas))
    return Lumped(states, float(left[..., ::2].max()), float(left[..., 1::2].max()))


def _merged(seas: Seas) -> Seas:
    """Return each different sea once, by rising height, with shares that add up to one."""
    distinct, which = np.unique(np.transpose(seas[:3]), axis=0, return_inverse=True)
    hs, tp, direction = distinct.T
    return Seas(hs, tp, direction, np.bincount(which.ravel(), seas.share) / seas.share.sum())


def _folded(seas: Seas) -> Seas:
    """Turn waves that run against the wind right around, which leaves the ranges of a linear load as they are."""
    return seas._replace(direction=(seas.direction + 90) % 180 - 90)


def _first_guesses(seas: Seas, damage: Floats, count: int) -> list[Seas]:
    """Return several starts for the fit, which can end in a poor hollow: the seas grouped by each of their values."""
    totals = damage[0].sum(axis=2)
    harm = seas.share * (totals / (totals @ seas.share)[..., None]).mean(axis=(0, 1))
    keys = [values for values in (seas.direction, seas.hs, seas.tp) if np.ptp(values)]
    return [_group_means(seas, harm, np.argsort(values, kind="stable"), count) for values in keys]


def _group_means(seas: Seas, harm: Floats, order: np.ndarray, count: int) -> Seas:
    """Return the means of `count` runs of the seas in this `order`, which have equal parts of the total `harm`."""
    middles = np.cumsum(harm[order]) - harm[order] / 2
    group = np.empty(order.size, int)
    group[order] = np.minimum(middles * count, count - 1)
    used = np.bincount(group, harm) > 0

    def mean(values: Floats, weights: Floats) -> Floats:
        return np.bincount(group, weights * values)[used] / np.bincount(group, weights)[used]

    share = np.bincount(group, seas.share)[used].astype(float)
    return Seas(mean(seas.hs**3, seas.share) ** (1 / 3), mean(seas.tp, harm), mean(seas.direction, harm), share)


def _fitted(guess: Seas, seas: Seas, errors: Callable[[Seas], Floats]) -> Seas:
    """Return the states near `guess` that make the `errors` least, and lie within the range of `seas`."""

    def changed(changes: Floats) -> Seas:
        height, period, turn, share = changes.reshape(4, -1)
        shares = guess.share * np.exp(share)
        moved = guess.hs * np.exp(height), guess.tp * np.exp(period), guess.direction + np.degrees(turn)
        hs, tp, direction = (new.clip(given.min(), given.max()) for new, given in zip(moved, seas, strict=False))
        return Seas(hs, np.maximum(tp, BREAKING * np.sqrt(hs)), direction, shares / shares.sum())

    return changed(_least_squares(lambda x: np.append(errors(changed(x)), _PULL * x), 4 * guess.hs.size))


def _least_squares(residuals: Callable[[Floats], Floats], size: int) -> Floats:
    """Return the point where the residuals' squares are least, by the method of Levenberg and Marquardt from zero.

    It is written out so that no library's version can move the states, which would rerun their cases.
    """
    point, restraint, nudges = np.zeros(size), 0.1, 1e-3 * np.eye(size)
    now = residuals(point)
    for _ in range(_STEPS):
        slopes = np.array([residuals(point + nudge) - now for nudge in nudges]) / 1e-3
        trial = point - np.linalg.solve(slopes @ slopes.T + restraint * np.eye(size), slopes @ now)
        if (then := residuals(trial)) @ then < now @ now:
            point, now, restraint = trial, then, restraint / 3
        else:
            restraint *= 5
    return point


def _rounded(seas: Seas) -> Seas:
    """Return the seas to a centimetre, a hundredth of a second and a degree, so that each has one spelling."""
    hs = seas.hs.round(2)
    shortest = np.maximum(np.ceil(100 * BREAKING * np.sqrt(hs) + 1e-6) / 100, PERIODS[0])
    direction = ((seas.direction + 180) % 360 - 180).round() + 0.0
    return Seas(hs, seas.tp.round(2).clip(shortest, PERIODS[1]), direction, seas.share)
