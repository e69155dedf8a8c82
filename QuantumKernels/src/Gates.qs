import Std.Diagnostics.Fact;
import Paulis.PauliString, Paulis.TurnToZ;

/// # Summary
/// A compensation gate: exp(-i Angle Operator) when it is a rotation, else i^Phase Operator.
struct SampledGate { Operator : PauliString, IsRotation : Bool, Angle : Double, Phase : Int }

/// # Summary
/// Applies exp(-i angle P) for a P other than the identity. The library's `Exp` has the opposite sign.
operation ApplyPauliRotation(pauli : PauliString, angle : Double, qubits : Qubit[]) : Unit is Adj + Ctl {
    let (letters, sites) = (pauli.Letters, pauli.Sites);

    // Bonds are most of a lattice's gates, and simulators and trapped ions have them as one gate.
    if letters == [PauliX, PauliX] {
        Rxx(2.0 * angle, qubits[sites[0]], qubits[sites[1]]);
    } elif letters == [PauliY, PauliY] {
        Ryy(2.0 * angle, qubits[sites[0]], qubits[sites[1]]);
    } elif letters == [PauliZ, PauliZ] {
        Rzz(2.0 * angle, qubits[sites[0]], qubits[sites[1]]);
    } else {
        RotateByParity(pauli, angle, qubits);
    }
}

/// # Summary
/// Applies exp(-i angle P) where `control` is |1⟩. For the identity that is a phase on the control.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566v2, Fig. 12 (b).
operation ApplyControlledRotation(pauli : PauliString, angle : Double, control : Qubit, qubits : Qubit[]) : Unit is Adj + Ctl {
    if Length(pauli.Sites) == 0 {
        R1(-angle, control);
    } else {
        Controlled RotateByParity([control], (pauli, angle, qubits));
    }
}

/// # Summary
/// Applies i^phase P where `control` is |1⟩, for a phase from 0 to 3.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566v2, Fig. 12 (a).
operation ApplyControlledPauli(pauli : PauliString, phase : Int, control : Qubit, qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(phase >= 0 and phase <= 3, "The phase is a power of i from 0 to 3.");
    if phase == 1 {
        S(control);
    } elif phase == 2 {
        Z(control);
    } elif phase == 3 {
        Adjoint S(control);
    }
    Controlled ApplyPauliString([control], (pauli, qubits));
}

/// # Summary
/// Applies the gates at even places where the ancilla is |1⟩, and those at odd places where it is |0⟩.
operation ApplyControlledDraw(draw : SampledGate[], ancilla : Qubit, qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(draw) % 2 == 0, "With an ancilla, the sampled gates come in pairs.");
    for gate in draw {
        ApplyControlledGate(gate, ancilla, qubits);
        X(ancilla);
    }
}

/// # Summary
/// Applies the gates in order. Gate k acts only where qubit `controls[k]` is |1⟩, or always if that number is negative.
operation ApplyGates(gates : SampledGate[], controls : Int[], qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(controls) == Length(gates), "Each gate needs a control, or -1 for none.");
    for k in 0..Length(gates) - 1 {
        if controls[k] < 0 {
            ApplyDirectDraw([gates[k]], qubits);
        } else {
            // A control may not be among the qubits that an operation is given, so the gate gets only its own.
            let pauli = gates[k].Operator;
            let own = new PauliString { Letters = pauli.Letters, Sites = Std.Arrays.MappedByIndex((place, _) -> place, pauli.Sites) };
            let gate = new SampledGate { ...gates[k], Operator = own };
            ApplyControlledGate(gate, qubits[controls[k]], Std.Arrays.Subarray(pauli.Sites, qubits));
        }
    }
}

operation ApplyControlledGate(gate : SampledGate, control : Qubit, qubits : Qubit[]) : Unit is Adj + Ctl {
    if gate.IsRotation {
        ApplyControlledRotation(gate.Operator, gate.Angle, control, qubits);
    } else {
        ApplyControlledPauli(gate.Operator, gate.Phase, control, qubits);
    }
}

/// # Summary
/// Applies the gates in order, with no control. A Pauli's phase is then global and is left out.
operation ApplyDirectDraw(draw : SampledGate[], qubits : Qubit[]) : Unit is Adj + Ctl {
    for gate in draw {
        if gate.IsRotation {
            ApplyPauliRotation(gate.Operator, gate.Angle, qubits);
        } else {
            ApplyPauliString(gate.Operator, qubits);
        }
    }
}

/// # Summary
/// Applies P. Y is written as S X S†, because the QDK's simulator can lose the global sign of a bare Y.
operation ApplyPauliString(pauli : PauliString, qubits : Qubit[]) : Unit is Adj + Ctl {
    for k in 0..Length(pauli.Sites) - 1 {
        let target = qubits[pauli.Sites[k]];
        if pauli.Letters[k] == PauliX {
            X(target);
        } elif pauli.Letters[k] == PauliY {
            within {
                Adjoint S(target);
            } apply {
                X(target);
            }
        } else {
            Z(target);
        }
    }
}

/// # Summary
/// Applies exp(-i angle P) with one Rz on the parity of P's qubits. Only that Rz takes a control.
operation RotateByParity(pauli : PauliString, angle : Double, qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(pauli.Sites) > 0, "A rotation of the identity is only a phase; use ApplyControlledRotation.");
    let target = qubits[pauli.Sites[0]];
    within {
        TurnToZ(pauli, qubits);
        for site in pauli.Sites[1...] {
            CNOT(qubits[site], target);
        }
    } apply {
        Rz(2.0 * angle, target);
    }
}

export SampledGate, ApplyPauliRotation, ApplyControlledRotation, ApplyControlledPauli;
