"""CONFIG.yaml of `zetaload lifetime`: those keys of a campaign that say what is counted and how it is weighed."""

from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from zetaload.campaign.config.fatigue import Fatigue
from zetaload.campaign.config.field_types import named_entries
from zetaload.campaign.config.schema import Config, check_operating_range, without_absolute_paths
from zetaload.campaign.config.site import Site
from zetaload.campaign.load_cases.iec import LoadCases
from zetaload.campaign.own_results.case_list import ListedCase
from zetaload.core.checks import check_range
from zetaload.core.errors import InputError, blaming, warn
from zetaload.files.from_mapping import build, to_mapping
from zetaload.files.versions import FORMAT_VERSION, check_format_version
from zetaload.files.yaml import read_yaml

USUAL_OPERATING_RANGE = (3.0, 25.0)
_ALWAYS_NEUTRAL = {"wind_speeds": [0], "classes": [0], "shares": [[1]]}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keys mean what they do in a campaign's config. docs/lifetime.md gives their defaults."""

    format_version: int = FORMAT_VERSION
    site: Site | None = None
    fatigue: Fatigue
    transient: float | None = None
    operating_range: tuple[float, float] | None = None
    load_cases: LoadCases | None = None
    availability: float | None = None
    baseline: str | None = None
    motions: tuple[str, ...] | None = None
    hub_height: float | None = None
    """In m, for a site that is measured at other heights. By default it is that of `turbine`."""
    turbine: str | None = None

    def __post_init__(self) -> None:
        check_range("transient", self.transient or 0, 0, 86400, "s")
        self.fatigue.check_site(self.site)
        if self.hub_height is not None:
            check_range("hub_height", self.hub_height, 1, 1000, "m")

    def for_file(self, case: ListedCase) -> "Settings":
        """Return the settings by which this row's file is counted. The config's `transient` could cut off an event."""
        load_case = (self.load_cases or {}).get(case.load_case_name)
        if not (load_case and load_case.is_event):
            return self
        fatigue = replace(self.fatigue, half_cycle_weight=load_case.half_cycle_weight(self.fatigue.half_cycle_weight))
        return replace(self, transient=load_case.transient, fatigue=fatigue)

    def portable(self, with_stability: bool) -> dict[str, Any]:
        """As plain data with no absolute path, and without the stability that stands in where the cases have none."""
        keys = without_absolute_paths(to_mapping(self))
        if self.site and not with_stability:
            keys["site"]["stability"] = None
        return keys


def read_keys(path: Path) -> dict[str, Any]:
    """Return the config's keys. A campaign's whole config may be given: its keys for the simulations are ignored."""
    keys = read_yaml(path)
    check_format_version(keys.get("format_version"), path)
    ignored = {field.name for field in fields(Config)} - {field.name for field in fields(Settings)}
    return {key: value for key, value in keys.items() if key not in ignored}


def build_settings(keys: dict[str, Any], path: Path, cases: list[ListedCase]) -> tuple[Settings, list[str]]:
    """Return the settings for these cases, and a line for each value that is assumed."""
    with blaming(path):
        settings: Settings = build(Settings, keys | {"site": _site_keys(keys.get("site"), cases)})
    assumed = _assumed_exponents(keys["fatigue"].get("channels", {}), settings.fatigue)
    if not settings.site and (settings.load_cases or settings.availability is not None):
        warn("The column probability gives the weights, so the config's load_cases and availability are not used.")
        settings = replace(settings, load_cases=None, availability=None)
    if settings.baseline not in {None, *(case.inflow for case in cases)}:
        warn(f"{path.name}: the baseline {settings.baseline} is none of the listed inflows, so there are no ratios.")
        settings = replace(settings, baseline=None)
    return settings, assumed


def with_operating_range(settings: Settings, speeds: list[float], *, is_given: bool) -> tuple[Settings, list[str]]:
    """Return the settings with the usual range, and the line that says so, if none is given and production fits it."""
    low, high = USUAL_OPERATING_RANGE
    if settings.site and not is_given and low <= speeds[0] and speeds[-1] <= high:
        line = f"Operating range: cut-in at {low:g} and cut-out at {high:g} m/s; see operating_range"
        return replace(settings, operating_range=USUAL_OPERATING_RANGE), [line]
    check_operating_range(speeds if settings.site else (), settings.operating_range)
    return settings, []


def uses_stability(cases: list[ListedCase]) -> bool:
    return any(case.zeta for case in cases)


def _assumed_exponents(typed: Any, fatigue: Fatigue) -> list[str]:
    """The default exponent knows a blade only by OpenFAST's names, which a user's files need not have."""
    names = [name for name, entry in named_entries(typed).items() if isinstance(entry, dict) and "wohler" not in entry]
    exponents = ", ".join(f"{fatigue.channels[name].wohler:g} for {name}" for name in names)
    return [f"Woehler exponents: {exponents}, judged by the name; see fatigue.channels"] if names else []


def _site_keys(site: Any, cases: list[ListedCase]) -> Any:
    if cases[0].probability is not None:
        if site is not None:
            warn("The column probability gives the weights, so the config's site is not used.")
        return None
    if site is None:
        raise InputError(
            "site is missing; add one, such as `site: {weibull: {scale: 10, shape: 2}}`, or give the list of cases a "
            "column probability."
        )
    if not isinstance(site, dict):
        return site  # for `build` to refuse
    if not uses_stability(cases):
        wind = {key: value for key, value in site.items() if key not in ("method", "form")}
        return wind | {"stability": _ALWAYS_NEUTRAL}
    if site.keys() <= {"name", "weibull"}:
        raise InputError(
            "site: stability is missing, and the cases have zetas to weigh; add it, name a mast, or give the list of "
            "cases a column probability."
        )
    return site
