// Whole circuits of equal segments, for programs written by hand. Generated programs call the operations of each block.
import Coherent.Combination, Coherent.RunAmplifiedRound;
import Gates.ApplyControlledDraw, Gates.ApplyDirectDraw, Gates.SampledGate;
import Trotter.ApplyRotations, Trotter.ApplySegment, Trotter.Schedule;

/// # Summary
/// Takes the ancilla from |0⟩ to |+⟩ and applies one segment per draw, each followed by its two controlled gates.
/// A shot's value is μ² times the ancilla's outcome in X times the observable's.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566v2, Fig. 11 (b).
operation ApplyHadamardCircuit(schedule : Schedule, draws : SampledGate[][], ancilla : Qubit, qubits : Qubit[]) : Unit is Adj + Ctl {
    for index in 0..Length(draws) - 1 {
        if index == 0 {
            H(ancilla);
        }
        ApplySegment(schedule, draws, index, qubits);
        ApplyControlledDraw(draws[index], ancilla, qubits);
        ApplyLastHalfStep(schedule, draws, index, qubits);
    }
}

/// # Summary
/// As the Hadamard circuit, but the ancilla is measured in X and reset after every segment. A shot's value takes the
/// product of the outcomes returned.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566v2, Fig. 11 (c).
operation RunResetCircuit(schedule : Schedule, draws : SampledGate[][], ancilla : Qubit, qubits : Qubit[]) : Result[] {
    mutable outcomes = [];
    for index in 0..Length(draws) - 1 {
        H(ancilla);
        ApplySegment(schedule, draws, index, qubits);
        ApplyControlledDraw(draws[index], ancilla, qubits);
        ApplyLastHalfStep(schedule, draws, index, qubits);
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
        ApplyLastHalfStep(schedule, draws, index, qubits);
    }
}

/// # Summary
/// Applies each segment and then an amplified round of the combination, whose index register is measured and reset.
/// A shot's value is the observable's outcome when all the outcomes returned are `Zero`, and 0 otherwise.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566v2, Appendix H.
operation RunCoherentCircuit(schedule : Schedule, combination : Combination, segments : Int, qubits : Qubit[]) : Result[] {
    mutable outcomes = [];
    for index in 0..segments - 1 {
        ApplyRotations((index == 0 ? schedule.Once | []) + schedule.Edge + schedule.Core + schedule.Edge, qubits);
        outcomes += RunAmplifiedRound(combination, qubits);
    }
    outcomes
}

operation ApplyLastHalfStep(schedule : Schedule, draws : SampledGate[][], index : Int, qubits : Qubit[]) : Unit is Adj + Ctl {
    if index == Length(draws) - 1 {
        ApplyRotations(schedule.Last, qubits);
    }
}

export ApplyHadamardCircuit, RunResetCircuit, ApplyAncillaFreeCircuit, RunCoherentCircuit;
