using System.Numerics;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.FullState.Sectors;

/// <summary>
/// Finds the basis states of a start state that has few of them, such as a sum of determinants. Its gates may pass
/// through many more sectors than the state that they end in.
/// </summary>
internal static class SparseState
{
    private const int MostBasisStates = 1 << 14;

    // Amplitudes times gates: well under a second.
    private const long MostWork = 10_000_000;

    // What is left of an amplitude that the gates cancel is rounding, and is smaller than this.
    private const double Rounding = 1e-14;

    /// <summary>
    /// The amplitude of each basis state, with qubit q at bit q; null when there are too many to list.
    /// </summary>
    public static Dictionary<ulong, Complex>? Of(StartState start)
    {
        if (start.Amplitudes is { } known)
        {
            return known.ToDictionary(term => term.Ones.XMask, term => term.Value);
        }

        Dictionary<ulong, Complex> amplitudes = new() { [0] = Complex.One };
        Dictionary<ulong, Complex> image = [];
        long work = 0;
        foreach (Gate gate in start.Product.FromZero().Concat(start.Gates))
        {
            work += amplitudes.Count;
            if (amplitudes.Count > MostBasisStates || work > MostWork)
            {
                return null;
            }

            Apply(gate, amplitudes, image);
            (amplitudes, image) = (image, amplitudes);
        }

        return amplitudes;
    }

    private static void Apply(Gate gate, Dictionary<ulong, Complex> source, Dictionary<ulong, Complex> image)
    {
        ulong x = gate.Pauli.XMask;
        ulong z = gate.Pauli.ZMask;
        ulong control = gate.Control is int qubit ? 1UL << qubit : 0;
        double keep = gate.IsRotation ? Math.Cos(gate.Angle) : 0;
        Complex mix = gate.IsRotation ? new Complex(0, -Math.Sin(gate.Angle)) : Gate.PowerOfI(gate.Phase);
        mix *= Gate.PowerOfI(BitOperations.PopCount(x & z));
        image.Clear();
        foreach ((ulong basisState, Complex amplitude) in source)
        {
            if ((basisState & control) != control)
            {
                Add(image, basisState, amplitude);
                continue;
            }

            Add(image, basisState, keep * amplitude);
            Add(image, basisState ^ x, Bits.Sign(basisState & z) * mix * amplitude);
        }

        foreach ((ulong basisState, Complex amplitude) in image)
        {
            if (Math.Abs(amplitude.Real) + Math.Abs(amplitude.Imaginary) < Rounding)
            {
                image.Remove(basisState);
            }
        }
    }

    private static void Add(Dictionary<ulong, Complex> amplitudes, ulong basisState, Complex value)
    {
        if (value != Complex.Zero)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(amplitudes, basisState, out _) += value;
        }
    }
}
