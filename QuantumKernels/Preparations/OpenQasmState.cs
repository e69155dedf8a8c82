using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>The state that an OpenQASM program makes from |0…0⟩, as <see cref="StateFile"/> gives it.</summary>
public sealed class OpenQasmState : StartState
{
    internal OpenQasmState(int qubits, IReadOnlyList<Gate> gates, IEnumerable<string> notes)
    {
        Product = ProductState.Parse("zero", qubits);
        Gates = gates;
        Notes = [.. notes];
    }

    /// <summary>What was dropped, such as final measurements, and where other tools might read it otherwise.</summary>
    public IReadOnlyList<string> Notes { get; }

    public override string Description => $"a preparation of {Gates.Count} gates from OpenQASM";

    internal override ProductState Product { get; }

    internal override IReadOnlyList<Gate> Gates { get; }
}
