import Std.Math.ArcCos, Std.Math.Sqrt;
import Std.Convert.IntAsDouble;

/// # Summary
/// Takes |0…0⟩ to the equal sum of the states in which one qubit is |1⟩.
operation Prepare(qubits : Qubit[]) : Unit {
    X(qubits[0]);
    for k in 1..Length(qubits) - 1 {
        let remaining = IntAsDouble(Length(qubits) - k + 1);
        Controlled Ry([qubits[k - 1]], (2.0 * ArcCos(Sqrt(1.0 / remaining)), qubits[k]));
        CNOT(qubits[k], qubits[k - 1]);
    }
}
