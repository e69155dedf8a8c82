using System.Buffers;
using TrotterLcu.Sampling.Circuits.Hardware;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>A start state: one of 0, 1, +, -, r (|0⟩ + i|1⟩) and l (|0⟩ − i|1⟩) per qubit.</summary>
public sealed class ProductState : StartState
{
    private static readonly SearchValues<char> Alphabet = SearchValues.Create("01+-rl");

    private ProductState(string letters) => Letters = letters;

    /// <summary>One letter per qubit, qubit 0 first.</summary>
    public string Letters { get; }

    public override string Description => Letters;

    internal override ProductState Product => this;

    /// <summary>Reads "zero", "neel" (0101…), "domain-wall" (1…10…0, half of each) or one letter per qubit.</summary>
    public static ProductState Parse(string text, int qubits)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentOutOfRangeException.ThrowIfNegative(qubits);
        string letters = text.Trim().ToLowerInvariant() switch
        {
            "zero" => new string('0', qubits),
            "neel" => string.Concat(Enumerable.Range(0, qubits).Select(qubit => qubit % 2)),
            "domain-wall" => new string('1', qubits / 2).PadRight(qubits, '0'),
            string other => other,
        };
        int bad = letters.AsSpan().IndexOfAnyExcept(Alphabet);
        if (bad >= 0)
        {
            throw new InputException(
                $"The state '{text}' has '{letters[bad]}' at position {bad + 1}. "
                    + "Use zero, neel, domain-wall, or one of 0 1 + - r l per qubit."
            );
        }

        if (letters.Length != qubits)
        {
            throw new InputException(
                $"The state '{text}' has {letters.Length} letters but the problem has {qubits} qubits. "
                    + "Give one letter per qubit, or set `Qubits`."
            );
        }

        return new ProductState(letters);
    }

    /// <summary>The Pauli of which a qubit is an eigenstate, and whether the eigenvalue is −1.</summary>
    internal (char Axis, bool IsNegative) EigenstateOf(int qubit) =>
        (AxisOf(Letters[qubit]), Letters[qubit] is '1' or '-' or 'l');

    internal IEnumerable<(char Axis, bool IsNegative)> Eigenstates() =>
        Enumerable.Range(0, Qubits).Select(EigenstateOf);

    /// <summary>The gates that make this state from |0…0⟩, up to a global phase.</summary>
    internal List<Gate> FromZero()
    {
        List<Gate> gates = [];
        new GateRelay(gate => gates.AddRange(gate.AsGates())).Prepare(this);
        return gates;
    }

    private static char AxisOf(char letter) =>
        letter switch
        {
            '+' or '-' => 'X',
            'r' or 'l' => 'Y',
            _ => 'Z',
        };
}
