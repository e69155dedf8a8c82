import Std.Diagnostics.Fact;
import Gates.ApplyPauliRotation, Gates.SampledGate;
import Paulis.Commute, Paulis.PauliString, Paulis.TurnToZ;

/// # Summary
/// A gate of a circuit that was compiled to save CNOTs. `Kind` is 0 for the rotation exp(-i Angle Operator), 1 for the
/// entangler of `Operator`, and 2 for a rotation of one qubit by ±π/4, which is a Clifford.
struct CompiledGate { Kind : Int, Operator : PauliString, Angle : Double }

/// # Summary
/// Commuting rotations on both sides of a draw, such as one bond's: those that close a segment, those that open the
/// next, and both as one.
struct HalfSteps { Operators : PauliString[], Closing : CompiledGate[], Opening : CompiledGate[], Merged : CompiledGate[] }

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
/// Closes a segment, applies the draw and opens the next segment. Half-steps that commute with the draw wait until
/// after it, and merge.
operation ApplyBetweenHalfSteps(edge : HalfSteps[], draw : SampledGate[], applyDraw : (SampledGate[], Qubit[]) => Unit, qubits : Qubit[]) : Unit {
    mutable afterDraw = [];
    for group in edge {
        if AllCommute(group.Operators, draw) {
            afterDraw += group.Merged;
        } else {
            ApplyCompiledGates(group.Closing, qubits);
            afterDraw += group.Opening;
        }
    }
    applyDraw(draw, qubits);
    ApplyCompiledGates(afterDraw, qubits);
}

/// # Summary
/// Applies a draw on a device's couplings. A gate whose route is empty lies on them as it is. Any other is replaced by
/// its route, for which the ancilla, if there is one, follows the system's qubits.
operation ApplyRoutedDraw(routes : CompiledGate[][], ancillas : Qubit[], draw : SampledGate[], qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(routes) == Length(draw), "Each gate needs a route, which may be empty.");
    for k in 0..Length(draw) - 1 {
        if Length(routes[k]) > 0 {
            ApplyCompiledGates(routes[k], qubits + ancillas);
        } elif Length(ancillas) == 0 {
            Gates.ApplyDirectDraw([draw[k]], qubits);
        } else {
            Gates.ApplyControlledGate(draw[k], ancillas[0], qubits);
        }
        ApplyToEachCA(X, ancillas);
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
