using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>The state that an OpenQASM program makes from |0…0⟩, as <see cref="StateFile"/> gives it.</summary>
public sealed class OpenQasmState : StartState, IFormerlyRead
{
    private readonly string program;

    internal OpenQasmState(string program, int qubits, IReadOnlyList<Gate> gates, IEnumerable<string> notes)
    {
        this.program = program;
        Product = ProductState.Parse("zero", qubits);
        Gates = gates;
        Notes = [.. notes];
    }

    /// <summary>What was dropped, such as final measurements, and where other tools might read it otherwise.</summary>
    public IReadOnlyList<string> Notes { get; }

    public override string Description => $"a preparation of {Gates.Count} gates from OpenQASM";

    internal override ProductState Product { get; }

    internal override IReadOnlyList<Gate> Gates { get; }

    StartState? IFormerlyRead.Former(CancellationToken cancellation) =>
        FormerOpenQasm.GatesOf(program, Qubits, cancellation) is { } gates
            ? new OpenQasmState(program, Qubits, gates, Notes)
            : null;
}
