import Compiled.AllCommute;
import Gates.ApplyPauliRotation, Gates.SampledGate;
import Paulis.PauliString;

/// # Summary
/// The gate exp(-i Angle Operator).
struct Rotation { Operator : PauliString, Angle : Double }

/// # Summary
/// The fixed gates: `Once`, then for each segment `Edge`, `Core` and `Edge` again. The `Edge` gates commute with each other.
/// `Last` is empty unless the draws lie in the middle of the formula's steps. Then `Once` ends with the opening half-step,
/// the first segment has no `Core`, and `Last` is the closing half-step.
struct Schedule { Once : Rotation[], Edge : Rotation[], Core : Rotation[], Last : Rotation[] }

/// # Summary
/// Applies the fixed gates that come between `draws[index - 1]` and `draws[index]`, the sampled gates after two segments.
/// An edge gate that commutes with a draw waits until after it, and is merged there with the next segment's.
operation ApplySegment(schedule : Schedule, draws : SampledGate[][], index : Int, qubits : Qubit[]) : Unit is Adj + Ctl {
    if index == 0 {
        ApplyRotations(schedule.Once, qubits);
    }
    for gate in schedule.Edge {
        let merged = index > 0 and AllCommute([gate.Operator], draws[index - 1]);
        ApplyPauliRotation(gate.Operator, merged ? 2.0 * gate.Angle | gate.Angle, qubits);
    }
    if index > 0 or Length(schedule.Last) == 0 {
        ApplyRotations(schedule.Core, qubits);
    }
    for gate in schedule.Edge {
        if index == Length(draws) - 1 or not AllCommute([gate.Operator], draws[index]) {
            ApplyPauliRotation(gate.Operator, gate.Angle, qubits);
        }
    }
}

/// # Summary
/// Applies the rotations, the first one first.
operation ApplyRotations(gates : Rotation[], qubits : Qubit[]) : Unit is Adj + Ctl {
    for gate in gates {
        ApplyPauliRotation(gate.Operator, gate.Angle, qubits);
    }
}

export Rotation, Schedule, ApplySegment, ApplyRotations;
