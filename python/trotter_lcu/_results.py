"""The tool's JSON, with its figures as arrays."""

from __future__ import annotations

import importlib
import math
from dataclasses import dataclass
from typing import Any


def _array(rows: list[Any]) -> Any:
    """A NumPy array where NumPy is installed, and otherwise the lists themselves."""
    try:
        return importlib.import_module("numpy").array(rows, dtype=float)
    except ImportError:
        return rows


def _figures(items: list[dict[str, Any]], key: str) -> list[float]:
    return [math.nan if item.get(key) is None else float(item[key]) for item in items]


class Estimates(dict[str, Any]):
    """The JSON of `run`, `merge` or `tally`. Each array has a row for each time and a column for each observable."""

    @property
    def times(self) -> Any:
        return _array(_figures(self["points"], "time"))

    @property
    def observables(self) -> list[str]:
        """The columns' names. A family such as Z{i} has a column for each member."""
        return [observable["name"] for observable in self["points"][0]["observables"]]

    @property
    def estimates(self) -> Any:
        return self._table("estimate")

    @property
    def standard_errors(self) -> Any:
        return self._table("standardError")

    @property
    def bias_bounds(self) -> Any:
        return self._table("biasBound")

    @property
    def exact(self) -> Any:
        """The true values. They are NaN unless `exact=True` was given."""
        return self._table("exact")

    def _table(self, key: str) -> Any:
        return _array([_figures(point["observables"], key) for point in self["points"]])


class Spectrum(dict[str, Any]):
    """The JSON of `spectrum`. Each array has an entry for each line, by rising energy."""

    @property
    def energies(self) -> Any:
        return _array(_figures(self["lines"], "energy"))

    @property
    def standard_errors(self) -> Any:
        return _array(_figures(self["lines"], "standardError"))

    @property
    def weights(self) -> Any:
        return _array(_figures(self["lines"], "weight"))

    @property
    def radii(self) -> Any:
        return _array(_figures(self["lines"], "radius"))


@dataclass(frozen=True)
class Circuit:
    """One program to run `shots` times. Its mean outcome enters the estimate with the signed `weight`."""

    name: str
    text: str
    weight: float
    shots: int


@dataclass(frozen=True)
class Circuits:
    """Programs to run elsewhere, and the manifest with which `tally` turns their counts into estimates."""

    circuits: tuple[Circuit, ...]
    manifest: dict[str, Any]

    def __len__(self) -> int:
        return len(self.circuits)

    def __getitem__(self, index: int) -> Circuit:
        return self.circuits[index]

    def __repr__(self) -> str:
        return f"<{len(self)} circuits, {sum(circuit.shots for circuit in self.circuits)} shots>"
