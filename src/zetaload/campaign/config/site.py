"""The config's site, given as tables, as a mast or as a wind resource."""

from dataclasses import dataclass
from typing import Literal

from zetaload.core.errors import InputError
from zetaload.site.distributions import ClassStability, NormalStability, Weibull
from zetaload.site.wind_rose import WindRose

_LONGEST_NAME = 100


@dataclass(frozen=True)
class Site:
    """How often each wind speed and stability occurs."""

    name: str | None = None
    """Shown in the summary and on the figures. By default, the mast's or the resource's."""
    weibull: Weibull | None = None
    """The wind speed at hub height. It replaces a mast's or a resource's."""
    stability: NormalStability | ClassStability | None = None
    """P(zeta given U), as a mean and standard deviation per speed, or as class probabilities. It replaces theirs."""
    mast: str | None = None
    """The path of a mast description, whose data give the weights and, with `from_site`, the turbulence."""
    method: str | None = None
    """The mast's stability method for the headline result. By default, the preferred one."""
    form: Literal["histogram", "normal"] = "histogram"
    """How the mast's P(zeta given U) is taken."""
    speed_form: Literal["histogram", "weibull"] = "histogram"
    """How the mast's P(U) is taken: as measured, or as a Weibull fit, which also reaches speeds that it never saw."""
    wind_resource: str | None = None
    """In place of a mast: the path of a WAsP .tab file or of a windIO wind resource."""
    shear_exponent: float | None = None
    """Brings the speeds of such a resource from its own height to the hub."""
    wind_rose: WindRose | None = None
    """Where the wind comes from, for the load roses of the support. It replaces a mast's or a resource's."""

    def __post_init__(self) -> None:
        if len(self.name or "") > _LONGEST_NAME:
            raise InputError(f"name has more than {_LONGEST_NAME} characters; shorten it.")
        if self.mast and self.wind_resource:
            raise InputError("give a mast or a wind_resource, not both.")
        if self.speed_form != "histogram" and (self.mast is None or self.weibull):
            raise InputError("speed_form chooses a mast's wind speeds, and has no effect here; remove it.")
        if self.shear_exponent is not None and not self.wind_resource:
            raise InputError(
                "shear_exponent belongs to a wind_resource; a profile of the inflow gives the boxes' shear."
            )
        for key in ("weibull", "stability"):
            if not (self.mast or self.wind_resource) and getattr(self, key) is None:
                raise InputError(f"{key} is missing; add it, or name a mast. A site replaces the default's as a whole.")
        if (self.mast is None or self.stability) and (self.method or self.form != "histogram"):
            raise InputError("method and form choose a mast's stability, and have no effect here; remove them.")
