using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>Writes values as Q# expressions. Numbers keep every digit.</summary>
internal static class QSharpLiteral
{
    public static string List<T>(IEnumerable<T> items, Func<T, string> write) =>
        $"[{string.Join(", ", items.Select(write))}]";

    public static string Of(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(double value) => value.ToString("e16", CultureInfo.InvariantCulture);

    public static string Of(bool value) => value ? "true" : "false";

    public static string Of(PauliString pauli)
    {
        string letters = List(pauli.Factors(), factor => $"Pauli{factor.Letter}");
        string sites = List(pauli.Factors(), factor => Of(factor.Qubit));
        return $"new Paulis.PauliString {{ Letters = {letters}, Sites = {sites} }}";
    }

    public static string Of(PauliRotation gate) =>
        $"new Trotter.Rotation {{ Operator = {Of(gate.Pauli)}, Angle = {Of(gate.Angle)} }}";

    /// <summary>A rotation or a Pauli, without its control.</summary>
    public static string Of(Gate gate) =>
        $"new Gates.SampledGate {{ Operator = {Of(gate.Pauli)}, IsRotation = {Of(gate.IsRotation)}, "
        + $"Angle = {Of(gate.Angle)}, Phase = {Of(gate.Phase)} }}";

    public static string Of(BlockEncoding encoding)
    {
        string weights = List(encoding.Terms, term => Of(term.Weight));
        string gates = List(encoding.Terms, term => Of(term.Gate));
        return $"Coherent.Combine({weights}, {gates})";
    }

    public static string Of(TrotterSchedule schedule) =>
        $$"""
            new Trotter.Schedule {
                    Once = {{List(schedule.Once, Of)}},
                    Edge = {{List(schedule.Edge, Of)}},
                    Core = {{List(schedule.Core, Of)}},
                    Last = {{List(schedule.Last, Of)}}
                }
            """;

    /// <summary>The fixed gates of circuits that save CNOTs, without those that follow the last draw.</summary>
    public static string Compiled(CircuitFamily circuits) =>
        $$"""
            new Compiled.CompiledSchedule {
                    Once = {{List(circuits.Fixed(circuits.Schedule.Once).Gates, Of)}},
                    Edge = {{List(CnotCompiler.Bonds(circuits.Schedule.Edge), HalfSteps)}},
                    Core = {{List(circuits.Core().Gates, Of)}},
                    DrawsMidStep = {{Of(circuits.Schedule.DrawsMidStep)}}
                }
            """;

    public static string Of(CompiledGate gate) =>
        $"new Compiled.CompiledGate {{ Kind = {Of((int)gate.Kind)}, "
        + $"Operator = {Of(gate.Pauli)}, Angle = {Of(gate.Angle)} }}";

    private static string HalfSteps(PauliRotation[] group)
    {
        string operators = List(group, rotation => Of(rotation.Pauli));
        string half = List(CnotCompiler.CompileGroup(group, scale: 1), Of);
        string whole = List(CnotCompiler.CompileGroup(group, scale: 2), Of);
        return $"new Compiled.HalfSteps {{ Operators = {operators}, Half = {half}, Whole = {whole} }}";
    }
}
