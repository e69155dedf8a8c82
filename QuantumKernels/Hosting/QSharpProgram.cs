using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using static TrotterLcu.QuantumKernels.Hosting.QSharpLiteral;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>
/// Sampled circuits as Q# source: their draws, around the statements that <see cref="QSharpBlocks"/> writes for their
/// blocks. It holds numbers only, no text of the user's.
/// </summary>
internal sealed class QSharpProgram
{
    private readonly CircuitFamily circuits;
    private readonly StartState start;

    // Draws repeat, and compiling their literals takes longer than running them. So each gate is written once.
    private readonly OrderedDictionary<Gate, string> gateNumbers = [];
    private readonly string[] shots;

    /// <param name="evolution">The blocks whose draws are written, if they are not the circuits' own.</param>
    public QSharpProgram(
        CircuitFamily circuits,
        StartState start,
        ulong seed,
        long firstShot,
        int count,
        CircuitBlock[]? evolution = null
    )
    {
        this.circuits = circuits;
        this.start = start;
        evolution ??= circuits.Evolution();
        Weights = new double[count];
        shots = new string[count];
        for (int shot = 0; shot < count; shot++)
        {
            Weights[shot] = 1;
            shots[shot] = List(evolution.Draws(new RandomStream(seed, firstShot + shot)), draw => Add(draw, shot));
        }
    }

    /// <summary>Each circuit's signed weight, relative to μ².</summary>
    public double[] Weights { get; }

    private string Qubits => $"use qubits = Qubit[{Of(circuits.Qubits)}];";

    private string Ancilla => circuits.Shape.ControlsDraws ? "use ancilla = Qubit();" : "";

    private string Register => circuits.Shape.ControlsDraws ? "qubits + [ancilla]" : "qubits";

    /// <summary>A block for the resource estimator: one shot of some of an evolution's blocks, from |0…0⟩.</summary>
    /// <param name="writer">One that has read nothing yet.</param>
    public static string Excerpt(CircuitFamily circuits, CircuitBlock[] blocks, long shot, QSharpBlocks writer)
    {
        var program = new QSharpProgram(circuits, ProductState.Parse("zero", circuits.Qubits), 0, shot, 1, blocks);
        writer.Router = circuits.Router;
        writer.ReadAll(blocks);
        string measured = circuits.Shape.EndsWithAncilla ? program.Register : "qubits";
        return $"{{\n    {program.FirstShot(writer)}\n    MResetEachZ({measured})\n}}";
    }

    /// <summary>
    /// A block that runs every circuit. Each sends one message: the ancilla's outcomes, then those of the basis.
    /// With no basis it dumps the state first, system qubits before the ancilla, and leaves the ancilla's last
    /// measurement out.
    /// </summary>
    public string Batch(PauliString? basis)
    {
        QSharpBlocks blocks = Written(
            basis is null ? [new Preparation(start), .. circuits.Evolution()] : circuits.Circuit(start, basis.Value)
        );
        return $$"""
            {
                {{Data(blocks)}}
                {{Qubits}}
                {{Ancilla}}
                for shot in 0..Length(shots) - 1 {
                    {{Shot("shot", blocks)}}
                    {{(basis is null ? "Std.Diagnostics.DumpMachine();" : "")}}
                    Message($"{outcomes}");
                    ResetAll({{Register}});
                }
            }
            """;
    }

    /// <summary>The first circuit as an entry point that returns its outcomes, as hardware would run it.</summary>
    /// <param name="resetsAll">
    /// Whether the qubits that are not measured are reset. The QDK's simulator releases no qubit that is not |0⟩.
    /// </param>
    public string EntryPoint(PauliString basis, bool resetsAll = false) =>
        $$"""
            operation Main() : Result[] {
                {{FirstShot(Written(circuits.Circuit(start, basis)))}}
                {{(resetsAll ? "ResetAll(qubits);" : "")}}
                outcomes
            }
            """;

    /// <summary>
    /// The circuits as an operation on a given register, with no preparation or final measurement. It takes a circuit's
    /// number and returns its ancillas' outcomes.
    /// </summary>
    public string Evolution()
    {
        QSharpBlocks blocks = Written(circuits.MeasuredEvolution());
        return $$"""
            operation RunDraw(draw : Int, qubits : Qubit[]) : Result[] {
                {{Data(blocks)}}
                {{Ancilla}}
                {{Shot("draw", blocks)}}
                outcomes
            }
            """;
    }

    private QSharpBlocks Written(CircuitBlock[] blocks)
    {
        var writer = new QSharpBlocks { Router = circuits.Router };
        writer.ReadAll(blocks);
        return writer;
    }

    private string Shot(string number, QSharpBlocks blocks) =>
        Routed(number)
        + $"""
            let draws = Std.Arrays.Mapped(ids -> Std.Arrays.Subarray(ids, gates), shots[{number}]);
                mutable next = 0;
                mutable outcomes : Result[] = [];
                {blocks.Statements}
            """;

    private string Routed(string number) =>
        circuits.Router is null
            ? ""
            : $"let routed = Std.Arrays.Mapped(ids -> Std.Arrays.Subarray(ids, routes), shots[{number}]);\n    ";

    // The route of each gate that is drawn, under that gate's number.
    private string Routes()
    {
        if (circuits.Router is not Router router)
        {
            return "";
        }

        string RouteOf(Gate gate) =>
            router.Route(circuits.Shape.ControlsDraws ? gate.ControlledBy(circuits.Qubits) : gate) is [_, ..] route
                ? List(route, Of)
                : "direct";

        return "\n    let direct : Compiled.CompiledGate[] = [];"
            + $"\n    let routes : Compiled.CompiledGate[][] = {List(gateNumbers.Keys, RouteOf)};";
    }

    private string FirstShot(QSharpBlocks blocks) =>
        string.Join("\n    ", Data(blocks), Qubits, Ancilla, Shot("0", blocks));

    private string Data(QSharpBlocks blocks) =>
        $"""
            {blocks.Constants}
                let gates : Gates.SampledGate[] = {List(gateNumbers.Keys, Of)};{Routes()}
                let none : Int[] = [];
                let nothing : Int[][] = [];
                let shots : Int[][][] = {List(shots, shot => shot == "[]" ? "nothing" : shot)};
            """;

    // The QDK gives up inferring the type of about a hundred nested empty arrays, so the empty ones have names.
    private string Add(SegmentDraw draw, int shot)
    {
        Weights[shot] *= draw.Weight;
        return draw.Gates.Count == 0 ? "none" : List(draw.Gates, NumberOf);
    }

    private string NumberOf(Gate gate)
    {
        if (!gateNumbers.TryGetValue(gate, out string? number))
        {
            number = Of(gateNumbers.Count);
            gateNumbers.Add(gate, number);
        }

        return number;
    }
}
