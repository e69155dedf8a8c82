// A Q# algorithm that uses a planned evolution. First write the evolution, from the repository's root:
//
//   trotter-lcu export --model ising --qubits 3 --time 0.4 --optimize total --format qsharp --circuits 1000 --out ising-evolution
//
// The weights of the two evolutions multiply, and --optimize total keeps them near 1.
// Then open this folder in the QDK and run Main.

import Std.Convert.IntAsDouble;

/// # Summary
/// Estimates the magnetisation of an end spin after a kicked quench: evolve, flip the middle spin, and evolve again.
/// Returns the estimate and its standard error.
operation Main() : (Double, Double) {
    // Each shot evolves twice, and so takes two draws that no other shot uses.
    let shots = Ising.DrawCount() / 2;
    mutable sum = 0.0;
    mutable squares = 0.0;
    for shot in 0..shots - 1 {
        let value = RunKickedQuench(2 * shot, 2 * shot + 1);
        sum += value;
        squares += value * value;
    }
    let count = IntAsDouble(shots);
    let mean = sum / count;
    (mean, Std.Math.Sqrt((squares / count - mean * mean) / (count - 1.0)))
}

/// # Summary
/// One shot's value: its outcome, times the weights of both evolutions.
operation RunKickedQuench(firstDraw : Int, secondDraw : Int) : Double {
    use qubits = Qubit[Ising.QubitCount()];
    let firstWeight = Ising.ApplyEvolution(firstDraw, qubits);
    X(qubits[1]);
    let secondWeight = Ising.ApplyEvolution(secondDraw, qubits);
    let outcome = M(qubits[0]) == Zero ? 1.0 | -1.0;
    ResetAll(qubits);
    firstWeight * secondWeight * outcome
}
