namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>One of the few gates that all others are made of, with its exact phase, under any controls.</summary>
/// <param name="Name">One that <see cref="GateLibrary"/> declares opaque.</param>
internal sealed record Operation(string Name, int[] Targets, double Angle = 0)
{
    /// <summary>The qubits that must all be 1 for it to act.</summary>
    public int[] Controls { get; init; } = [];

    public bool IsInverse { get; init; }

    /// <summary>Whether a later operation undoes it, so that a control on the two together can be left out.</summary>
    public bool IsUndone { get; init; }

    public IEnumerable<int> Qubits => Controls.Concat(Targets);

    public static List<Operation> Inverse(IEnumerable<Operation> operations) =>
        [.. operations.Reverse().Select(operation => operation with { IsInverse = !operation.IsInverse })];

    /// <summary>The operations where each control has its value.</summary>
    public static List<Operation> Controlled(IEnumerable<Operation> operations, (int Qubit, bool Value)[] controls)
    {
        int[] qubits = [.. controls.Select(control => control.Qubit)];
        Operation[] flips =
        [
            .. controls
                .Where(control => !control.Value)
                .Select(control => new Operation("x", [control.Qubit]) { IsUndone = true }),
        ];
        IEnumerable<Operation> controlled = operations.Select(operation =>
            operation.IsUndone ? operation : operation with { Controls = [.. qubits, .. operation.Controls] }
        );
        return [.. flips, .. controlled, .. flips.Reverse()];
    }
}
