using System.Text;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Circuits.Routing;
using static TrotterLcu.QuantumKernels.Hosting.QSharpLiteral;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>
/// Writes each block as a call into our Q# library. The statements act on <c>qubits</c> and <c>ancilla</c>, take their
/// draws from <c>draws</c> at the place <c>next</c>, and add their results to <c>outcomes</c>.
/// </summary>
internal sealed class QSharpBlocks : IBlockReader
{
    private readonly Dictionary<object, string> names = new(ReferenceEqualityComparer.Instance);
    private readonly StringBuilder constants = new();
    private readonly StringBuilder statements = new();
    private string indent = "    ";

    /// <summary>Changes the angle of each fixed rotation as it is written.</summary>
    public Func<double, double> Angle { get; init; } = angle => angle;

    /// <summary>How many times over the resource estimator is to count a repetition, where that is not once.</summary>
    public IReadOnlyDictionary<Repetition, long>? Estimated { get; init; }

    /// <summary>With a router, the statements also take the routes of their draws from <c>routed</c>.</summary>
    public Router? Router { get; set; }

    /// <summary>The data that the statements name. A block that recurs is written once.</summary>
    public string Constants => constants.ToString().Trim();

    public string Statements => statements.ToString().Trim();

    public void Read(Preparation block)
    {
        (char Axis, bool IsNegative)[] states = [.. block.Start.Product.Eigenstates()];
        string bases = List(states, state => $"Pauli{state.Axis}");
        Write($"States.PrepareProductState({bases}, {List(states, state => Of(state.IsNegative))}, qubits);");
        List<Gate> waiting = [];
        foreach (Gate gate in block.Start.Gates)
        {
            if (Router?.Route(gate) is [_, ..] route)
            {
                Flush(waiting);
                Write($"Compiled.ApplyCompiledGates({List(route, Of)}, qubits);");
            }
            else
            {
                waiting.Add(gate);
            }
        }

        Flush(waiting);
    }

    public void Read(FixedGates block)
    {
        if (block.Gates.Length > 0)
        {
            Write($"Compiled.ApplyCompiledGates({Name(block, "fixed", () => Gates(block.Gates))}, qubits);");
        }
    }

    public void Read(PhasedGates block)
    {
        string batches = Name(block, "phased", () => List(block.Batches, Batch));
        Write($"Phasing.ApplyPhasedBatches({batches}, {(block.FollowsAncilla ? "qubits + [ancilla]" : "qubits")});");
    }

    public void Read(SampledGates block)
    {
        string edge = block.Groups.Length == 0 ? "[]" : Name(block, "edge", () => List(block.Groups, HalfSteps));
        string draw = block.Compensation is null ? "[]" : "draws[next]";
        string apply = block.Controlled ? "Gates.ApplyControlledDraw(_, ancilla, _)" : "Gates.ApplyDirectDraw";
        if (Router is not null && block.Compensation is not null)
        {
            apply = $"Compiled.ApplyRoutedDraw(routed[next], {(block.Controlled ? "[ancilla]" : "[]")}, _, _)";
        }

        Write($"Compiled.ApplyBetweenHalfSteps({edge}, {draw}, {apply}, qubits);");
        if (block.Compensation is not null)
        {
            Write("next += 1;");
        }
    }

    public void Read(AncillaPreparation block) => Write("H(ancilla);");

    public void Read(AncillaMeasurement block) => Write("outcomes += [MResetX(ancilla)];");

    public void Read(AmplifiedRound block)
    {
        string combination = Name(block.Encoding, "round", () => Of(block.Encoding));
        Write($"outcomes += Coherent.RunAmplifiedRound({combination}, qubits);");
    }

    public void Read(Repetition block)
    {
        string loop = $"for _ in 1..{Of(block.Count)} {{";
        long repeats = Estimated?.GetValueOrDefault(block, 1) ?? 1;
        Write(repeats == 1 ? loop : $"within {{ Std.ResourceEstimation.RepeatEstimates({repeats}); }} apply {{ {loop}");
        string outer = indent;
        indent += "    ";
        this.ReadAll(block.Body);
        indent = outer;
        Write(repeats == 1 ? "}" : "} }");
    }

    public void Read(Measurement block) => Write($"outcomes += Paulis.MeasureInBasis({Of(block.Basis)}, qubits);");

    private void Flush(List<Gate> gates)
    {
        if (gates.Count > 0)
        {
            Write($"Gates.ApplyGates({List(gates, Of)}, {List(gates, gate => Of(gate.Control ?? -1))}, qubits);");
            gates.Clear();
        }
    }

    private void Write(string statement) => statements.Append(indent).Append(statement).Append('\n');

    private string Name(object data, string stem, Func<string> literal)
    {
        if (!names.TryGetValue(data, out string? name))
        {
            name = stem + Of(names.Count);
            names.Add(data, name);
            constants.Append("    let ").Append(name).Append(" = ").Append(literal()).Append(";\n");
        }

        return name;
    }

    // A rotation of the identity is only a global phase.
    private string Gates(CompiledGate[] gates) =>
        List((Router?.Route(gates) ?? gates).Where(gate => !gate.Pauli.IsIdentity), gate =>
            Of(gate.Kind == CompiledGate.Role.Rotation ? gate with { Angle = Angle(gate.Angle) } : gate)
        );

    private string Batch(PhasedBatch batch) =>
        $"new Phasing.PhasedBatch {{ Carries = {List(batch.Carries, Of)}, "
        + $"Rotations = {List(batch.Rotations, gate => Of(gate with { Angle = Angle(gate.Angle) }))}, "
        + $"Phase = {Of(batch.Phase)} }}";

    private string HalfSteps(HalfSteps group) =>
        $"new Compiled.HalfSteps {{ Operators = {List(group.Paulis, Of)}, Closing = {Gates(group.Closing)}, "
        + $"Opening = {Gates(group.Opening)}, Merged = {Gates(group.Merged)} }}";
}
