"""Which channels a deck will write, found from its lists before anything runs.

OpenFAST does not stop for a channel that it cannot give: it writes zeros, with the unit INVALID.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from zetaload.core.errors import InputError, warn
from zetaload.solver.loads import Loads
from zetaload.turbine.importer.deck_file import DeckFile


class _Module(NamedTuple):
    file_keyword: str
    switch: str
    """Its keyword in the main file."""
    running: tuple[int, ...]
    """The switch's values at which the module runs."""
    tables: str = ""
    """Those of openfast-io that hold all its channels' names, if any do."""
    prefix: str = ""
    """What OpenFAST puts before the names of its first list."""
    node_name: str = ""
    """The pattern of the names that OpenFAST makes from its second list, for each node of the blades."""


_MODULES = (
    _Module("EDFile", "CompElast", (1, 2), "ElastoDyn", node_name=r"b\dn\d{3}([^_].*)"),
    *(_Module(f"BDBldFile({n})", "CompElast", (2,), "", f"b{n}", rf"b{n}_?n\d\d\d_(.*)") for n in (1, 2, 3)),
    _Module("InflowFile", "CompInflow", (0, 1, 2), "InflowWind"),  # a case switches it on
    _Module("AeroFile", "CompAero", (1,)),
    _Module("AeroFile", "CompAero", (2,), "AeroDyn", node_name=r"ab\dn\d{3}(.*)"),
    _Module("ServoFile", "CompServo", (1,), "ServoDyn"),
    _Module("SeaStFile", "CompSeaSt", (1,), "SeaState"),
    _Module("HydroFile", "CompHydro", (1,), "HydroDyn Morison WAMIT"),
    _Module("SubFile", "CompSub", (1, 2)),
    _Module("MooringFile", "CompMooring", (1, 2, 3, 4)),
    _Module("IceFile", "CompIce", (1, 2)),
    _Module("SoilFile", "CompSoil", (1,)),
)
_COUNTED_PLACES = {
    r"spn(\d)": "NBlGages",
    r"twht(\d)": "NTwGages",
    r"b\dn(\d)(?!\d)": "NBlOuts",
    r"twn(\d)": "NTwOuts",
    r"wind(\d)": "NWindVel",
    r"wave(\d)el": "NWaveElev",
    r"a?b(\d)_?n\d{3}": "BldNd_BladesOut",
}
"""A channel's name holds the number of its gauge, node or blade, which must not exceed this keyword's value."""
_LIST_HEADER = re.compile(r"\s*(outlist|[-=]{3}.*(outlist|output channels|- *outputs *-))", re.IGNORECASE)
_LIST_END = re.compile(r"""\s*["']?END""", re.IGNORECASE)
_FIRST_ENTRY = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)'|([^\s!#%]+))""")


def storable(name: str) -> str:
    """OpenFAST negates a channel for a leading - or m, and NetCDF takes only the second."""
    return re.sub(r"^-", "m", name)


def with_stored_names(loads: Loads) -> Loads:
    """The loads under names that can be stored. A channel that is listed only negated is also given as it is."""
    channels, units = {}, {}
    for name, values in loads.channels.items():
        channels[storable(name)], units[storable(name)] = values, loads.units[name]
        if name.startswith("-") and name[1:].casefold() not in map(str.casefold, loads.channels):
            channels[name[1:]], units[name[1:]] = -values, loads.units[name]
    return replace(loads, channels=channels, units=units)


class Channels:
    """The lists of output channels of the modules that a deck runs."""

    def __init__(self, main: DeckFile) -> None:
        self._main = main
        running = [module for module in _MODULES if main.number(module.switch, 0) in module.running]
        self._files = {module: main.linked(module.file_keyword) for module in running}
        self._lists = {module: list(_lists(file.contents)) for module, file in self._files.items()}

    def check(self, name: str) -> None:
        """Refuse a channel that the deck will not write, or that two of its modules will."""
        if name != storable(name):
            raise InputError(f"{name} is stored as {storable(name)}; name it so.")
        listing = [module for module in self._files if self._is_listed(name.casefold(), module)]
        if not listing:
            raise InputError(
                f"no OutList of a module that {self._main.path} runs holds {name!r}; add it to that of its module."
            )
        writing = [self._files[module] for module in listing if _may_know(module, name.casefold())]
        if len(writing) > 1:
            files = " and ".join(file.path.name for file in writing)
            raise InputError(f"{files} both list {name!r}, so two channels would have that name; remove one of them.")
        if writing:
            _check_place(name, writing[0])
        else:  # only a warning, since the table of names is that of one version of OpenFAST
            warn(
                f"{self._files[listing[0]].path.name} lists {name!r}, but its module is not known to have that "
                "channel. If OpenFAST does not know it either, the campaign fails after its runs; check the name."
            )

    def _is_listed(self, name: str, module: _Module) -> bool:
        first, at_nodes, *_ = *self._lists[module], set[str](), set[str]()
        if name and (at_node := re.fullmatch(module.node_name, name)):
            return at_node[1] in at_nodes
        return name.startswith(module.prefix) and name.removeprefix(module.prefix) in first


def _lists(text: str) -> Iterator[set[str]]:
    """The names in each list of channels, in lower case. Only a line's first entry counts; the rest is comment."""
    lines = iter(text.splitlines())
    while any(map(_LIST_HEADER.match, lines)):
        names: set[str] = set()
        for line in lines:
            if _LIST_END.match(line):
                break
            if entry := _FIRST_ENTRY.match(line):
                for name in re.split(r"[\s,;]+", entry[entry.lastindex or 0].casefold()):
                    names |= {storable(name), name.removeprefix("-")}
        yield names


def _check_place(name: str, file: DeckFile) -> None:
    for pattern, keyword in _COUNTED_PLACES.items():
        place = re.match(f"m?{pattern}", name.casefold())
        if place and int(place[1]) > file.number(keyword, int(place[1])):
            raise InputError(
                f"{file.path} lists {name!r}, but has {file.cite(keyword)}, so OpenFAST would write zeros; raise it."
            )


def _may_know(module: _Module, name: str) -> bool:
    """False only if openfast-io has the module's names, and this one is not among them."""
    from openfast_io.FAST_vars_out import FstOutput

    known = {channel.casefold() for table in module.tables.split() for channel in FstOutput.get(table, ())}
    return not known or bool({name, name.removeprefix("m")} & known or re.fullmatch(module.node_name, name))
