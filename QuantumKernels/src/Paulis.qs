import Std.Diagnostics.Fact;

/// # Summary
/// A product of X, Y and Z: `Letters[k]` acts on qubit `Sites[k]`. With no letters it is the identity.
struct PauliString { Letters : Pauli[], Sites : Int[] }

/// # Summary
/// Whether two strings commute.
function Commute(left : PauliString, right : PauliString) : Bool {
    mutable commute = true;
    for i in 0..Length(left.Sites) - 1 {
        for j in 0..Length(right.Sites) - 1 {
            if left.Sites[i] == right.Sites[j] and left.Letters[i] != right.Letters[j] {
                commute = not commute;
            }
        }
    }
    commute
}

/// # Summary
/// Applies a Clifford C with C P C† equal to Z on each of the string's qubits.
operation TurnToZ(pauli : PauliString, qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(pauli.Letters) == Length(pauli.Sites), "A Pauli string needs one site per letter.");
    for k in 0..Length(pauli.Sites) - 1 {
        let (letter, qubit) = (pauli.Letters[k], qubits[pauli.Sites[k]]);
        Fact(letter != PauliI, "A Pauli string lists only X, Y and Z.");
        if letter == PauliY {
            Adjoint S(qubit);
        }
        if letter != PauliZ {
            H(qubit);
        }
    }
}

/// # Summary
/// Measures each of the string's qubits in the basis of its letter, in the order of `Sites`. `One` is the eigenvalue -1.
operation MeasureInBasis(basis : PauliString, qubits : Qubit[]) : Result[] {
    TurnToZ(basis, qubits);
    MResetEachZ(Std.Arrays.Subarray(basis.Sites, qubits))
}

export PauliString, Commute, MeasureInBasis;
