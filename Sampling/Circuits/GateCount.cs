using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>How many gates a circuit has, apart from its changes of basis. A mean need not be whole.</summary>
internal readonly record struct GateCount(double Rotations, double Cnots, double Toffolis = 0)
{
    // An angle that is this close to a multiple of π/8, in units of π/8, differs from it only by rounding.
    private const double Rounding = 1e-14;

    [ThreadStatic]
    private static GateTally? tally;

    /// <summary>Those of the rotations that are Cliffords: exp(−iθP) with θ a multiple of π/4.</summary>
    public double CliffordRotations { get; init; }

    /// <summary>Those of the rotations that take exactly one T gate: θ is an odd multiple of π/8.</summary>
    public double TRotations { get; init; }

    /// <summary>
    /// Those of the rotations that are XX, YY or ZZ. Their two CNOTs are exported as one two-qubit gate.
    /// </summary>
    public double BondRotations { get; init; }

    public double Total => Rotations + Cnots + Toffolis;

    /// <summary>The rotations that must be approximated, being neither a Clifford nor a T gate.</summary>
    public double GeneralRotations => Rotations - CliffordRotations - TRotations;

    /// <summary>The T gates that need no approximation.</summary>
    public double ExactTGates => TRotations + (TPrices.Toffoli * Toffolis);

    /// <summary>The exported gates that act on two qubits, with six for each Toffoli.</summary>
    public double TwoQubitGates => Cnots - BondRotations + (6 * Toffolis);

    public static GateCount operator +(GateCount a, GateCount b) =>
        new(a.Rotations + b.Rotations, a.Cnots + b.Cnots, a.Toffolis + b.Toffolis)
        {
            CliffordRotations = a.CliffordRotations + b.CliffordRotations,
            TRotations = a.TRotations + b.TRotations,
            BondRotations = a.BondRotations + b.BondRotations,
        };

    public static GateCount operator *(double times, GateCount a) =>
        new(times * a.Rotations, times * a.Cnots, times * a.Toffolis)
        {
            CliffordRotations = times * a.CliffordRotations,
            TRotations = times * a.TRotations,
            BondRotations = times * a.BondRotations,
        };

    public static GateCount operator -(GateCount a, GateCount b) => a + (-1 * b);

    /// <summary>One rotation exp(−i · angle · Z) of a single qubit.</summary>
    public static GateCount OfAngle(double angle)
    {
        double eighths = angle / (Math.PI / 8);
        double whole = Math.Round(eighths);
        bool isMultiple = Math.Abs(eighths - whole) <= Rounding * Math.Min(64, Math.Abs(whole));
        return new GateCount(1, 0)
        {
            CliffordRotations = isMultiple && double.IsEvenInteger(whole) ? 1 : 0,
            TRotations = isMultiple && double.IsOddInteger(whole) ? 1 : 0,
        };
    }

    /// <summary>A rotation by a general angle.</summary>
    public static GateCount OfRotation(PauliString pauli) => Of(Gate.Rotation(pauli, 1));

    public static GateCount OfRotations(IEnumerable<PauliString> paulis) => Sum(paulis.Select(OfRotation));

    public static GateCount Of(Gate gate)
    {
        tally ??= new GateTally();
        tally.Apply(gate);
        return tally.Collect();
    }

    public static GateCount Of(ReadOnlySpan<CompiledGate> gates)
    {
        tally ??= new GateTally();
        tally.Apply(gates);
        return tally.Collect();
    }

    public static GateCount Sum(IEnumerable<GateCount> counts) =>
        counts.Aggregate(default(GateCount), (total, count) => total + count);
}
