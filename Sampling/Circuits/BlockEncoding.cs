using System.Diagnostics;
using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// Ṽ as phased Paulis whose weights add up to exactly 2, for PREPARE, SELECT and one round of oblivious amplitude
/// amplification (arXiv:2212.04566v2, Eq. (33)).
/// </summary>
internal sealed class BlockEncoding
{
    /// <param name="series">Ṽ, whose real and imaginary parts have a one-norm of at most 2 together.</param>
    public BlockEncoding(IEnumerable<(Complex Coefficient, PauliString Pauli)> series)
    {
        List<(double Weight, Gate Gate)> terms =
        [
            .. from term in series
            from part in new[]
            {
                (Value: term.Coefficient.Real, Phase: 0),
                (Value: term.Coefficient.Imaginary, Phase: 1),
            }
            where part.Value != 0
            select (Math.Abs(part.Value), Gate.PhasedPauli(term.Pauli, part.Phase + (part.Value < 0 ? 2 : 0))),
        ];

        // The padding is as much of +I as of −I.
        double padding = (2 - terms.Sum(term => term.Weight)) / 2;
        Debug.Assert(padding > -1e-12);
        Terms =
        [
            .. terms
                .Append((Weight: Math.Max(0, padding), Gate: default))
                .Append((Weight: Math.Max(0, padding), Gate: Gate.PhasedPauli(default, 2)))
                .GroupBy(term => term.Gate, (gate, same) => (same.Sum(term => term.Weight), gate)),
        ];
    }

    /// <summary>At least two.</summary>
    public (double Weight, Gate Gate)[] Terms { get; }

    public int IndexQubits => IndexQubitsFor(Terms.Length);

    /// <summary>The index, and the work qubits of the unary iteration.</summary>
    public int Ancillas => (2 * IndexQubits) - 1;

    /// <summary>One round: six PREPAREs, three SELECTs and two reflections.</summary>
    public GateCount Gates =>
        (6 * new GateCount((1L << IndexQubits) - 1, (1L << IndexQubits) - 2))
        + (
            3
            * new GateCount(
                0,
                Terms.Length - 2 + Terms.Sum(term => (double)term.Gate.Pauli.Weight),
                2 * (Terms.Length - 2)
            )
        )
        + (IndexQubits == 1 ? default : 2 * new GateCount(0, 1, 2 * (IndexQubits - 2)));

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

    private IEnumerable<PauliTerm> Part(int parity) =>
        Terms
            .Where(term => (term.Gate.Phase & 1) == parity)
            .Select(term => new PauliTerm(term.Weight * (1 - (term.Gate.Phase & 2)), term.Gate.Pauli));
}
