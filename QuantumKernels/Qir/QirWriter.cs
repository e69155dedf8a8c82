using TrotterLcu.Sampling.Circuits.Hardware;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>
/// Writes a circuit as LLVM text. It is the text that the QDK compiles from the circuit's Q#, character for character,
/// so whatever takes the QDK's QIR takes this.
/// </summary>
internal sealed class QirWriter(HardwareCircuit circuit, TextWriter output, CancellationToken cancellation = default)
{
    private const string Call = "  call void @__quantum__";

    private int Results => circuit.Gates.Measurements;

    public void Write()
    {
        output.Write("%Result = type opaque\n%Qubit = type opaque\n\n");
        for (int number = 0; number <= Results; number++)
        {
            output.Write($"@{number} = internal constant {LabelType(number)} c\"{Label(number)}\\00\"\n");
        }

        output.Write($"\ndefine i64 @ENTRYPOINT__main() #0 {{\nblock_0:\n{Call}rt__initialize(i8* null)\n");
        var lines = new GateLines(output, circuit.Qubits, Opening, Qubit, ")\n");
        circuit.Read(circuit.Bonds, lines.Write, WriteMeasurement, cancellation);
        WriteOutputs();
        output.Write("  ret i64 0\n}\n\n");
        WriteDeclarations();
        WriteAttributes();
    }

    private static string Qubit(int qubit) => $"%Qubit* inttoptr (i64 {qubit} to %Qubit*)";

    private static string Result(int result) => $"%Result* inttoptr (i64 {result} to %Result*)";

    // Label 0 is the array's, and label k + 1 is that of result k.
    private static string Label(int number) => number == 0 ? "0_a" : $"{number}_a{number - 1}r";

    private static string LabelType(int number) => $"[{Label(number).Length + 1} x i8]";

    private static string LabelPointer(int number) =>
        $"i8* getelementptr inbounds ({LabelType(number)}, {LabelType(number)}* @{number}, i64 0, i64 0)";

    private string Function(GateName name) =>
        name switch
        {
            GateName.Sdg => "qis__s__adj",
            GateName.Measure => circuit.ResetsMeasured ? "qis__mresetz__body" : "qis__m__body",
            _ => $"qis__{name.ToString().ToLowerInvariant()}__body",
        };

    private string Opening(GateName name, string? angle) =>
        angle is null ? $"{Call}{Function(name)}(" : $"{Call}{Function(name)}(double {angle}, ";

    private void WriteMeasurement(int qubit, int result) =>
        output.Write($"{Opening(GateName.Measure, null)}{Qubit(qubit)}, {Result(result)})\n");

    private void WriteOutputs()
    {
        output.Write($"{Call}rt__array_record_output(i64 {Results}, {LabelPointer(0)})\n");
        for (int result = 0; result < Results; result++)
        {
            output.Write($"{Call}rt__result_record_output({Result(result)}, {LabelPointer(result + 1)})\n");
        }
    }

    private void WriteDeclarations()
    {
        ILookup<bool, HardwareGate> waitsForEnd = circuit.Kinds.ToLookup(gate =>
            gate.Name == GateName.Measure && !circuit.ResetsMeasured
        );
        List<string> functions = ["rt__initialize(i8*)", .. waitsForEnd[false].Select(Signature)];
        functions.Add("rt__array_record_output(i64, i8*)");
        if (Results > 0)
        {
            functions.Add("rt__result_record_output(%Result*, i8*)");
        }

        functions.AddRange(waitsForEnd[true].Select(Signature));
        functions.ForEach(function => output.Write($"declare void @__quantum__{function}\n\n"));
    }

    private string Signature(HardwareGate gate)
    {
        if (gate.Name == GateName.Measure)
        {
            return $"{Function(gate.Name)}(%Qubit*, %Result*) #1";
        }

        string qubits = string.Join(", ", Enumerable.Repeat("%Qubit*", gate.QubitCount));
        return $"{Function(gate.Name)}({(gate.IsRotation ? "double, " : "")}{qubits})";
    }

    private void WriteAttributes()
    {
        string profile = circuit.Profile == QirProfile.Base ? "base_profile" : "adaptive_profile";
        output.Write(
            $"attributes #0 = {{ \"entry_point\" \"output_labeling_schema\" \"qir_profiles\"=\"{profile}\" "
                + $"\"required_num_qubits\"=\"{circuit.Qubits}\" \"required_num_results\"=\"{Results}\" }}\n"
                + "attributes #1 = { \"irreversible\" }\n\n; module flags\n\n"
        );

        List<string> flags =
        [
            "i32 1, !\"qir_major_version\", i32 1",
            "i32 7, !\"qir_minor_version\", i32 0",
            "i32 1, !\"dynamic_qubit_management\", i1 false",
            "i32 1, !\"dynamic_result_management\", i1 false",
        ];
        if (circuit.Profile >= QirProfile.AdaptiveRI)
        {
            flags.Add("i32 5, !\"int_computations\", !{!\"i64\"}");
        }

        if (circuit.Profile >= QirProfile.AdaptiveRIF)
        {
            flags.Add("i32 5, !\"float_computations\", !{!\"double\"}");
        }

        output.Write($"!llvm.module.flags = !{{{string.Join(", ", flags.Select((_, number) => $"!{number}"))}}}\n\n");
        foreach ((int number, string flag) in flags.Index())
        {
            output.Write($"!{number} = !{{{flag}}}\n");
        }
    }
}
