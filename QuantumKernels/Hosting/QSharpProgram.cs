using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>Sampled circuits as Q# source: their data, and calls into the library. It holds numbers only, no text of the user's.</summary>
internal sealed class QSharpProgram
{
    private readonly CircuitFamily circuits;
    private readonly ProductState start;
    private readonly Dictionary<SampledGate, int> gates = [];
    private readonly List<string> shots = [];

    public QSharpProgram(CircuitFamily circuits, ProductState start, ulong seed, long firstShot, int count)
    {
        this.circuits = circuits;
        this.start = start;
        Signs = new int[count];
        var draw = new SegmentDraw();
        for (int s = 0; s < count; s++)
        {
            var random = new RandomStream(seed, firstShot + s);
            var segments = new List<string>();
            Signs[s] = 1;
            for (long segment = 0; segment < circuits.Schedule.Segments; segment++)
            {
                circuits.Compensation?.Draw(ref random, draw);
                Signs[s] *= draw.Sign;

                // The QDK gives up inferring the type of about a hundred nested empty arrays.
                segments.Add(draw.Gates(circuits.Kind) is { Count: > 0 } drawn ? List(drawn, Id) : "none");
            }

            shots.Add(List(segments, text => text));
        }
    }

    /// <summary>Each circuit's classical sign.</summary>
    public int[] Signs { get; }

    /// <summary>
    /// A block that runs every circuit. Each sends one message, the ancilla's outcomes followed by those of the basis.
    /// With no basis it dumps the state first, system qubits before the ancilla, and a Hadamard ancilla is not measured.
    /// </summary>
    public string Batch(PauliString? basis) =>
        $$"""
            {
                {{Data()}}
                for shot in 0..Length(shots) - 1 {
                    {{Circuit("shot", basis)}}
                    Message($"{outcomes}");
                    ResetAll(qubits{{(circuits.Kind.ControlsDraws() ? " + [ancilla]" : "")}});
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

    /// <summary>A block for the resource estimator: the first circuit, with its steps 1 to <paramref name="window"/> repeated.</summary>
    public string Repeating(int window, long repeats)
    {
        string step = circuits.Kind switch
        {
            CircuitKind.Hadamard => "Circuits.ApplyHadamardStep(schedule, draws, _, ancilla, qubits)",
            CircuitKind.Reset => "Circuits.RunResetStep(schedule, draws, _, ancilla, qubits)",
            CircuitKind.Coherent => "Circuits.RunCoherentStep(schedule, combination, _, qubits)",
            _ => "Circuits.ApplyAncillaFreeStep(schedule, draws, _, qubits)",
        };
        return $$"""
            {
                {{Data()}}
                let draws = Std.Arrays.Mapped(ids -> Std.Arrays.Subarray(ids, gates), shots[0]);
                let step = {{step}};
                let _ = step(0);
                within {
                    Std.ResourceEstimation.RepeatEstimates({{repeats}});
                } apply {
                    for index in 1..{{window}} {
                        let _ = step(index);
                    }
                }
                for index in {{window + 1}}..Length(draws) - 1 {
                    let _ = step(index);
                }
                MResetEachZ(qubits{{(circuits.Kind == CircuitKind.Hadamard ? " + [ancilla]" : "")}})
            }
            """;
    }

    private static string List<T>(IEnumerable<T> items, Func<T, string> write) =>
        $"[{string.Join(", ", items.Select(write))}]";

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Number(double value) => value.ToString("e16", CultureInfo.InvariantCulture);

    private static string Literal(bool value) => value ? "true" : "false";

    private static string Literal(PauliString pauli) =>
        $"new Paulis.PauliString {{ Letters = {List(pauli.Factors(), f => $"Pauli{f.Letter}")}, Sites = {List(pauli.Factors(), f => Number(f.Qubit))} }}";

    private static string Literal(PauliRotation gate) =>
        $"new Trotter.Rotation {{ Operator = {Literal(gate.Pauli)}, Angle = {Number(gate.Angle)} }}";

    private static string Literal(SampledGate gate) =>
        $"new Gates.SampledGate {{ Operator = {Literal(gate.Pauli)}, IsRotation = {Literal(gate.IsRotation)}, Angle = {Number(gate.Angle)}, Phase = {Number(gate.Phase)} }}";

    private static string Literal(BlockEncoding block) =>
        $"Coherent.Combine({List(block.Terms, term => Number(term.Weight))}, {List(block.Terms, term => Literal(term.Gate))})";

    // Draws repeat, and compiling their literals takes longer than running them.
    private string Id(SampledGate gate)
    {
        gates.TryAdd(gate, gates.Count);
        return Number(gates[gate]);
    }

    private string Data() =>
        $$"""
            let schedule = new Trotter.Schedule {
                    Once = {{List(circuits.Schedule.Once, Literal)}},
                    Edge = {{List(circuits.Schedule.Edge, Literal)}},
                    Core = {{List(circuits.Schedule.Core, Literal)}},
                    Last = {{List(circuits.Schedule.Last, Literal)}}
                };
                let gates : Gates.SampledGate[] = {{List(gates.OrderBy(gate => gate.Value), gate =>
                Literal(gate.Key)
            )}};
                let none : Int[] = [];
                let shots : Int[][][] = {{List(shots, text => text)}};
                use qubits = Qubit[{{Number(circuits.Qubits)}}];
                {{(
                circuits.Block is { } block ? $"let combination = {Literal(block)};"
                : circuits.Kind.ControlsDraws() ? "use ancilla = Qubit();"
                : ""
            )}}
            """;

    private string Circuit(string shot, PauliString? basis)
    {
        string bases = List(start.Letters, letter => letter switch
            {
                '+' or '-' => "PauliX",
                'r' or 'l' => "PauliY",
                _ => "PauliZ",
            });
        string circuit = circuits.Kind switch
        {
            CircuitKind.Hadamard =>
                $"Circuits.ApplyHadamardCircuit(schedule, draws, ancilla, qubits);{(basis is null ? "" : " outcomes += [MResetX(ancilla)];")}",
            CircuitKind.Reset => "outcomes += Circuits.RunResetCircuit(schedule, draws, ancilla, qubits);",
            CircuitKind.Coherent =>
                "outcomes += Circuits.RunCoherentCircuit(schedule, combination, Length(draws), qubits);",
            _ => "Circuits.ApplyAncillaFreeCircuit(schedule, draws, qubits);",
        };
        return $"""
            let draws = Std.Arrays.Mapped(ids -> Std.Arrays.Subarray(ids, gates), shots[{shot}]);
                mutable outcomes : Result[] = [];
                States.PrepareProductState({bases}, {List(start.Letters, letter =>
                Literal(letter is '1' or '-' or 'l')
            )}, qubits);
                {circuit}
                {(
                basis is PauliString measured
                    ? $"outcomes += Paulis.MeasureInBasis({Literal(measured)}, qubits);"
                    : "Std.Diagnostics.DumpMachine();"
            )}
            """;
    }
}
