"""Where each file lies in the results folder. With their default arguments, the methods give the rules' patterns."""

import hashlib
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

BLOCK = "u{wind_speed}_z{zeta}_s{first}-{last}"
FIGURE_NAMES = ("lifetime", "del_against_zeta", "del_against_wind_speed", "equivalent_stability")


@dataclass(frozen=True)
class Layout:
    root: Path

    def boxes(self, inflow: str = "{inflow}", fingerprint: str = "{box_print}", block: str = BLOCK) -> str:
        return self._path("boxes", inflow, fingerprint, block)

    def loads(self, inflow: str = "{inflow}", fingerprint: str = "{load_print}", block: str = BLOCK) -> str:
        return self._path("loads", inflow, fingerprint, block)

    def counts(self, inflow: str = "{inflow}", fingerprint: str = "{count_print}", speed: str = "{wind_speed}") -> str:
        return self._path("counts", inflow, fingerprint, f"u{speed}.nc")

    def figure(self, name: str) -> str:
        return self._path("figures", f"{name}.png")

    def log(self, output: str) -> str:
        """The same path under logs/, with the ending .log."""
        return self._path("logs", str(Path(output).relative_to(self.root)).removesuffix(".nc") + ".log")

    def stamp(self, fingerprint: str) -> str:
        """The summary's name is fixed, so an empty file beside it carries its fingerprint."""
        return self._path(f".summary-{fingerprint}")

    @property
    def summaries(self) -> dict[str, str]:
        names = {"netcdf": "summary.nc", "table": "lifetime.csv", "text": "summary.txt", "config": "config_used.yaml"}
        return {kind: self._path(name) for kind, name in names.items()}

    def remove_stamps(self) -> None:
        for stamp in self.root.glob(".summary-*"):
            stamp.unlink()

    def set_aside_summaries(self) -> None:
        """If the run that replaces them fails, they must not stand as its result."""
        for path in map(Path, (*self.summaries.values(), *map(self.figure, FIGURE_NAMES))):
            if path.is_file():
                (self.root / "superseded").mkdir(exist_ok=True)
                path.replace(self.root / "superseded" / path.name)

    def _path(self, *parts: str) -> str:
        return str(self.root.joinpath(*parts))


def file_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@contextmanager
def atomic_folder(path: Path) -> Iterator[Path]:
    """Yield a hidden sibling to fill, and rename it once it is whole. What a killed job left there is cleared."""
    partial = path.with_name(f".partial-{path.name}")
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    try:
        yield partial
        shutil.rmtree(path, ignore_errors=True)
        partial.replace(path)
    finally:
        shutil.rmtree(partial, ignore_errors=True)
