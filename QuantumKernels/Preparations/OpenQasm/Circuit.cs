using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>
/// The qubits and gates of a program so far. A reset before a qubit's first gate and a measurement after its last are
/// dropped, and any other is refused.
/// </summary>
internal sealed class Circuit(Execution execution, int problemQubits)
{
    private readonly List<Gate> gates = [];
    private readonly HashSet<int> used = [];
    private readonly HashSet<int> reset = [];
    private readonly Dictionary<int, int> measuredAt = [];

    // The operations of the innermost gate whose body is running.
    private List<Operation>? recording;
    private int declared;
    private int? firstDeclaration;
    private bool hasPhysicalQubits;

    public static void RequireRoom(double gates)
    {
        if (gates > Execution.MostGates)
        {
            throw new InputException($"the preparation has more than {Execution.MostGates:N0} gates.");
        }
    }

    /// <param name="size">Null for a single qubit.</param>
    public Value.Qubits Declare(int? size)
    {
        int first = declared;
        declared += size ?? 1;
        firstDeclaration ??= execution.Position;
        RequireOneKindOfQubit();
        if (declared > Limits.Qubits)
        {
            throw WrongWidth();
        }

        return new Value.Qubits([.. Enumerable.Range(first, declared - first)], IsRegister: size is not null);
    }

    /// <summary>The device's qubit $n is the problem's qubit n.</summary>
    public Value.Qubits Physical(string name)
    {
        hasPhysicalQubits = true;
        RequireOneKindOfQubit();
        if (!int.TryParse(name.AsSpan(1), CultureInfo.InvariantCulture, out int qubit) || qubit >= problemQubits)
        {
            throw new InputException($"{name} is not among the problem's qubits, $0 to ${problemQubits - 1}.");
        }

        return new Value.Qubits([qubit], IsRegister: false);
    }

    /// <summary>
    /// The operations that a gate's body adds. They are handed back, to be modified and added as one.
    /// </summary>
    public List<Operation> Record(Action body)
    {
        List<Operation>? outer = recording;
        List<Operation> operations = recording = [];
        body();
        recording = outer;
        return operations;
    }

    public void Add(List<Operation> operations)
    {
        execution.Step(operations.Count);
        if (recording is not null)
        {
            recording.AddRange(operations);
            RequireRoom(recording.Count);
            return;
        }

        foreach (Operation operation in operations)
        {
            foreach (int qubit in operation.Qubits)
            {
                Use(qubit);
            }

            execution.Step();
            Decomposition.Append(operation, gates);
            RequireRoom(gates.Count);
        }
    }

    public void Measure(int[] qubits)
    {
        InputException.ThrowUnless(recording is null, $"a gate must be unitary, so it cannot measure.");
        execution.Step(qubits.Length);
        foreach (int qubit in qubits)
        {
            measuredAt.TryAdd(qubit, execution.Position);
        }
    }

    public void Reset(int[] qubits)
    {
        InputException.ThrowUnless(recording is null, $"a gate must be unitary, so it cannot reset.");
        execution.Step(qubits.Length);
        foreach (int qubit in qubits)
        {
            InputException.ThrowUnless(
                !used.Contains(qubit),
                $"a preparation must be unitary, so it cannot reset qubit {qubit} after a gate has acted on it."
            );
            reset.Add(qubit);
        }
    }

    public List<Gate> Finish()
    {
        if (!hasPhysicalQubits && declared != problemQubits)
        {
            throw WrongWidth();
        }

        if (reset.Count > 0)
        {
            execution.Notes.Add($"The opening resets of {Counted(reset.Count)} were dropped. Every qubit starts in 0.");
        }

        if (measuredAt.Count > 0)
        {
            execution.Notes.Add(
                $"The final measurements of {Counted(measuredAt.Count)} were dropped. "
                    + "The start is the state before them."
            );
        }

        return gates;
    }

    private static string Counted(int qubits) => qubits == 1 ? "1 qubit" : $"{qubits} qubits";

    private void Use(int qubit)
    {
        if (measuredAt.TryGetValue(qubit, out int position))
        {
            throw new InputException(
                $"a preparation must be unitary, so no gate can act on qubit {qubit} "
                    + $"after its measurement at {execution.Place(position)}."
            );
        }

        used.Add(qubit);
    }

    private void RequireOneKindOfQubit() =>
        InputException.ThrowUnless(
            !hasPhysicalQubits || firstDeclaration is null,
            $"a program cannot have both declared qubits and a device's, such as $0."
        );

    private InputException WrongWidth()
    {
        execution.MoveTo(firstDeclaration ?? 0);
        return new InputException(
            firstDeclaration is null
                ? "the OpenQASM declares no qubits, as in 'qubit[4] q;' or 'qreg q[4];'."
                : $"the preparation declares {Counted(declared)}, but the problem has {problemQubits}."
        );
    }
}
