using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Backends;

namespace TrotterLcu.Tests.Reference;

/// <summary>
/// Runs a circuit's public gates one by one, as a user's own backend would, on the 2×2 matrices of <see cref="Dense"/>.
/// </summary>
internal sealed class DenseBackend : ICircuitBackend
{
    public string Name => "dense";

    public int[] Run(SampledCircuit circuit, ulong seed, CancellationToken cancellation)
    {
        var random = new Random((int)(seed >> 33));
        return Run(circuit, chanceOfPlus => random.NextDouble() < chanceOfPlus ? 1 : -1).Outcomes;
    }

    /// <param name="choose">Picks each outcome, given the chance of +1.</param>
    /// <returns>The outcomes, and the state that is left, whose squared norm is their chance.</returns>
    public static (int[] Outcomes, Ket State) Run(SampledCircuit circuit, Func<double, int> choose)
    {
        Ket state = Ket.Build.Dense(1 << circuit.Qubits, index => index == 0 ? 1 : 0);
        List<int> outcomes = [];
        foreach (Gate gate in circuit.Gates)
        {
            if (gate.Kind != GateKind.Measurement)
            {
                state = Apply(gate, state);
                continue;
            }

            Ket flipped = Apply(Gate.PhasedPauli(gate.Pauli, 0), state);
            int outcome = choose(Math.Pow((state + flipped).L2Norm() / 2 / state.L2Norm(), 2));
            outcomes.Add(outcome);
            state = Reset(gate.Pauli, outcome, state);
        }

        return ([.. outcomes], state);
    }

    /// <summary>Applies a rotation or a Pauli, where its control is |1⟩ if it has one.</summary>
    public static Ket Apply(Gate gate, Ket state)
    {
        Ket image = QubitByQubit.Apply(gate, state);
        return gate.Control is int control
            ? Ket.Build.Dense(state.Count, index => ((index >> control) & 1) == 1 ? image[index] : state[index])
            : image;
    }

    // Applies |0⟩⟨eigenvector| to the measured qubit.
    private static Ket Reset(PauliString measured, int outcome, Ket state)
    {
        (int qubit, char letter) = measured.Factors().Single();
        string eigenstates = letter switch
        {
            'X' => "+-",
            'Y' => "rl",
            _ => "01",
        };
        Ket bra = Dense.State(eigenstates[outcome == 1 ? ..1 : 1..]).Conjugate();
        int bit = 1 << qubit;
        return Ket.Build.Dense(state.Count, index =>
            (index & bit) == 0 ? (bra[0] * state[index]) + (bra[1] * state[index + bit]) : 0
        );
    }
}
