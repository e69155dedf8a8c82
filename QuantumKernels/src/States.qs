import Std.Diagnostics.Fact;

/// # Summary
/// Takes |0…0⟩ to the product state in which qubit k is an eigenstate of `bases[k]`, with eigenvalue -1 where
/// `negative[k]` holds. So Z gives |0⟩ or |1⟩, X gives |0⟩ ± |1⟩, and Y gives |0⟩ ± i|1⟩.
operation PrepareProductState(bases : Pauli[], negative : Bool[], qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(bases) == Length(qubits) and Length(negative) == Length(qubits), "A state needs one basis and one sign per qubit.");
    for k in 0..Length(qubits) - 1 {
        if negative[k] {
            X(qubits[k]);
        }
        Adjoint Paulis.TurnToZ(new Paulis.PauliString { Letters = [bases[k]], Sites = [k] }, qubits);
    }
}

export PrepareProductState;
