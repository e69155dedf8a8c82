namespace TrotterLcu.Sampling.Circuits;

/// <summary>Gates other than one-qubit Cliffords. A mean need not be whole.</summary>
internal readonly record struct GateCount(double Rotations, double Cnots, double Toffolis = 0)
{
    public static GateCount operator +(GateCount a, GateCount b) =>
        new(a.Rotations + b.Rotations, a.Cnots + b.Cnots, a.Toffolis + b.Toffolis);

    public static GateCount operator *(double times, GateCount a) =>
        new(times * a.Rotations, times * a.Cnots, times * a.Toffolis);
}
