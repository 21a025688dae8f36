"""Find a turbine by name or path."""

from pathlib import Path

from zetaload.errors import InputError
from zetaload.files.yaml import read_yaml
from zetaload.turbine.controller import Controller
from zetaload.turbine.definition import Turbine
from zetaload.turbine.storage import read_part, read_turbine

_DATA = Path(__file__).parent / "data"
SHIPPED = {path.stem: path for path in sorted(_DATA.glob("*.yaml"))}


def turbine_path(name_or_path: str | Path) -> Path:
    path = SHIPPED.get(str(name_or_path).lower(), Path(name_or_path))
    if path.suffix.lower() == ".fst":
        raise InputError(f"{path} is an OpenFAST deck; turn it into a turbine file with `zetaload import-turbine`.")
    if not path.is_file():
        raise InputError(f"there is no turbine {str(name_or_path)!r}; give {', '.join(SHIPPED)} or a turbine file.")
    return path


def load_turbine(name_or_path: str | Path) -> Turbine:
    """A shipped turbine by its name, or the user's by the path of its YAML file."""
    return read_turbine(turbine_path(name_or_path))


def load_controller(name_or_path: str | Path) -> Controller:
    """The controller of a turbine, or the one in a file that holds just a controller's keys."""
    path = turbine_path(name_or_path)
    return read_turbine(path).controller if "controller" in read_yaml(path) else read_part(Controller, path)
