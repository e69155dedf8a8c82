using System.Numerics;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Fermions;

/// <summary>Expands a start state in basis states, on any number of qubits, as long as they stay few.</summary>
internal static class BasisWeights
{
    // About a second of work.
    private const long MostUpdates = 5_000_000;

    // What rounding leaves of two amplitudes that cancel.
    private const double NegligibleAmplitude = 1e-12;

    /// <summary>Each basis state, as an X on every qubit that is 1, with its probability.</summary>
    /// <returns>Null when following the state's gates would take too long.</returns>
    public static IEnumerable<(PauliString Ones, double Weight)>? Of(StartState start)
    {
        if (start.Amplitudes is { } known)
        {
            return known.Select(term => (term.Ones, Squared(term.Value)));
        }

        var state = new Dictionary<PauliString, Complex> { [PauliString.Identity] = 1 };
        long updates = 0;
        IEnumerable<Gate> gates = start.Product.FromZero().Concat(start.Gates);
        foreach (PauliRotation rotation in gates.SelectMany(gate => gate.AsRotations()))
        {
            updates += state.Count;
            if (updates > MostUpdates)
            {
                return null;
            }

            state = Rotated(state, rotation);
        }

        return state.Select(term => (term.Key, Squared(term.Value)));
    }

    private static double Squared(Complex amplitude) => Math.Pow(amplitude.Magnitude, 2);

    private static Dictionary<PauliString, Complex> Rotated(
        Dictionary<PauliString, Complex> state,
        PauliRotation rotation
    )
    {
        (double sine, double cosine) = Math.SinCos(rotation.Angle);
        var rotated = new Dictionary<PauliString, Complex>(state.Count);
        void Add(PauliString ones, Complex amplitude)
        {
            ref Complex sum = ref CollectionsMarshal.GetValueRefOrAddDefault(rotated, ones, out _);
            sum += amplitude;
            if (Math.Abs(sum.Real) + Math.Abs(sum.Imaginary) < NegligibleAmplitude)
            {
                rotated.Remove(ones);
            }
        }

        foreach ((PauliString ones, Complex amplitude) in state)
        {
            // On |0…0⟩ a string acts as its flips do, times i for each Y.
            PauliString product = rotation.Pauli.Times(ones, out int powerOfI);
            PauliString flipped = product.Flips();
            int ys = product.Clashes(flipped);
            Add(ones, cosine * amplitude);
            Add(flipped, sine * Gate.PowerOfI(powerOfI + ys + 3) * amplitude);
        }

        return rotated;
    }
}
