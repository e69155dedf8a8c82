"""The tool's JSON, with its figures as arrays."""

from __future__ import annotations

import importlib
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar


def _array(rows: list[Any]) -> Any:
    """A NumPy array where NumPy is installed, and otherwise the lists themselves."""
    try:
        return importlib.import_module("numpy").array(rows, dtype=float)
    except ImportError:
        return rows


def _figure(item: dict[str, Any], key: str) -> float:
    return math.nan if item.get(key) is None else float(item[key])


def _figures(items: list[dict[str, Any]], key: str) -> list[float]:
    return [_figure(item, key) for item in items]


class Estimates(dict[str, Any]):
    """The JSON of observables over time. Each array has a row for each time and a column for each observable."""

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


class Energy(dict[str, Any]):
    """The JSON of one eigenvalue. A figure that the tool did not give is NaN."""

    @property
    def estimate(self) -> float:
        return _figure(self["energy"], "estimate")

    @property
    def error_bound(self) -> float:
        """It holds with the chance `confidence`. Both are NaN when the data speak against the result."""
        return math.nan if math.isnan(self.confidence) else _figure(self["energy"], "errorBound")

    @property
    def confidence(self) -> float:
        return _figure(self["energy"], "confidence")

    @property
    def exact(self) -> float:
        """The true value, if `exact=True` was given."""
        return _figure(self["energy"], "exact")


class Spectrum(dict[str, Any]):
    """The JSON of a start state's energy lines. Each array has an entry for each line, by rising energy."""

    @property
    def energies(self) -> Any:
        return self._column("energy")

    @property
    def standard_errors(self) -> Any:
        """Those of the energies."""
        return self._column("standardError")

    @property
    def weights(self) -> Any:
        return self._column("weight")

    @property
    def radii(self) -> Any:
        """An eigenvalue is proven to lie within its radius of each energy."""
        return self._column("radius")

    def _column(self, key: str) -> Any:
        if self["lines"] is None:
            raise ValueError("No shots were taken, so there are no lines.")
        return _array(_figures(self["lines"], key))


def result_of(document: dict[str, Any]) -> Estimates | Energy | Spectrum:
    """The type that fits the JSON of a command that serves several questions."""
    if "lines" in document:
        return Spectrum(document)
    if "energy" in document:
        return Energy(document)
    return Estimates(document)


Result = TypeVar("Result", Estimates, Energy, Spectrum)


@dataclass(frozen=True)
class Circuit:
    """One program to run `shots` times. `tally` multiplies its mean outcome by the signed `weight`."""

    name: str
    text: str
    weight: float
    shots: int


@dataclass(frozen=True)
class Circuits(Generic[Result]):
    """A sequence of programs to run elsewhere, and the manifest with which `tally` turns their counts into a result."""

    _circuits: tuple[Circuit, ...]
    manifest: dict[str, Any]

    def __len__(self) -> int:
        return len(self._circuits)

    def __iter__(self) -> Iterator[Circuit]:
        return iter(self._circuits)

    def __getitem__(self, index: int) -> Circuit:
        return self._circuits[index]

    def __repr__(self) -> str:
        return f"<{len(self)} circuits, {sum(circuit.shots for circuit in self)} shots>"
