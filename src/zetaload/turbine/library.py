"""Find a turbine by name or path."""

from pathlib import Path
from typing import Any

from zetaload.core.errors import InputError, blaming, warn
from zetaload.turbine.controller import Controller
from zetaload.turbine.controller_library import convert_paths, library_files, with_controller_library
from zetaload.turbine.definition import Turbine
from zetaload.turbine.fit import controller_misfits
from zetaload.turbine.storage import build_part, read_keys
from zetaload.turbine.wamit import SUFFIXES

_DATA = Path(__file__).parent / "data"
SHIPPED = {path.stem: path for path in sorted(_DATA.glob("*.yaml"), key=lambda path: path.stem)}


def turbine_path(name_or_path: str | Path) -> Path:
    """The file of a shipped turbine, or the given path if it is a file."""
    path = SHIPPED.get(str(name_or_path).lower(), Path(name_or_path))
    if path.suffix.lower() == ".fst":
        raise InputError(f"{path} is an OpenFAST deck; turn it into a turbine file with `zetaload import-turbine`.")
    if not path.is_file():
        raise InputError(f"there is no turbine {str(name_or_path)!r}; give {', '.join(SHIPPED)} or a turbine file.")
    return path


def load_turbine(
    name_or_path: str | Path, controller_library: str | Path | None = None, controller_input: str | Path | None = None
) -> Turbine:
    """Read a turbine, and warn if its controller does not fit its rotor.

    Parameters
    ----------
    name_or_path
        "nrel5mw", "nrel5mw-oc4", or the path of a turbine file (YAML).
    controller_library, controller_input
        The paths of a library with the Bladed interface and of its parameter file, in place of the turbine's own.

    Returns
    -------
    Turbine
        To hand to `simulate`. It has a `name`, and a `hub_height` and `rotor_radius` in metres.
    """
    path = turbine_path(name_or_path)
    turbine = with_controller_library(_read_turbine(path), controller_library, controller_input)
    if not turbine.controller_library and (misfits := controller_misfits(turbine)):
        warn(
            f"{path.name}: the controller does not fit the rotor: {'; '.join(misfits)}. Give a controller that is "
            "tuned for this rotor and gear ratio."
        )
    return turbine


def turbine_files(name_or_path: str | Path) -> list[Path]:
    """Every file that defines the turbine."""
    turbine = _read_turbine(turbine_path(name_or_path))
    floater = turbine.floater
    coefficients = [Path(floater.wamit + suffix) for suffix in SUFFIXES] if floater else []
    for path in coefficients:
        if not path.is_file():
            raise InputError(f"{name_or_path}: floater.wamit leads to {path}, which does not exist; correct the path.")
    with blaming(name_or_path):
        return _with_bases(turbine_path(name_or_path))[1] + coefficients + library_files(turbine)


def load_controller(name_or_path: str | Path) -> Controller:
    """The controller of a turbine, or the one in a file that holds just a controller's keys."""
    path = turbine_path(name_or_path)
    content = _with_bases(path)[0]
    return _read_turbine(path).controller if "controller" in content else build_part(Controller, content, path)


def _read_turbine(path: Path) -> Turbine:
    return build_part(Turbine, _with_bases(path)[0], path)


def _with_bases(path: Path, derived: tuple[Path, ...] = ()) -> tuple[dict[str, Any], list[Path]]:
    """The file's keys merged into those of the turbine that it is `based_on`, and the files read."""
    if path.resolve() in derived:
        raise InputError(f"{path} is based_on itself, directly or through another file; break the circle.")
    content = read_keys(path)
    convert_paths(content, lambda name: str(path.absolute().parent / name))
    if (name := content.pop("based_on", None)) is None:
        return content, [path]
    base_path = turbine_path(name if str(name).lower() in SHIPPED else path.parent / str(name))
    base, files = _with_bases(base_path, (*derived, path.resolve()))
    return _overlay(base, content), [path, *files]


def _overlay(base: Any, changes: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: _overlay(base.get(key), value) for key, value in changes.items()}
