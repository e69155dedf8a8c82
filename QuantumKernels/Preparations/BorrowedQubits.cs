using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>
/// Removes the qubits that the QDK borrows for a gate with several controls. Each holds a function of the register's
/// bits, so its Z equals a sum of the register's Z strings, and a rotation that involves it is one for each string.
/// </summary>
internal sealed class BorrowedQubits
{
    /// <summary>A condition on c qubits is a sum of 2^c strings.</summary>
    public const int MostControls = 8;

    private static readonly PauliSum One = Sum(PauliString.Identity);

    private readonly int registerQubits;
    private readonly List<Gate> gates = [];

    // The Z of each borrowed qubit that is not 0 at present.
    private readonly Dictionary<int, PauliSum> held = [];

    private BorrowedQubits(int registerQubits) => this.registerQubits = registerQubits;

    /// <summary>The same action on the first qubits alone, or null when the others are put to any other use.</summary>
    public static List<Gate>? Eliminate(IEnumerable<QirInstruction> instructions, int registerQubits)
    {
        var borrowed = new BorrowedQubits(registerQubits);
        return instructions.All(borrowed.TryAdd) && borrowed.held.Count == 0 ? borrowed.gates : null;
    }

    private static PauliSum Sum(PauliString pauli) => new([new PauliTerm(1, pauli)]);

    private bool TryAdd(QirInstruction instruction)
    {
        int target = instruction.Qubits[^1];
        if (instruction.Name is "x" or "cx" or "ccx" && target >= registerQubits)
        {
            return TryToggle(target, controls: instruction.Qubits[..^1]);
        }

        IEnumerable<Gate> converted = QirGates.Of(instruction);
        if (instruction.Qubits.Max() >= registerQubits)
        {
            return converted.SelectMany(gate => gate.AsRotations()).All(TryRotate);
        }

        gates.AddRange(converted);
        return converted.All(gate => KeepsWhatIsHeld(gate.Pauli));
    }

    private bool TryToggle(int target, int[] controls)
    {
        PauliSum allAreOne = controls.Aggregate(One, (product, control) => product * ((One - Z(control)) / 2));
        PauliSum toggled = Z(target) * (One - (2 * allAreOne));
        held[target] = toggled;
        if (toggled is { Terms: [], Identity: 1 })
        {
            held.Remove(target);
        }

        return toggled.Terms.Length < 1 << MostControls;
    }

    private bool TryRotate(PauliRotation rotation)
    {
        PauliSum substituted = One;
        foreach ((int qubit, char letter) in rotation.Pauli.Factors())
        {
            PauliString factor = PauliString.On(qubit, letter);
            if (letter != 'Z' && (qubit >= registerQubits || !KeepsWhatIsHeld(factor)))
            {
                return false;
            }

            substituted *= letter == 'Z' ? Z(qubit) : Sum(factor);
        }

        gates.AddRange(substituted.Terms.Select(term => Gate.Rotation(term.Pauli, term.Coefficient * rotation.Angle)));
        return true;
    }

    private PauliSum Z(int qubit) =>
        qubit < registerQubits ? Sum(PauliString.On(qubit, 'Z')) : held.GetValueOrDefault(qubit, One);

    private bool KeepsWhatIsHeld(PauliString pauli) =>
        held.Values.All(z => z.Terms.All(term => term.Pauli.CommutesWith(pauli)));
}
