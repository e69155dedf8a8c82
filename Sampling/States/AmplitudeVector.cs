using System.Collections;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using static System.FormattableString;

namespace TrotterLcu.Sampling.States;

/// <summary>
/// A normalised state that is given by its amplitudes, at any size that fits in memory. The simulator takes them as
/// they are. A circuit is found only when one is needed, and only for a few thousand amplitudes.
/// </summary>
public sealed class AmplitudeVector : StartState
{
    // Amplitudes that are printed with six digits or more need no note on their length.
    private const double LengthTolerance = 1e-6;

    // Relative to the length. Smaller amplitudes are what rounding leaves of zeros.
    private const double Rounding = 1e-15;

    private readonly int qubits;
    private readonly Lazy<StartState> circuit;

    /// <param name="basisStates">With qubit q at bit q.</param>
    /// <param name="values">Of length 1 together.</param>
    /// <param name="prepare">Finds a state with gates that equals this one, if a sum of basis states is not it.</param>
    internal AmplitudeVector(int qubits, ulong[] basisStates, Complex[] values, Func<StartState>? prepare = null)
    {
        this.qubits = qubits;
        BasisStates = basisStates;
        Values = values;
        HasCircuit = values.Length <= Superposition.MostBasisStates;
        circuit = new(prepare ?? AsSum);
    }

    /// <summary>Whether it has few enough amplitudes other than zero for a circuit to be found.</summary>
    public bool HasCircuit { get; private init; }

    /// <summary>Every assumption made while reading or finding it, for the user to see.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    public override string Description => Name ?? $"a vector of {Values.Length} amplitudes";

    internal ulong[] BasisStates { get; }

    internal Complex[] Values { get; }

    internal string? Name { get; init; }

    /// <summary>Stands for the amplitudes in the fingerprint, where their last digits depend on the machine.</summary>
    internal string? Identity { get; init; }

    internal override int Width => qubits;

    internal override ProductState Product => circuit.Value.Product;

    internal override IReadOnlyList<Gate> Gates => circuit.Value.Gates;

    internal override IReadOnlyList<BasisAmplitude> Amplitudes => new Terms(this);

    internal override string Fingerprint =>
        field ??= Identity ?? $"{qubits} qubits, {Hash(BasisStates)}, {Hash(Values)}";

    /// <summary>The state with these 2ⁿ amplitudes, divided by their length.</summary>
    /// <param name="order">Left makes qubit 0 the highest bit of the index, as in Cirq; right, as in Qiskit.</param>
    /// <exception cref="InputException">They are not 2ⁿ finite numbers, or all are zero.</exception>
    public static AmplitudeVector Of(IReadOnlyList<Complex> amplitudes, QubitZero order)
    {
        ArgumentNullException.ThrowIfNull(amplitudes);
        InputException.ThrowUnless(
            amplitudes.Count > 1 && BitOperations.IsPow2(amplitudes.Count),
            $"A state has 2, 4, 8 or a higher power of two of amplitudes, but this one has {amplitudes.Count}."
        );
        return Normalised(amplitudes, order, notes: []);
    }

    /// <summary>Reads a NumPy .npy file, or a file with what <see cref="TryParse"/> takes.</summary>
    /// <returns>Null when the file holds something else.</returns>
    /// <inheritdoc cref="TryParse"/>
    public static AmplitudeVector? TryRead(string path, Reading hamiltonian, QubitZero? order = null)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        return InputFile.Read(path, stream =>
        {
            if (!stream.CanSeek)
            {
                // A pipe can be read only once, so it is left to the reader of programs.
                return null;
            }

            return stream.StartsWith(NpyFile.Signature)
                ? InAssumedOrder(NpyFile.Read(stream, count => RequireCount(count, hamiltonian)), hamiltonian, order)
                : TryParse(Source.Decode(stream).Text, hamiltonian, order);
        });
    }

    /// <summary>Reads a list of amplitudes as Python, NumPy or Qiskit's Statevector prints it.</summary>
    /// <param name="order">
    /// As for <see cref="Of"/>. When null, a Statevector is read as Qiskit means it. Anything else follows H's dense
    /// labels if it has some, and has qubit 0 on the left if not.
    /// </param>
    /// <returns>Null when the text is something else.</returns>
    /// <exception cref="InputException">The list cannot be read, or does not fit H's qubits.</exception>
    public static AmplitudeVector? TryParse(string text, Reading hamiltonian, QubitZero? order = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(hamiltonian);
        if (PrintedVector.TryParse(text) is not (List<Complex> amplitudes, bool isQiskits))
        {
            return null;
        }

        RequireCount(amplitudes.Count, hamiltonian);
        return InAssumedOrder(amplitudes, hamiltonian, order ?? (isQiskits ? QubitZero.Right : null));
    }

    /// <summary>(|ψ⟩|0⟩ + B|ψ⟩|1⟩)/√2, with the ancilla last.</summary>
    /// <param name="extend">Does the same to a state with gates.</param>
    internal AmplitudeVector WithAncilla(PauliString b, Func<StartState, StartState> extend)
    {
        Complex ofYs = Gate.PowerOfI(BitOperations.PopCount(b.XMask & b.ZMask));
        Complex AfterB(ulong state, Complex value) =>
            (BitOperations.PopCount(state & b.ZMask) % 2 == 0 ? ofYs : -ofYs) * value;

        ulong[] states = [.. BasisStates, .. BasisStates.Select(state => (state ^ b.XMask) | (1UL << qubits))];
        Complex[] values = [.. Values.Concat(BasisStates.Zip(Values, AfterB)).Select(value => value * Math.Sqrt(0.5))];
        return new AmplitudeVector(qubits + 1, states, values, () => extend(circuit.Value))
        {
            HasCircuit = HasCircuit,
            Name = $"{Description}, with an ancilla",
            Identity = $"{Fingerprint}, with an ancilla that controls {b}",
        };
    }

    private static void RequireCount(long count, Reading hamiltonian)
    {
        int qubits = hamiltonian.Sum.Qubits;
        InputException.ThrowUnless(
            qubits > 0 && count == Math.ScaleB(1, qubits),
            $"The vector has {count} amplitudes, but the Hamiltonian's {qubits} qubits need 2^{qubits}."
        );
    }

    private static AmplitudeVector InAssumedOrder(IReadOnlyList<Complex> amplitudes, Reading reading, QubitZero? order)
    {
        QubitZero taken = order ?? (reading.Labels is { Length: > 1 } labels ? labels.Order : QubitZero.Left);
        (string bit, string tools, string other) =
            taken == QubitZero.Left ? ("highest", "Cirq and PennyLane", "right") : ("lowest", "Qiskit", "left");
        string note = $"Qubit 0 is the {bit} bit of the vector's index, as in {tools}.";
        if (order is null)
        {
            note += $" The vector does not say so. For the other order use `QubitZero` {other}.";
        }

        return Normalised(amplitudes, taken, [note]);
    }

    private static AmplitudeVector Normalised(IReadOnlyList<Complex> amplitudes, QubitZero order, List<string> notes)
    {
        // Dividing by the largest first keeps the squares from overflowing or vanishing.
        double largest = amplitudes.Max(value => value.Magnitude);
        InputException.ThrowUnless(
            largest > 0 && amplitudes.All(value => double.IsFinite(value.Magnitude)),
            $"The amplitudes of a state must be finite, and must not all be zero."
        );
        double length = largest * Math.Sqrt(amplitudes.Sum(value => Math.Pow(value.Magnitude / largest, 2)));
        if (Math.Abs(length - 1) > LengthTolerance)
        {
            notes.Add(Invariant($"The state's amplitudes have the length {length:G6}, and were divided by it."));
        }

        int qubits = BitOperations.Log2((uint)amplitudes.Count);
        int[] kept =
        [
            .. Enumerable.Range(0, amplitudes.Count).Where(at => amplitudes[at].Magnitude > Rounding * length),
        ];
        ulong[] states = [.. kept.Select(index => order == QubitZero.Right ? (ulong)index : Reversed(index, qubits))];
        return new AmplitudeVector(qubits, states, [.. kept.Select(at => amplitudes[at] / length)]) { Notes = notes };
    }

    private static ulong Reversed(int index, int bits)
    {
        ulong reversed = 0;
        for (int bit = 0; bit < bits; bit++)
        {
            reversed = (reversed << 1) | (uint)((index >> bit) & 1);
        }

        return reversed;
    }

    private static string Hash<T>(T[] numbers)
        where T : struct
    {
        // A span of bytes ends at 2 GB.
        const int PerPiece = 1 << 20;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (T[] piece in numbers.Chunk(PerPiece))
        {
            hash.AppendData(MemoryMarshal.AsBytes(piece.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private Superposition AsSum()
    {
        if (!HasCircuit)
        {
            throw new InputException(
                $"This needs a circuit for the start state, but the state has {Values.Length} amplitudes, and "
                    + $"circuits are found for at most {Superposition.MostBasisStates}. The fullstate backend needs "
                    + "none without `Noise`. Otherwise keep the largest amplitudes, or prepare the state in OpenQASM."
            );
        }

        string Letters(ulong state) => string.Concat(Enumerable.Range(0, qubits).Select(qubit => (state >> qubit) & 1));
        return Superposition.Of(BasisStates.Select(Letters).Zip(Values));
    }

    private sealed class Terms(AmplitudeVector vector) : IReadOnlyList<BasisAmplitude>
    {
        public int Count => vector.Values.Length;

        public BasisAmplitude this[int index] =>
            new(PauliString.FromMasks(vector.BasisStates[index], z: 0), vector.Values[index]);

        public IEnumerator<BasisAmplitude> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
