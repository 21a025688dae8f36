"""A turbine's controller library as files: their paths, whether this machine can load it, and what to say of it."""

import os
import platform
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from zetaload.core.errors import InputError
from zetaload.turbine.controller import LibraryInterface
from zetaload.turbine.definition import Turbine
from zetaload.turbine.named_files import linked_files

_SYSTEMS = {"linux": "Linux", "darwin": "macOS", "win32": "Windows"}
_FIRST_BYTES = {b"\x7fELF": "Linux", b"\xcf\xfa\xed\xfe": "macOS", b"\xca\xfe\xba\xbe": "macOS", b"MZ": "Windows"}
_ELF_PROCESSORS = {3: "i686", 21: "ppc64le", 40: "armv7l", 62: "x86_64", 183: "aarch64"}


def with_controller_library(turbine: Turbine, library: str | Path | None, input_file: str | Path | None) -> Turbine:
    """Return the turbine with this library and this input file. None keeps the turbine's own."""
    given = {"controller_library": library, "controller_input": input_file}
    if not (changes := {key: str(Path(path).absolute()) for key, path in given.items() if path is not None}):
        return turbine
    if library is None and not turbine.controller_library:
        raise InputError(f"{turbine.name} has no controller library to read {input_file}; add --controller-library.")
    changed = replace(turbine, **changes)  # type: ignore[arg-type]
    library_files(changed)
    return changed


def convert_paths(keys: dict[str, Any], convert: Callable[[str], str]) -> None:
    """Replace each path among a turbine file's keys by what `convert` makes of it."""

    def converted(value: Any) -> Any:
        if isinstance(value, list):
            return [converted(item) for item in value]
        return convert(str(value).replace("\\", "/")) if value and type(value) in (str, int) else value

    for block, names in (
        (keys, "controller_library controller_input"),
        (keys.get("controller_interface"), "folder files"),
        (keys.get("floater"), "wamit"),
    ):
        if isinstance(block, dict):
            block |= {name: converted(block[name]) for name in names.split() if name in block}


def library_files(turbine: Turbine) -> list[Path]:
    """Return the library and every file that it is given, or none without a library. Refuse one that cannot be used."""
    return [loadable_library(turbine), *input_files(turbine).values()] if turbine.controller_library else []


def loadable_library(turbine: Turbine) -> Path:
    """Return the turbine's library. Refuse one that this machine cannot load."""
    library = _existing(turbine.controller_library or "", "controller_library")
    if reason := why_unloadable(library):
        raise InputError(f"the controller library {library} {reason}.")
    return library


def input_files(turbine: Turbine) -> dict[Path, Path]:
    """Return the files that a case's private folder holds: from each one's place there, to the user's file."""
    named = [(turbine.controller_input, "controller_input")] if turbine.controller_input else []
    named += [(path, "controller_interface.files") for path in interface_of(turbine).files]
    return linked_files(_existing(path, key) for path, key in named)


def working_folder(turbine: Turbine) -> Path:
    """Return the user's folder in whose private copy the library runs."""
    beside = turbine.controller_input or turbine.controller_library or ""
    return Path(interface_of(turbine).folder or Path(beside).parent).resolve()


def interface_of(turbine: Turbine) -> LibraryInterface:
    """Return how the turbine's library is called."""
    return turbine.controller_interface or LibraryInterface()


def absolute(path: str | Path) -> Path:
    """Return the path from the root, without `..`. A link to a file stays, so that its neighbours are those meant."""
    return Path(path).resolve() if Path(path).name == ".." else Path(path).parent.resolve() / Path(path).name


def why_unloadable(library: Path) -> str | None:
    """Return the rest of a sentence on why this machine cannot load the file, judged by its header, or None."""
    if not hasattr(os, "fork"):
        return "needs a process of its own, which zetaload cannot fork on Windows; use WSL and a library for Linux"
    try:
        with library.open("rb") as file:
            header = file.read(20)
    except OSError as error:
        return f"cannot be read ({error.strerror}); check its permissions"
    system, processor = _SYSTEMS.get(sys.platform, "Linux"), platform.machine()
    advice = f"ask its maker for a build for {system} on {processor}, or compile its source here"
    made_for = next((name for start, name in _FIRST_BYTES.items() if header.startswith(start)), None)
    if made_for is None:
        return "is not a compiled library; give the shared library (.so) that holds the procedure DISCON"
    if made_for != system:
        return f"is built for {made_for}; {advice}"
    if system == "Linux" and processor in _ELF_PROCESSORS.values():
        built_on = _ELF_PROCESSORS.get(int.from_bytes(header[18:], "little"), "another processor")
        return None if built_on == processor else f"is built for {built_on}; {advice}"
    return None


def describe_control(turbine: Turbine) -> str:
    """Return a few sentences on which controller runs, and on what is assumed of it."""
    if not turbine.controller_library:
        return "The built-in controller runs, with the constants under `controller`."
    assumed = f" They are assumed: {turbine.controller.assumed}." if turbine.controller.assumed else ""
    return (
        f"The library {Path(turbine.controller_library).name} controls the turbine; it is code, and runs with your "
        f"rights. The constants under `controller` only set the state from which a run starts.{assumed}"
    )


def _existing(path: str, key: str) -> Path:
    if not os.path.isfile(path):  # noqa: PTH113 (never raises)
        raise InputError(f"{key} leads to {path}, which is not a file; correct the path.")
    return absolute(path)
