"""The config's key `fatigue`: what is counted, and for which lifetime."""

from dataclasses import dataclass, field, fields
from typing import Annotated, Any, Literal

from zetaload.campaign.config.channels import MAX_CHANNELS, Channel, complete_channels, usual_channels
from zetaload.campaign.config.field_types import named_entries
from zetaload.campaign.config.site import Site
from zetaload.core.checks import check_choice, check_range
from zetaload.core.errors import InputError, blaming
from zetaload.fatigue.cycles import Material, check_half_cycle_weight
from zetaload.fatigue.units import conversion
from zetaload.files.from_mapping import Spelling

MAX_ROSES = 12


@dataclass(frozen=True)
class Rose:
    """Two bending moments of one section, from which the load at each point around it follows."""

    about_x: str
    """The name in `channels` of the side-side or edgewise moment."""
    about_y: str
    """That of the fore-aft or flapwise moment. The rose takes its exponent, section and S-N curve."""
    support: bool
    """True for a part that stands still while the wind turns: its rose is weighted by the site's wind rose."""


# In OpenFAST's names, which stand for the channels that have these series.
_USUAL_ROSES = {
    "blade_root": Rose("RootMxb1", "RootMyb1", support=False),
    "tower_base": Rose("TwrBsMxt", "TwrBsMyt", support=True),
    "mudline": Rose("ReactMXss", "ReactMYss", support=True),
}


def _read_roses(given: Any) -> Any:
    switches: dict[str, Any] = {"true": None, "false": {}}
    return switches[str(given).lower()] if str(given).lower() in switches else named_entries(given)


@dataclass(frozen=True)
class Fatigue:
    """What is counted, and for which lifetime."""

    channels: Annotated[
        dict[str, Channel], Spelling(complete_channels, dict[str, float | Channel | None] | list[Any])
    ] = field(default_factory=usual_channels)
    """OpenFAST's channel names, each with its Woehler exponent or its settings. The exponent is 12 for `Root...` and
    `Spn...`, and else 3, unless it is given. By default, the main loads of blade, tower, shaft and monopile."""
    half_cycle_weight: float = 0.5
    """What a cycle that does not close counts for, from 0 to 1."""
    lifetime_years: float = 20
    """T, in years of 365 days."""
    reference_cycles: float = 1e7
    """N_eq, the number of cycles of the lifetime DEL."""
    roses: Annotated[dict[str, Rose] | None, Spelling(_read_roses, dict[str, Rose] | bool | None)] = None
    """The load roses by name, or `false` for none. By default blade_root, tower_base and mudline, each if `channels`
    has both of its moments without the Goodman correction."""
    slow_cycles: Literal["mast", "largest"] | None = None
    """Adds the cycles between the runs: those of the mast's own sequence of wind, or the one largest of the life."""

    def __post_init__(self) -> None:
        if not 1 <= len(self.channels) <= MAX_CHANNELS:
            raise InputError(f"channels has {len(self.channels)} entries; give 1 to {MAX_CHANNELS}.")
        check_half_cycle_weight(self.half_cycle_weight)
        check_range("lifetime_years", self.lifetime_years, 1e-9, 1000)
        check_range("reference_cycles", self.reference_cycles, 1, 1e15)
        if len(self.roses or ()) > MAX_ROSES:
            raise InputError(f"roses has more than {MAX_ROSES} entries, which is the limit; take fewer.")
        for name, rose in self.counted_roses.items():
            with blaming(f"roses.{name}"):
                self._check_rose(rose)

    def _check_rose(self, rose: Rose) -> None:
        check_choice("about_x", rose.about_x, self.channels)
        check_choice("about_y", rose.about_y, self.channels)
        about_x, about_y = self.channels[rose.about_x], self.channels[rose.about_y]
        if about_x.series.casefold() == about_y.series.casefold():
            raise InputError("about_x and about_y are the same series; name the section's two bending moments.")
        if about_x.ultimate_load or about_y.ultimate_load:
            raise InputError("a rose has no Goodman correction; name channels that have no ultimate_load.")
        if about_x.unit and about_y.unit and conversion(about_x.unit, about_y.unit) != 1:
            raise InputError("its two channels are given different units; give them one, or set `roses: false`.")

    def check_site(self, site: Site | None) -> None:
        if self.slow_cycles == "mast" and not (site and site.mast):
            raise InputError("fatigue.slow_cycles is mast, but the site has none; add site.mast, or choose largest.")

    @property
    def counted_roses(self) -> dict[str, Rose]:
        """Those given, or else the usual ones that the channels allow."""
        if self.roses is not None:
            return self.roses
        plain = {one.series.casefold(): name for name, one in reversed(self.channels.items()) if not one.ultimate_load}
        return {
            name: Rose(about_x, about_y, usual.support)
            for name, usual in _USUAL_ROSES.items()
            if (about_x := plain.get(usual.about_x.casefold())) and (about_y := plain.get(usual.about_y.casefold()))
        }

    @property
    def counting(self) -> dict[str, Any]:
        """The settings that the counts depend on, as plain data. Sections and curves are not among them."""
        keys = [*(key.name for key in fields(Material)), "series"]
        return {
            "channels": {name: {key: getattr(one, key) for key in keys} for name, one in self.channels.items()},
            "half_cycle_weight": float(self.half_cycle_weight),
            "roses": [[rose.about_x, rose.about_y] for rose in self.counted_roses.values()],
        }
