using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Backends;

namespace TrotterLcu.CustomBackend;

/// <summary>A plain state-vector simulator. Qubit q is bit q of an index.</summary>
internal sealed class TinySimulator : ICircuitBackend
{
    public string Name => "tiny";

    public int[] Run(SampledCircuit circuit, ulong seed, CancellationToken cancellation)
    {
        var random = new Random(seed.GetHashCode());
        var state = new Complex[1 << circuit.Qubits];
        state[0] = 1;
        List<int> outcomes = [];
        foreach (Gate gate in circuit.Gates)
        {
            if (gate.Kind == GateKind.Measurement)
            {
                outcomes.Add(MeasureAndReset(gate.Pauli, state, random));
            }
            else
            {
                Apply(gate, state);
            }
        }

        return [.. outcomes];
    }

    // A rotation is cos θ − i sin θ P, and a Pauli is i^k P.
    private static void Apply(Gate gate, Complex[] state)
    {
        bool isRotation = gate.Kind == GateKind.Rotation;
        double keep = isRotation ? Math.Cos(gate.Angle) : 0;
        Complex mix = isRotation
            ? new Complex(0, -Math.Sin(gate.Angle))
            : Complex.FromPolarCoordinates(1, gate.Phase * Math.PI / 2);
        Complex[] image = Times(gate.Pauli, state);
        for (int index = 0; index < state.Length; index++)
        {
            if (gate.Control is not int control || IsSet(index, control))
            {
                state[index] = (keep * state[index]) + (mix * image[index]);
            }
        }
    }

    private static int MeasureAndReset(PauliString pauli, Complex[] state, Random random)
    {
        Complex[] image = Times(pauli, state);
        double mean = state.Zip(image, (a, b) => (Complex.Conjugate(a) * b).Real).Sum();
        int outcome = random.NextDouble() < (1 + mean) / 2 ? 1 : -1;

        // After the projection the qubit is in a state of its own. The larger half of it is kept, and moved to |0⟩.
        (int qubit, char letter) = pauli.Factors().Single();
        int kept = letter == 'Z' && outcome == -1 ? 1 << qubit : 0;
        Complex[] projected = [.. state.Zip(image, (a, b) => a + (outcome * b))];
        for (int index = 0; index < state.Length; index++)
        {
            state[index] = IsSet(index, qubit) ? 0 : projected[index | kept];
        }

        double norm = Math.Sqrt(state.Sum(amplitude => Math.Pow(amplitude.Magnitude, 2)));
        for (int index = 0; index < state.Length; index++)
        {
            state[index] /= norm;
        }

        return outcome;
    }

    private static Complex[] Times(PauliString pauli, Complex[] state)
    {
        Complex[] image = [.. state];
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            Complex[] before = [.. image];
            for (int index = 0; index < state.Length; index++)
            {
                double sign = IsSet(index, qubit) ? -1 : 1;
                Complex flipped = before[index ^ (1 << qubit)];
                image[index] = letter switch
                {
                    'X' => flipped,
                    'Y' => -Complex.ImaginaryOne * sign * flipped,
                    _ => sign * before[index],
                };
            }
        }

        return image;
    }

    private static bool IsSet(int index, int qubit) => ((index >> qubit) & 1) == 1;
}
