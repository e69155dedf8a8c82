import Std.Diagnostics.Fact;
import Gates.ApplyPauliRotation, Gates.SampledGate;
import Paulis.Commute, Paulis.PauliString, Paulis.TurnToZ;

/// # Summary
/// A gate of a circuit that was compiled to save CNOTs. `Kind` is 0 for the rotation exp(-i Angle Operator), 1 for the
/// entangler of `Operator`, and 2 for a rotation of one qubit by ±π/4, which is a Clifford.
struct CompiledGate { Kind : Int, Operator : PauliString, Angle : Double }

/// # Summary
/// Commuting rotations that open and close a segment, such as one bond's. `Half` applies them once and `Whole` twice over.
struct HalfSteps { Operators : PauliString[], Half : CompiledGate[], Whole : CompiledGate[] }

/// # Summary
/// The fixed gates of `Trotter.Schedule`, compiled. `DrawsMidStep` says that the first segment has no `Core`.
struct CompiledSchedule { Once : CompiledGate[], Edge : HalfSteps[], Core : CompiledGate[], DrawsMidStep : Bool }

/// # Summary
/// For a string A ⊗ B on two qubits, applies B where A has the eigenvalue -1. It takes one CZ and is its own inverse.
operation ApplyEntangler(pauli : PauliString, qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(pauli.Sites) == 2, "An entangler acts on two qubits.");
    within {
        TurnToZ(pauli, qubits);
    } apply {
        CZ(qubits[pauli.Sites[0]], qubits[pauli.Sites[1]]);
    }
}

/// # Summary
/// Applies the gates, the first one first.
operation ApplyCompiledGates(gates : CompiledGate[], qubits : Qubit[]) : Unit is Adj + Ctl {
    for gate in gates {
        if gate.Kind == 0 {
            ApplyPauliRotation(gate.Operator, gate.Angle, qubits);
        } elif gate.Kind == 1 {
            ApplyEntangler(gate.Operator, qubits);
        } else {
            ApplyQuarterTurn(gate.Operator, gate.Angle > 0.0, qubits);
        }
    }
}

/// # Summary
/// As `Trotter.ApplySegment`, up to a global phase. Half-steps merge only if all of their group commute with the draw.
operation ApplyCompiledSegment(schedule : CompiledSchedule, draws : SampledGate[][], index : Int, qubits : Qubit[]) : Unit is Adj + Ctl {
    if index == 0 {
        ApplyCompiledGates(schedule.Once, qubits);
    }

    for group in schedule.Edge {
        let merged = index > 0 and AllCommute(group.Operators, draws[index - 1]);
        ApplyCompiledGates(merged ? group.Whole | group.Half, qubits);
    }

    if index > 0 or not schedule.DrawsMidStep {
        ApplyCompiledGates(schedule.Core, qubits);
    }

    for group in schedule.Edge {
        if index == Length(draws) - 1 or not AllCommute(group.Operators, draws[index]) {
            ApplyCompiledGates(group.Half, qubits);
        }
    }
}

/// # Summary
/// Applies exp(∓iπP/4) to one qubit, up to a global phase, with no rotation gate.
operation ApplyQuarterTurn(pauli : PauliString, positive : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    within {
        TurnToZ(pauli, qubits);
    } apply {
        if positive {
            S(qubits[pauli.Sites[0]]);
        } else {
            Adjoint S(qubits[pauli.Sites[0]]);
        }
    }
}

function AllCommute(operators : PauliString[], draw : SampledGate[]) : Bool {
    for operator in operators {
        for sampled in draw {
            if not Commute(operator, sampled.Operator) {
                return false;
            }
        }
    }

    true
}

export CompiledGate, ApplyEntangler, ApplyCompiledGates;
