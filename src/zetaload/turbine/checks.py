"""Range checks on the fields of a definition, whether numbers or columns."""

import numpy as np

from zetaload.errors import InputError


def require_positive(owner: object, *names: str) -> None:
    for name in names:
        value = getattr(owner, name)
        if value is not None and not np.all(np.greater(value, 0)):
            raise InputError(f"{name} must be above 0, but {np.min(value):g} is given.")


def require_within(owner: object, low: float, high: float, *names: str) -> None:
    for name in names:
        values = np.ravel(getattr(owner, name))
        outside = values[~((low <= values) & (values <= high))]
        if outside.size:
            raise InputError(f"{name} must lie between {low:g} and {high:g}, but {outside[0]:g} is given.")


def require_count(owner: object, count: int, *names: str) -> None:
    for name in names:
        if len(getattr(owner, name)) != count:
            raise InputError(f"{name} must have {count} entries, but has {len(getattr(owner, name))}.")
