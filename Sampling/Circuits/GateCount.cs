using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>How many gates a circuit has, apart from its changes of basis. A mean need not be whole.</summary>
internal readonly record struct GateCount(double Rotations, double Cnots, double Toffolis = 0)
{
    // An angle that is this close to a multiple of π/8, in units of π/8, differs from it only by rounding.
    private const double Rounding = 1e-14;

    /// <summary>Those of the rotations that are Cliffords: exp(−iθP) with θ a multiple of π/4.</summary>
    public double CliffordRotations { get; init; }

    /// <summary>Those of the rotations that take exactly one T gate: θ is an odd multiple of π/8.</summary>
    public double TRotations { get; init; }

    /// <summary>
    /// Those of the rotations that are XX, YY or ZZ. Their two CNOTs are exported as one two-qubit gate.
    /// </summary>
    public double BondRotations { get; init; }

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

    /// <summary>A rotation by any angle. Its CNOTs gather the string's parity on one qubit, and undo that.</summary>
    public static GateCount OfRotation(PauliString pauli) => new(1, 2 * (pauli.Weight - 1));

    public static GateCount OfRotations(IEnumerable<PauliString> paulis) => Sum(paulis.Select(OfRotation));

    /// <summary>A gate as the Q# operations apply it.</summary>
    public static GateCount Of(Gate gate)
    {
        int weight = gate.Pauli.Weight;
        bool controlled = gate.Control is not null;
        if (!gate.IsRotation)
        {
            return new GateCount(0, controlled ? weight : 0);
        }

        if (!controlled)
        {
            bool isBond = weight == 2 && gate.Pauli.Factors().DistinctBy(factor => factor.Letter).Count() == 1;
            var ladder = new GateCount(0, 2 * (weight - 1)) { BondRotations = isBond ? 1 : 0 };
            return weight == 0 ? default : OfAngle(gate.Angle) + ladder;
        }

        // A controlled rotation is two rotations by half the angle, or one on the control if its Pauli is the identity.
        return ((weight == 0 ? 1 : 2) * OfAngle(gate.Angle / 2)) + new GateCount(0, 2 * weight);
    }

    public static GateCount Sum(IEnumerable<GateCount> counts) =>
        counts.Aggregate(default(GateCount), (total, count) => total + count);
}
