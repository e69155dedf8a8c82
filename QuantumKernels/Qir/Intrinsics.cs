namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>The quantum instructions of QIR that we know, and our names for them.</summary>
internal static class Intrinsics
{
    public const string MeasureAndReset = "qis__mresetz__body";

    private static readonly Intrinsic[] All =
    [
        .. Named("q", "h", "x", "y", "z", "s", "t", "sx", QirInstruction.Reset),
        .. Named("qq", "cx", "cy", "cz", "swap"),
        .. Named("qqq", "ccx"),
        .. Named("dq", "rx", "ry", "rz"),
        .. Named("dqq", "rxx", "ryy", "rzz"),
        new("qis__s__adj", "q", "sdg"),
        new("qis__t__adj", "q", "tdg"),
        new("qis__m__body", "qr", QirInstruction.Measure),
        new("qis__mz__body", "qr", QirInstruction.Measure),
        new(MeasureAndReset, "qr", QirInstruction.Measure),
    ];

    private static readonly Dictionary<string, Intrinsic> ByFunction = All.ToDictionary(known => known.Function);

    /// <summary>Null when the function is not a known instruction, or has the wrong arguments.</summary>
    public static QirInstruction? Instruction(QirCall call)
    {
        if (!ByFunction.TryGetValue(call.Function, out Intrinsic? known) || known.Signature != call.Signature)
        {
            return null;
        }

        return new QirInstruction(known.Name, call.Qubits, call.Angle, call.Result);
    }

    private static IEnumerable<Intrinsic> Named(string signature, params string[] names) =>
        names.Select(name => new Intrinsic($"qis__{name}__body", signature, name));

    private sealed record Intrinsic(string Function, string Signature, string Name);
}
