import Gates.ApplyControlledDraw, Gates.ApplyDirectDraw, Gates.SampledGate;
import Trotter.ApplySegment, Trotter.Schedule;

/// # Summary
/// Takes the ancilla from |0⟩ to |+⟩ and applies one segment per draw, each followed by its two controlled gates.
/// A shot's value is μ² times the ancilla's outcome in X times the observable's.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566, fig:RLCUmixed (b).
operation ApplyHadamardCircuit(schedule : Schedule, draws : SampledGate[][], ancilla : Qubit, qubits : Qubit[]) : Unit is Adj + Ctl {
    H(ancilla);
    for index in 0..Length(draws) - 1 {
        ApplySegment(schedule, draws, index, qubits);
        ApplyControlledDraw(draws[index], ancilla, qubits);
    }
}

/// # Summary
/// As the Hadamard circuit, but the ancilla is measured in X and reset after every segment. A shot's value takes the
/// product of the outcomes returned.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566, fig:RLCUmixed (c).
operation RunResetCircuit(schedule : Schedule, draws : SampledGate[][], ancilla : Qubit, qubits : Qubit[]) : Result[] {
    mutable outcomes = [];
    for index in 0..Length(draws) - 1 {
        ApplySegment(schedule, draws, index, qubits);
        H(ancilla);
        ApplyControlledDraw(draws[index], ancilla, qubits);
        outcomes += [MResetX(ancilla)];
    }
    outcomes
}

/// # Summary
/// Applies one segment per draw, each followed by its gates with no control. With empty draws this is plain Trotter.
/// A shot's value is μ² times the observable's outcome, with one change of sign per gate that is not a rotation.
operation ApplyAncillaFreeCircuit(schedule : Schedule, draws : SampledGate[][], qubits : Qubit[]) : Unit is Adj + Ctl {
    for index in 0..Length(draws) - 1 {
        ApplySegment(schedule, draws, index, qubits);
        ApplyDirectDraw(draws[index], qubits);
    }
}

export ApplyHadamardCircuit, RunResetCircuit, ApplyAncillaFreeCircuit;
