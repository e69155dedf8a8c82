using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using static TrotterLcu.QuantumKernels.Hosting.QSharpLiteral;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>
/// Sampled circuits as Q# source: their data, and calls into the library. It holds numbers only, no text of the user's.
/// </summary>
internal sealed class QSharpProgram
{
    private readonly CircuitFamily circuits;
    private readonly StartState start;

    // Draws repeat, and compiling their literals takes longer than running them. So each gate is written once.
    private readonly Dictionary<Gate, int> gateNumbers = [];
    private readonly List<string> shots = [];

    public QSharpProgram(CircuitFamily circuits, StartState start, ulong seed, long firstShot, int count)
    {
        this.circuits = circuits;
        this.start = start;
        Weights = new double[count];
        for (int shot = 0; shot < count; shot++)
        {
            Weights[shot] = AddShot(new RandomStream(seed, firstShot + shot));
        }
    }

    /// <summary>Each circuit's signed weight, relative to μ².</summary>
    public double[] Weights { get; }

    /// <summary>
    /// A block that runs every circuit. Each sends one message: the ancilla's outcomes, then those of the basis.
    /// With no basis it dumps the state first, system qubits before the ancilla, and leaves the ancilla's last
    /// measurement out.
    /// </summary>
    public string Batch(PauliString? basis) =>
        $$"""
            {
                {{Data()}}
                for shot in 0..Length(shots) - 1 {
                    {{Circuit("shot", basis)}}
                    Message($"{outcomes}");
                    ResetAll({{Register(withAncilla: circuits.Shape.ControlsDraws)}});
                }
            }
            """;

    /// <summary>The first circuit as an entry point that returns its outcomes, as hardware would run it.</summary>
    public string EntryPoint(PauliString basis) =>
        $$"""
            operation Main() : Result[] {
                {{Data()}}
                {{Circuit("0", basis)}}
                outcomes
            }
            """;

    /// <summary>
    /// The circuits as an operation on a given register, with no preparation or final measurement. It takes a circuit's
    /// number and returns its ancillas' outcomes.
    /// </summary>
    public string Evolution() =>
        $$"""
            operation RunDraw(draw : Int, qubits : Qubit[]) : Result[] {
                {{Literals()}}
                {{Ancillas()}}
                {{Draws("draw")}}
                mutable outcomes : Result[] = [];
                {{AllSegments()}}
                {{AncillaMeasurement()}}
                outcomes
            }
            """;

    /// <summary>
    /// A block for the resource estimator: the first circuit, with its steps 1 to <paramref name="window"/> repeated.
    /// </summary>
    public string Repeating(int window, long repeats) =>
        $$"""
            {
                {{Data()}}
                {{Draws("0")}}
                {{Preparation()}}
                mutable outcomes : Result[] = [];
                {{Segments("0..0")}}
                within {
                    Std.ResourceEstimation.RepeatEstimates({{repeats}});
                } apply {
                    {{Segments($"1..{window}")}}
                }
                {{Segments($"{window + 1}..Length(draws) - 1")}}
                MResetEachZ({{Register(withAncilla: circuits.Shape.EndsWithAncilla)}})
            }
            """;

    private static string Register(bool withAncilla) => withAncilla ? "qubits + [ancilla]" : "qubits";

    private static string Draws(string shot) =>
        $"let draws = Std.Arrays.Mapped(ids -> Std.Arrays.Subarray(ids, gates), shots[{shot}]);";

    private static string BasisOf(char letter) =>
        letter switch
        {
            '+' or '-' => "PauliX",
            'r' or 'l' => "PauliY",
            _ => "PauliZ",
        };

    // Returns the circuit's weight.
    private double AddShot(RandomStream random)
    {
        var draw = new SegmentDraw();
        var segments = new List<string>();
        double weight = 1;
        for (long segment = 0; segment < circuits.Schedule.Segments; segment++)
        {
            circuits.Compensation?.Draw(ref random, draw);
            weight *= draw.Weight;

            // The QDK gives up inferring the type of about a hundred nested empty arrays, so the empty one has a name.
            segments.Add(draw.Gates.Count == 0 ? "none" : List(draw.Gates, NumberOf));
        }

        shots.Add(List(segments, text => text));
        return weight;
    }

    private string NumberOf(Gate gate)
    {
        gateNumbers.TryAdd(gate, gateNumbers.Count);
        return Of(gateNumbers[gate]);
    }

    private string Data() =>
        $"""
            {Literals()}
                use qubits = Qubit[{Of(circuits.Qubits)}];
                {Ancillas()}
            """;

    private string Literals() =>
        $$"""
            {{FixedGates()}}
                let gates : Gates.SampledGate[] = {{List(gateNumbers.OrderBy(gate => gate.Value), gate =>
                Of(gate.Key)
            )}};
                let none : Int[] = [];
                let shots : Int[][][] = {{List(shots, text => text)}};
            """;

    // Where the fixed gates are compiled, the circuit's own steps get an empty schedule and so apply only the draws.
    private string FixedGates()
    {
        if (!circuits.SavesCnots)
        {
            return $"let schedule = {Of(circuits.Schedule)};";
        }

        return $"""
            let compiled = {Compiled(circuits)};
                let last : Compiled.CompiledGate[] = {List(circuits.Fixed(circuits.Schedule.Last).Gates, Of)};
                let schedule = {Of(new TrotterSchedule([], [], [], Segments: 1))};
            """;
    }

    private string AllSegments() =>
        circuits.SavesCnots ? Segments("0..Length(draws) - 1") : circuits.Shape.QSharpEvolution;

    private string Segments(string range)
    {
        string step = circuits.Shape.MeasuresMidway
            ? $"outcomes += {circuits.Shape.QSharpStep};"
            : $"{circuits.Shape.QSharpStep};";
        if (!circuits.SavesCnots)
        {
            return $"for index in {range} {{ {step} }}";
        }

        return $$"""
            for index in {{range}} {
                    Compiled.ApplyCompiledSegment(compiled, draws, index, qubits);
                    {{step}}
                    if index == Length(draws) - 1 {
                        Compiled.ApplyCompiledGates(last, qubits);
                    }
                }
            """;
    }

    private string Ancillas()
    {
        if (circuits.Block is BlockEncoding encoding)
        {
            return $"let combination = {Of(encoding)};";
        }

        return circuits.Shape.ControlsDraws ? "use ancilla = Qubit();" : "";
    }

    private string Preparation()
    {
        string letters = start.Product.Letters;
        string negative = List(letters, letter => Of(letter is '1' or '-' or 'l'));
        string product = $"States.PrepareProductState({List(letters, BasisOf)}, {negative}, qubits);";
        if (start.Gates.Count == 0)
        {
            return product;
        }

        string controls = List(start.Gates, gate => Of(gate.Control ?? -1));
        return $"{product}\n    Gates.ApplyGates({List(start.Gates, Of)}, {controls}, qubits);";
    }

    private string Measurement(PauliString? basis)
    {
        if (basis is not PauliString measured)
        {
            return "Std.Diagnostics.DumpMachine();";
        }

        return $"{AncillaMeasurement()}\n    outcomes += Paulis.MeasureInBasis({Of(measured)}, qubits);";
    }

    private string AncillaMeasurement() => circuits.Shape.EndsWithAncilla ? "outcomes += [MResetX(ancilla)];" : "";

    private string Circuit(string shot, PauliString? basis) =>
        $"""
            {Draws(shot)}
                mutable outcomes : Result[] = [];
                {Preparation()}
                {AllSegments()}
                {Measurement(basis)}
            """;
}
