"""Where each file lies in the results folder. With their default arguments, the methods give the rules' patterns."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from zetaload.core.errors import InputError

CASES = "cases.csv"
WIND_BLOCK = "u{wind_speed}_z{zeta}{level}_s{first}-{last}"
BLOCK = "u{wind_speed}_z{zeta}{level}{run}_s{first}-{last}"
NAME_PARTS = {
    "wind_speed": r"[\d.]+",
    "zeta": r"-?[\d.]+",
    "level": r"|_t[\d.]+",
    "run": r"|_[yhi][^/]+",
    "first": r"\d+",
    "last": r"\d+",
}
"""What each wildcard of those names can be. `run` is a variant and a load case, as `spell_run` gives them."""


@contextmanager
def made_again_without(path: Path) -> Iterator[None]:
    """While reading a job's output: a broken one cannot be written or copied again by hand, but a run remakes it."""
    try:
        yield
    except (InputError, RuntimeError, OSError, IndexError) as error:
        cause = str(error).partition("; ")[0].rstrip(".")
        raise InputError(f"{cause}. To make it again, delete {path} and run again.") from None


@dataclass(frozen=True)
class Layout:
    root: Path
    scratch: Path | None = None
    """Holds the boxes in place of `root`."""

    def boxes(self, inflow: str = "{inflow}", fingerprint: str = "{box_fingerprint}", block: str = WIND_BLOCK) -> str:
        return str((self.scratch or self.root).joinpath("boxes", inflow, fingerprint, block))

    def loads(self, inflow: str = "{inflow}", fingerprint: str = "{load_fingerprint}", block: str = BLOCK) -> str:
        return self._path("loads", inflow, fingerprint, block)

    def finished_cases(self, inflow: str, fingerprint: str) -> str:
        """Snakemake deletes all output of a failed job, or of a failed allocation. What is here it leaves alone."""
        return self._path(".finished", inflow, fingerprint)

    def counts(
        self,
        inflow: str = "{inflow}",
        fingerprint: str = "{count_fingerprint}",
        sweep: str = "u{wind_speed}{level}{run}",
    ) -> str:
        return self._path("counts", inflow, fingerprint, f"{sweep}.nc")

    def site(self, fingerprint: str = "{site_fingerprint}") -> str:
        return self._path("site", f"{fingerprint}.nc")

    def check(self, suffix: str, inflow: str = "{inflow}", fingerprint: str = "{check_fingerprint}") -> str:
        return self._path("checks", inflow, f"{fingerprint}.{suffix}")

    @property
    def figures(self) -> str:
        return self._path("figures")

    @property
    def tables(self) -> str:
        return self._path("tables")

    def log(self, output: str) -> str:
        """The same path under logs/, with the ending .log."""
        base = self.scratch if self.scratch and Path(output).is_relative_to(self.scratch) else self.root
        return self._path("logs", str(Path(output).relative_to(base)).removesuffix(".nc").removesuffix(".png") + ".log")

    def stamp(self, fingerprint: str) -> str:
        return self._path(f".config-{fingerprint}")

    @property
    def summaries(self) -> dict[str, str]:
        names = {
            "netcdf": "summary.nc",
            "table": "lifetime.csv",
            "text": "summary.txt",
            "config": "config_used.yaml",
            "cases": CASES,
            "markov": "markov.nc",
            "markov_table": "markov.csv",
        }
        return {kind: self._path(name) for kind, name in names.items()}

    def set_aside_summaries(self) -> None:
        """If the run that replaces them fails, they must not stand as its result."""
        for stamp in self.root.glob(".config-*"):
            stamp.unlink()
        for path in filter(Path.exists, map(Path, (*self.summaries.values(), self.figures, self.tables))):
            aside = self.root / "superseded" / path.name
            aside.parent.mkdir(exist_ok=True)
            shutil.rmtree(aside, ignore_errors=True)
            path.replace(aside)

    def tidy(self, finished_cases: list[str]) -> None:
        """Once the campaign is whole: drop the second names of its cases, and the files that killed jobs had begun."""
        for folder in map(Path, finished_cases):
            shutil.rmtree(folder, ignore_errors=True)
            with suppress(OSError):  # other settings still have cases there
                folder.parent.rmdir()
                folder.parent.parent.rmdir()
        for partial in (*self.root.glob(".partial-*.*"), *self.root.glob("counts/*/*/.partial-*.nc")):
            partial.unlink()

    def _path(self, *parts: str) -> str:
        return str(self.root.joinpath(*parts))
