namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Replaces the gates that a receiver lacks by others with the same effect, up to a global phase.</summary>
/// <param name="lacking">Any of rxx, ryy, rzz, cy, swap and sx.</param>
internal sealed class GateRewriter(params string[] lacking)
{
    public bool Lacks(string gate) => lacking.Contains(gate);

    /// <summary>The instruction itself if the receiver has it, and otherwise its replacement.</summary>
    public IEnumerable<QirInstruction> Rewrite(QirInstruction instruction) =>
        Lacks(instruction.Name) ? Replacement(instruction).SelectMany(Rewrite) : [instruction];

    private static QirInstruction[] Replacement(QirInstruction gate)
    {
        int a = gate.Qubits[0];
        int b = gate.Qubits[^1];
        return gate.Name switch
        {
            "rxx" => [On("h", a), On("h", b), gate with { Name = "rzz" }, On("h", a), On("h", b)],
            "ryy" => [On("sdg", a), On("sdg", b), gate with { Name = "rxx" }, On("s", a), On("s", b)],
            "rzz" => [On("cx", a, b), new QirInstruction("rz", [b], gate.Angle), On("cx", a, b)],
            "cy" => [On("sdg", b), On("cx", a, b), On("s", b)],
            "swap" => [On("cx", a, b), On("cx", b, a), On("cx", a, b)],
            "sx" => [new QirInstruction("rx", [a], Math.PI / 2)],
            _ => throw new NotSupportedException($"The gate {gate.Name} has no replacement."),
        };
    }

    private static QirInstruction On(string name, params int[] qubits) => new(name, qubits);
}
