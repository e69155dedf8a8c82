"""Hamiltonian simulation with the trotter-lcu tool, from Python.

    import trotter_lcu

    result = trotter_lcu.run(model="ising", qubits=6, time=[0.5, 1], observable="Z{i}", optimize="total")
    print(result.estimates, result.standard_errors)
"""

from ._call import ToolError, ToolNote, call, printed
from ._commands import (
    azure,
    circuits,
    compare,
    energy,
    energy_circuits,
    estimate,
    export,
    inspect,
    merge,
    plan,
    run,
    spectrum,
    spectrum_circuits,
    tally,
)
from ._results import Circuit, Circuits, Energy, Estimates, Spectrum

__all__ = [
    "Circuit",
    "Circuits",
    "Energy",
    "Estimates",
    "Spectrum",
    "ToolError",
    "ToolNote",
    "azure",
    "call",
    "circuits",
    "compare",
    "energy",
    "energy_circuits",
    "estimate",
    "export",
    "inspect",
    "merge",
    "plan",
    "printed",
    "run",
    "spectrum",
    "spectrum_circuits",
    "tally",
]
