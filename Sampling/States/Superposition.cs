using System.Numerics;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.States;

/// <summary>
/// A normalised sum of k basis states, such as a few determinants. On n qubits it is prepared with O(kn) gates and no
/// ancilla.
/// </summary>
public sealed class Superposition : StartState
{
    /// <summary>Finding the gates takes a time that grows as k².</summary>
    internal const int MostBasisStates = 4096;

    private Superposition(OrderedDictionary<string, Complex> terms, int qubits)
    {
        // Dividing by the largest first keeps the squares from overflowing or vanishing.
        double largest = terms.Values.Max(amplitude => amplitude.Magnitude);
        double scaledLength = Math.Sqrt(terms.Values.Sum(amplitude => Math.Pow(amplitude.Magnitude / largest, 2)));
        GivenLength = largest * scaledLength;
        (Bits Bits, Complex Amplitude)[] normalised =
        [
            .. terms.Select(term => (Bits.Parse(term.Key), term.Value / largest / scaledLength)),
        ];
        Amplitudes = [.. normalised.Select(term => new BasisAmplitude(term.Bits.ToFlips(), term.Amplitude))];
        (Product, Gates) = SparsePreparation.Find(normalised, qubits);
        Description = terms.Count == 1 ? Product.Letters : $"a sum of {terms.Count} basis states";
    }

    /// <summary>The Euclidean length of the amplitudes as they were given, before they were normalised.</summary>
    public double GivenLength { get; }

    public override string Description { get; }

    internal override ProductState Product { get; }

    internal override IReadOnlyList<Gate> Gates { get; }

    internal override IReadOnlyList<BasisAmplitude> Amplitudes { get; }

    /// <summary>(|0…0⟩ + |1…1⟩)/√2.</summary>
    public static Superposition Ghz(int qubits)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(qubits);
        double amplitude = Math.Sqrt(0.5);
        return Of([(new string('0', qubits), amplitude), (new string('1', qubits), amplitude)]);
    }

    /// <summary>Reads text such as "0.8 |1100> - 0.6 |0011>", with qubit 0 first.</summary>
    /// <exception cref="InputException">
    /// The text is no such sum on that many qubits. The message gives the place.
    /// </exception>
    public static Superposition Parse(string text, int qubits)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Of(new KetParser(text, qubits).Terms());
    }

    /// <summary>The sum of the terms, each a 0 or 1 per qubit with qubit 0 first. Repeated states are added.</summary>
    /// <exception cref="InputException">
    /// The states differ in length, or the sum is zero, not finite or too long.
    /// </exception>
    public static Superposition Of(IEnumerable<(string Bits, Complex Amplitude)> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        var sums = new OrderedDictionary<string, Complex>();
        int? qubits = null;
        foreach ((string bits, Complex amplitude) in terms)
        {
            qubits ??= bits.Length;
            if (bits.Length == 0 || bits.Length != qubits || bits.AsSpan().ContainsAnyExcept('0', '1'))
            {
                throw new InputException($"The basis state '{bits}' must have a 0 or 1 for each of the same qubits.");
            }

            sums[bits] = sums.GetValueOrDefault(bits) + amplitude;
        }

        var nonzero = new OrderedDictionary<string, Complex>(sums.Where(term => term.Value != 0));
        if (nonzero.Count == 0 || !nonzero.Values.All(amplitude => double.IsFinite(amplitude.Magnitude)))
        {
            throw new InputException("The amplitudes of a state must be finite, and must not all be zero.");
        }

        if (nonzero.Count > MostBasisStates)
        {
            throw new InputException(
                $"The sum has {nonzero.Count} basis states, but the limit is {MostBasisStates}. "
                    + "Keep the largest ones, or give the state as a vector of amplitudes."
            );
        }

        return new Superposition(nonzero, qubits!.Value);
    }
}
