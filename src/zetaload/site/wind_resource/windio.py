"""windIO's three forms of a wind resource: a table of probabilities, a Weibull fit by sector, and a time series."""

from pathlib import Path

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.checks import check_range
from zetaload.core.errors import InputError, blaming
from zetaload.site.distributions import Weibull, wind_bin_edges
from zetaload.site.wind_resource.climate import Climate
from zetaload.site.wind_resource.windio_file import Variable, read_resource

_FINE_EDGES = np.append(0, np.arange(0.05, 75.1, 0.1))  # m/s; speeds with one decimal lie in the middle of a bin
_ROUNDING = 0.02  # how far printed probabilities may sum from 1
_FEWEST_MOMENTS = 100
_MOMENTS_IN_A_BIN = 30
_HOURS_IN_A_YEAR = 8760
_MISSING_CODES = (-999, -9999)

Variables = dict[str, Variable]


def read_windio(path: Path, hub_height: float) -> Climate:
    """The climate at the hub if the file's heights span it, and else at the nearest of them."""
    name, files, variables = read_resource(path)
    with blaming(str(path)):
        _check_sizes(variables)
        _check_codes(variables)
        variables, height = _at_one_height(variables, hub_height)
        variables = {key: _without_place(variable) for key, variable in variables.items()}
        notes: tuple[str, ...] = ()
        if is_series := "wind_speed" in variables and "time" in variables["wind_speed"].dimensions:
            edges, speed, weight = _series(variables)
            if (count := np.count_nonzero(weight)) < _HOURS_IN_A_YEAR:
                notes = (f"The wind resource has only {count:,} moments; they may not stand for a whole year.",)
        elif "probability" in variables:
            edges, speed, weight = _table(variables)
        elif {"weibull_a", "weibull_k", "sector_probability"} <= set(variables):
            edges, speed, weight = _weibull_sectors(variables)
        else:
            raise InputError(
                "this is no windIO wind resource, which has probability, or weibull_a, weibull_k and "
                "sector_probability, or a wind_speed for each time. Measurements go under `mast`."
            )
        intensity, length = (
            np.broadcast_to(_on_cases(variables, key, speed[0]), weight.shape) if key in variables else None
            for key in ("turbulence_intensity", "LMO")
        )
        alpha = _number(variables, "alpha", -0.2, 1)
    speed, min_count = np.broadcast_to(speed, weight.shape), _MOMENTS_IN_A_BIN if is_series else 1
    listed = variables["wind_direction"].values if "wind_direction" in variables else np.empty(0)
    directions = listed[:, 0] if listed.shape == (weight.shape[0], 1) else None
    return Climate(name, files, edges, speed, weight, height, alpha, intensity, length, min_count, notes, directions)


def _check_sizes(variables: Variables) -> None:
    sizes: dict[str, int] = {}
    for key, (dimensions, values) in variables.items():
        for axis, size in zip(dimensions, values.shape, strict=True):
            if sizes.setdefault(axis, size) != size:
                raise InputError(f"{key} has {size} values along {axis}, where others have {sizes[axis]}; check it.")
    if places := [axis for axis in ("x", "y", "wind_turbine") if sizes.get(axis, 1) > 1]:
        raise InputError(f"the wind is given at several places (along {places[0]}); keep that of your turbine.")
    if "time" in sizes and sizes.keys() & {"wind_direction", "wind_speed"}:
        raise InputError("some values run along time and others along the wind's direction or speed; keep one form.")


def _check_codes(variables: Variables) -> None:
    advice = "write a missing value as .nan, or remove the key"
    if "LMO" in variables and np.isin(variables["LMO"].values, _MISSING_CODES).any():
        raise InputError(f"LMO holds -999 or -9999, which would count as nearly neutral air; {advice}.")
    if "turbulence_intensity" in variables and (variables["turbulence_intensity"].values < 0).any():
        raise InputError(f"turbulence_intensity has negative values; {advice}.")


def _number(variables: Variables, key: str, low: float, high: float) -> float | None:
    if key not in variables:
        return None
    values = variables[key].values
    check_range(key, values.item() if values.size == 1 else "a list", low, high)
    return float(values.item())


def _at_one_height(variables: Variables, hub_height: float) -> tuple[Variables, float | None]:
    """Between two heights every value is interpolated linearly in ln z."""
    if "height" not in variables or variables["height"].values.size == 1:
        stated = (_number(variables, key, 0.5, 1000) for key in ("height", "reference_height", "h_ref"))
        return variables, next(filter(None, stated), None)
    dimensions, heights = variables["height"]
    order = np.argsort(heights, axis=None)
    heights = heights.ravel()[order]
    if dimensions != ("height",) or not (heights[0] >= 0 and (np.diff(heights) > 0).all()):
        raise InputError("height must list heights in m, each once.")
    height = float(np.clip(hub_height, heights[0], heights[-1]))
    place = np.interp(np.log(height), np.log(np.maximum(heights, 1e-3)), np.arange(heights.size))
    below, above, share = order[int(place)], order[int(np.ceil(place))], place % 1
    for key, (dimensions, values) in list(variables.items()):
        if "height" in dimensions:
            lower, upper = (np.take(values, [level], dimensions.index("height")) for level in (below, above))
            if key == "wind_direction":  # the short way round
                upper = lower + (upper - lower + 180) % 360 - 180
            variables = variables | {key: Variable(dimensions, (1 - share) * lower + share * upper)}
    return variables, height


def _without_place(variable: Variable) -> Variable:
    """The variable over (time or wind_direction, wind_speed), with a length of 1 along an axis that it lacks."""
    dimensions, values = variable
    if "height" in dimensions and values.shape[dimensions.index("height")] > 1:
        raise InputError("some values run along height, but `height` does not list the heights; add them.")
    if "wind_speed" not in dimensions:
        return Variable(dimensions, values.reshape(-1, 1))
    values = np.moveaxis(values, dimensions.index("wind_speed"), -1)
    return Variable(dimensions, values.reshape(-1, values.shape[-1]))


def _listed_speeds(variables: Variables) -> Floats:
    speeds = variables["wind_speed"].values[0] if "wind_speed" in variables else np.empty(0)
    if speeds.size < 2 or not (speeds[0] >= 0 and speeds[-1] < 200 and (np.diff(speeds) > 0).all()):
        raise InputError("wind_speed must list several speeds in m/s, rising; one flow case gives no lifetime.")
    return speeds


def _on_cases(variables: Variables, key: str, speeds: Floats) -> Floats:
    """The variable's values, interpolated to `speeds` if it depends on the speed."""
    values = variables[key].values
    if values.shape[1] == 1:
        return values
    return np.array([np.interp(speeds, _listed_speeds(variables), row) for row in values])


def _series(variables: Variables) -> tuple[Floats, Floats, Floats]:
    """Each form gives the edges, speeds and weights of `Climate`. The moments of a series count equally."""
    speed = variables["wind_speed"].values
    if ((speed < 0) | (speed > _FINE_EDGES[-1])).any():
        raise InputError("wind_speed has values outside 0 to 75 m/s; write a missing one as .nan.")
    if (count := np.isfinite(speed).sum()) < _FEWEST_MOMENTS:
        raise InputError(
            f"{count} moments are too few for a distribution of the speed; give {_FEWEST_MOMENTS} or more."
        )
    if "probability" in variables:
        raise InputError("probability stands beside a time series, whose moments count equally; keep one form.")
    return _FINE_EDGES, speed, np.isfinite(speed).astype(float)


def _table(variables: Variables) -> tuple[Floats, Floats, Floats]:
    """Beside `sector_probability`, `probability` is that of the speed within its sector."""
    speeds, weight = _listed_speeds(variables), variables["probability"].values
    if weight.shape[1] != speeds.size:
        raise InputError("probability does not depend on wind_speed, so it gives no distribution of it; add that axis.")
    is_joint = weight.shape[0] > 1 and abs(weight.sum() - 1) <= _ROUNDING
    if "sector_probability" in variables and not is_joint:
        weight = weight * variables["sector_probability"].values
    return wind_bin_edges(speeds), speeds[None], _checked(weight, "probability", variables)


def _weibull_sectors(variables: Variables) -> tuple[Floats, Floats, Floats]:
    keys = ("weibull_a", "weibull_k", "sector_probability")
    if any(variables[key].values.shape[1] > 1 for key in keys):
        raise InputError(f"{', '.join(keys)} cannot depend on wind_speed; remove that axis.")
    scales, shapes, sectors = np.broadcast_arrays(*(variables[key].values for key in keys))
    sectors = _checked(sectors, "sector_probability", variables)
    with blaming("weibull_a and weibull_k"):
        within = [
            Weibull(scale, shape).probabilities(_FINE_EDGES) if share else np.zeros(_FINE_EDGES.size - 1)
            for scale, shape, share in zip(scales.flat, shapes.flat, sectors.flat, strict=True)
        ]
    return _FINE_EDGES, (_FINE_EDGES[None, :-1] + _FINE_EDGES[None, 1:]) / 2, sectors * np.array(within)


def _checked(weight: Floats, key: str, variables: Variables) -> Floats:
    if not (weight >= 0).all() or abs(weight.sum() - 1) > _ROUNDING:
        raise InputError(f"{key} sums to {weight.sum():.3g}; give fractions, none negative, that sum to 1.")
    for other in ("turbulence_intensity", "LMO"):
        if other in variables and variables[other].values.shape[0] not in (1, weight.shape[0]):
            raise InputError(f"{other} depends on the direction or the time, but {key} does not; add that axis.")
    return weight
