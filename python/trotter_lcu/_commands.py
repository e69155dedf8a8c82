"""One function for each command. All take `hamiltonian`, `tool`, `progress` and options as `call` does."""

from __future__ import annotations

import json
import os
import pathlib
import tempfile
from typing import Any, overload

from ._call import call
from ._results import Circuit, Circuits, Energy, Estimates, Result, Spectrum, result_of


def inspect(hamiltonian: object = None, **options: Any) -> dict[str, Any]:
    """What was read: the format, the qubits, the terms and the one-norm."""
    return call("inspect", hamiltonian, **options)


def plan(hamiltonian: object = None, **options: Any) -> dict[str, Any]:
    """The cheapest circuits that provably reach the accuracy. Their figures are under "plan"."""
    return call("plan", hamiltonian, **options)


def run(hamiltonian: object = None, **options: Any) -> Estimates:
    """Plans, samples and simulates. `time` may be an array, and `observable` a list of operators."""
    return Estimates(call("run", hamiltonian, **options))


def energy(hamiltonian: object = None, **options: Any) -> Energy:
    """An eigenvalue by phase estimation, or with `dry_run=True` its cost."""
    return Energy(call("energy", hamiltonian, **options))


def spectrum(hamiltonian: object = None, **options: Any) -> Spectrum:
    """The energy lines that the start state holds."""
    return Spectrum(call("spectrum", hamiltonian, **options))


def estimate(hamiltonian: object = None, **options: Any) -> dict[str, Any]:
    """Logical counts, and the cost on a fault-tolerant machine."""
    return call("estimate", hamiltonian, **options)


def compare(hamiltonian: object = None, **options: Any) -> dict[str, Any]:
    """Every method's cost side by side."""
    return call("compare", hamiltonian, **options)


def export(hamiltonian: object = None, **options: Any) -> dict[str, Any]:
    """Writes circuits to the folder `out`, and returns their manifest. `circuits` keeps them in memory."""
    return call("export", hamiltonian, **options)


def azure(command: str, hamiltonian: object = None, **options: Any) -> dict[str, Any]:
    """One of "targets", "submit", "status", "collect" and "cancel". That of "collect" is an `Estimates`."""
    document = call(f"azure {command}", hamiltonian, **options)
    return Estimates(document) if command == "collect" else document


def merge(*files: str | os.PathLike[str], **options: Any) -> Estimates | Spectrum:
    """One result from the files of the shards of a run or a spectrum."""
    merged = call(["merge", *(os.path.abspath(file) for file in files)], **options)
    return Spectrum(merged) if "lines" in merged else Estimates(merged)


def circuits(hamiltonian: object = None, *, format: str = "qasm", **options: Any) -> Circuits[Estimates]:
    """Sampled circuits as OpenQASM texts, with their weights and shots. It takes the options of `export`."""
    if options.get("observable") is None and not options.get("amplitude"):
        raise TypeError("circuits needs an observable, or amplitude=True. Use export for the evolution alone.")

    with tempfile.TemporaryDirectory() as folder:
        call("export", hamiltonian, format=format, out=folder, **options)
        return _read_circuits(folder)


def energy_circuits(hamiltonian: object = None, *, format: str = "qasm", **options: Any) -> Circuits[Energy]:
    """The circuits of all stages of `energy`, whose options it takes. No shot is taken here."""
    with tempfile.TemporaryDirectory() as folder:
        call("energy", hamiltonian, format=format, export=folder, **options)
        return _read_circuits(folder)


def spectrum_circuits(hamiltonian: object = None, *, format: str = "qasm", **options: Any) -> Circuits[Spectrum]:
    """The circuits of all times of `spectrum`, whose options it takes. No shot is taken here."""
    with tempfile.TemporaryDirectory() as folder:
        call("spectrum", hamiltonian, format=format, export=folder, **options)
        return _read_circuits(folder)


def _read_circuits(folder: str) -> Circuits[Any]:
    texts = {path.stem: path.read_text(encoding="utf-8") for path in pathlib.Path(folder).iterdir()}
    manifest = json.loads(texts["manifest"])
    listed = (
        Circuit(entry["name"], texts[entry["name"]], entry["sign"] * entry["weight"], entry["shots"])
        for entry in manifest["circuits"]
    )
    return Circuits(tuple(listed), manifest)


@overload
def tally(circuits: Circuits[Result], counts: object, **options: Any) -> Result: ...


@overload
def tally(circuits: str | os.PathLike[str], counts: object, **options: Any) -> Estimates | Energy | Spectrum: ...


def tally(
    circuits: Circuits[Any] | str | os.PathLike[str], counts: object, **options: Any
) -> Estimates | Energy | Spectrum:
    """The estimates, the energy or the spectrum that a device's counts give.

    `circuits` is a `Circuits`, or the path of a manifest. `counts` is a list with a dictionary of counts for each
    circuit, a dictionary of those by the circuits' names, or a path. Qiskit's need `bit_zero="right"`.
    """
    if not isinstance(circuits, Circuits):
        return result_of(call("tally", manifest=circuits, counts=counts, **options))

    if isinstance(counts, (list, tuple)):
        if len(counts) != len(circuits):
            raise ValueError(f"There are {len(circuits)} circuits, but counts for {len(counts)}.")
        counts = {circuit.name: own for circuit, own in zip(circuits, counts)}

    with tempfile.TemporaryDirectory() as folder:
        manifest = pathlib.Path(folder, "manifest.json")
        manifest.write_text(json.dumps(circuits.manifest), encoding="utf-8")
        return tally(manifest, counts, **options)
