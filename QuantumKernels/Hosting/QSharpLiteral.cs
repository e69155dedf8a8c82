using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>Writes values as Q# expressions. Numbers keep every digit.</summary>
internal static class QSharpLiteral
{
    public static string List<T>(IEnumerable<T> items, Func<T, string> write) =>
        $"[{string.Join(", ", items.Select(write))}]";

    public static string Of(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(double value) => value.ToString("e16", CultureInfo.InvariantCulture);

    public static string Of(bool value) => value ? "true" : "false";

    public static string Of(PauliString pauli)
    {
        string letters = List(pauli.Factors(), factor => $"Pauli{factor.Letter}");
        string sites = List(pauli.Factors(), factor => Of(factor.Qubit));
        return $"new Paulis.PauliString {{ Letters = {letters}, Sites = {sites} }}";
    }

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

    public static string Of(PauliRotation rotation) =>
        $"new Trotter.Rotation {{ Operator = {Of(rotation.Pauli)}, Angle = {Of(rotation.Angle)} }}";

    public static string Of(SignedPauli bit) =>
        $"new Phasing.SignedPauli {{ Operator = {Of(bit.Pauli)}, IsNegative = {Of(bit.IsNegative)} }}";

    public static string Of(Carry carry) =>
        $"new Phasing.Carry {{ First = {Of(carry.First)}, Second = {Of(carry.Second)}, Third = {Of(carry.Third)} }}";

    public static string Of(CompiledGate gate) =>
        $"new Compiled.CompiledGate {{ Kind = {Of((int)gate.Kind)}, "
        + $"Operator = {Of(gate.Pauli)}, Angle = {Of(gate.Angle)} }}";
}
