using System.Diagnostics;
using System.Numerics;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// Ṽ as phased Paulis whose weights add up to exactly 2, for PREPARE, SELECT and one round of oblivious amplitude
/// amplification (arXiv:2212.04566v2, Eq. (33)).
/// </summary>
internal sealed class BlockEncoding
{
    /// <summary>At this one-norm, one round of amplification makes success all but certain.</summary>
    public const double OneNorm = 2;

    private readonly Lazy<GateCount> gates;

    /// <param name="series">Ṽ, whose real and imaginary parts together have at most that one-norm.</param>
    public BlockEncoding(IEnumerable<(Complex Coefficient, PauliString Pauli)> series)
    {
        List<(double Weight, Gate Gate)> terms = [];
        void AddPart(double value, PauliString pauli, int phase)
        {
            if (value != 0)
            {
                terms.Add((Math.Abs(value), Gate.PhasedPauli(pauli, value < 0 ? phase + 2 : phase)));
            }
        }

        foreach ((Complex coefficient, PauliString pauli) in series)
        {
            AddPart(coefficient.Real, pauli, phase: 0);
            AddPart(coefficient.Imaginary, pauli, phase: 1);
        }

        // The padding is as much of +I as of −I.
        double padding = (OneNorm - terms.Sum(term => term.Weight)) / 2;
        Debug.Assert(padding > -1e-12);
        terms.Add((Math.Max(0, padding), Gate.PhasedPauli(PauliString.Identity, 0)));
        terms.Add((Math.Max(0, padding), Gate.PhasedPauli(PauliString.Identity, 2)));
        Terms = [.. terms.GroupBy(term => term.Gate, (gate, same) => (same.Sum(term => term.Weight), gate))];
        gates = new Lazy<GateCount>(CountGates);
    }

    /// <summary>There are at least two.</summary>
    public (double Weight, Gate Gate)[] Terms { get; }

    public int IndexQubits => IndexQubitsFor(Terms.Length);

    /// <summary>The index, and the work qubits of the unary iteration.</summary>
    public int Ancillas => (2 * IndexQubits) - 1;

    /// <summary>One round: six PREPAREs, three SELECTs and two reflections.</summary>
    public GateCount Gates => gates.Value;

    public static int IndexQubitsFor(int terms) =>
        BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, terms)));

    /// <summary>
    /// A map that applies 3Ṽ/2 − ṼṼ†Ṽ/2 in place: the round when every ancilla is found in |0⟩, not normalised.
    /// </summary>
    public Action<Complex[]> Round(IStateSpace space)
    {
        AddImage hermitian = space.Action(Part(0));
        AddImage antiHermitian = space.Action(Part(1));
        Complex[] Times(Complex[] source, int adjointSign)
        {
            var image = new Complex[source.Length];
            hermitian(image, 1, source);
            antiHermitian(image, new Complex(0, adjointSign), source);
            return image;
        }

        return state =>
        {
            Complex[] once = Times(state, 1);
            Array.Clear(state);
            ComplexVectors.AddScaled(state, 1.5, once);
            ComplexVectors.AddScaled(state, -0.5, Times(Times(once, -1), 1));
        };
    }

    private GateCount CountGates()
    {
        var tally = new GateTally();
        new RoundGates(this, Terms.Max(term => term.Gate.Pauli.MinimumQubits)).ApplyTo(tally);
        return tally.Collect();
    }

    private IEnumerable<PauliTerm> Part(int parity) =>
        Terms
            .Where(term => (term.Gate.Phase & 1) == parity)
            .Select(term => new PauliTerm(term.Weight * (1 - (term.Gate.Phase & 2)), term.Gate.Pauli));
}
