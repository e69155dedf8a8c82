using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>Compiles a user's Q# to QIR with the embedded QDK, and turns that into a start state.</summary>
internal static partial class PreparationCompiler
{
    private const string Document = "Preparation";

    // The most permissive profile that still gives QIR. The QDK reports a user's errors by throwing a string of JSON.
    private const string CompileScript = """
        ([sources, projectType]) => {
            try {
                return { qir: qdk.get_qir({ ...program(sources, "adaptive_rif"), projectType }) };
            } catch (error) {
                if (typeof error === "string" && error.startsWith("[")) return { errors: JSON.parse(error) };
                throw error;
            }
        }
        """;

    // The line, from 0, of each measurement or reset.
    private const string LocateScript = """
        ([sources]) => {
            const config = {
                generationMethod: "static", maxOperations: 100000, sourceLocations: true, groupByScope: false,
            };
            return qdk.get_circuit(program(sources, "adaptive_rif"), null, config)
                .componentGrid.flatMap((column) => column.components)
                .filter((operation) => operation.kind !== "unitary" && operation.metadata?.source)
                .map((operation) => operation.metadata.source.line);
        }
        """;

    public static StartState Compile(PreparationProgram program, int qubits, CancellationToken cancellation)
    {
        using var engine = new QdkEngine(seed: 0);
        JsonNode Call(string script)
        {
            var argument = new JsonArray(new JsonArray(new JsonArray(Document, program.Text)), program.ProjectType);
            try
            {
                return engine.Call(script, argument, cancellation);
            }
            catch (InvalidOperationException failure)
            {
                throw new InputException($"The Q# could not be compiled. {failure.Message}", failure);
            }
        }

        JsonNode compiled = Call(CompileScript);
        if (compiled["errors"] is JsonArray errors)
        {
            throw CompileError(program, errors[0]!, qubits);
        }

        string qir = (string)compiled["qir"]!;
        if (NotUnitary().Count(qir) > qubits)
        {
            IEnumerable<int> lines = Call(LocateScript).AsArray().Select(line => (int)line! + 1);
            throw ProgramText.Error(
                lines.Where(line => line <= program.LastLine).DefaultIfEmpty(program.DeclarationLine).Min(),
                "a preparation must be unitary, so it cannot measure or reset."
            );
        }

        return ToState(program, Read(program, qir), qubits);
    }

    private static QirCircuit Read(PreparationProgram program, string qir)
    {
        try
        {
            return QirReader.Read(OutputRecording().Replace(qir, ""));
        }
        catch (InvalidDataException failure)
        {
            throw ProgramText.Error(
                program.DeclarationLine,
                $"the program is not a plain list of gates. {failure.Message}"
            );
        }
    }

    private static PreparedState ToState(PreparationProgram program, QirCircuit circuit, int qubits)
    {
        int[] register =
        [
            .. circuit.Instructions.Where(step => step.Name == QirInstruction.Measure).Select(step => step.Qubits[0]),
        ];

        // The register takes the first numbers, and any qubits that the program borrows follow.
        int[] places = new int[circuit.Qubits];
        foreach ((int place, int qubit) in register.Union(Enumerable.Range(0, circuit.Qubits)).Index())
        {
            places[qubit] = place;
        }

        IEnumerable<QirInstruction> instructions = circuit
            .Instructions.Where(step => step.IsGate)
            .Select(step => step with { Qubits = [.. step.Qubits.Select(qubit => places[qubit])] });
        List<Gate>? gates = BorrowedQubits.Eliminate(instructions, qubits);
        if (gates is null)
        {
            throw ProgramText.Error(
                program.DeclarationLine,
                $"the preparation needs more qubits than the problem's {qubits}. A further qubit may only hold a "
                    + $"condition on up to {BorrowedQubits.MostControls} others, and must return to 0. "
                    + "Otherwise raise `Qubits`."
            );
        }

        string description = $"a preparation of {gates.Count} gates from Q#";
        return new PreparedState(ProductState.Parse("zero", qubits), gates, description);
    }

    private static InputException CompileError(PreparationProgram program, JsonNode error, int qubits)
    {
        JsonNode diagnostic = error["diagnostic"]!;
        int line = (int)diagnostic["range"]!["start"]!["line"]! + 1;
        if ((string?)error["document"] != Document)
        {
            // The error lies in the QDK's library, so the place is the user's call of it.
            Match caller = CallInStack().Match((string?)error["stack"] ?? "");
            line = caller.Success
                ? int.Parse(caller.Groups["line"].Value, CultureInfo.InvariantCulture)
                : program.DeclarationLine;
        }

        string message = Preamble().Replace((string)diagnostic["message"]!, "").Split('\n')[0].TrimEnd('.');
        bool mayBeWidth = message.Contains("out of range", StringComparison.Ordinal);
        string hint = mayBeWidth ? $" The register has the problem's {qubits} qubits." : "";
        return ProgramText.Error(Math.Min(line, program.LastLine), $"the Q# does not compile: {message}.{hint}");
    }

    [GeneratedRegex(@"call void @__quantum__qis__(?:m|mz|mresetz|reset)__body")]
    private static partial Regex NotUnitary();

    [GeneratedRegex(@"^ *call void @__quantum__rt__\w+_record_output.*$", RegexOptions.Multiline)]
    private static partial Regex OutputRecording();

    [GeneratedRegex($@" in {Document}:(?<line>\d+):")]
    private static partial Regex CallInStack();

    [GeneratedRegex(@"^(?:partial evaluation (?:error|failed with error): )+")]
    private static partial Regex Preamble();
}
