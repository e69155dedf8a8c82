using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>A linear combination of single gates, drawn once for each branch of the ancilla.</summary>
internal abstract class ControlledCompensation : ICompensation
{
    /// <summary>Two controlled rotations take two Rz each.</summary>
    public const int RotationsPerSegment = 4;

    /// <summary>
    /// √(1 + y²) − 1 without cancellation: what pairing terms of one-norm y with the identity adds to μ.
    /// </summary>
    public static double PairingExcess(double y) => y * y / (1 + Math.Sqrt(1 + (y * y)));

    /// <summary>The figures of a method whose terms have these one-norms and this error in each segment.</summary>
    public static MethodFigures Figures(Step step, double paired, double unpaired, double error, int degree) =>
        new(
            LogLcuOneNorm: step.Segments * Step.LogOnePlus(PairingExcess(paired) + unpaired),
            ErrorBound: step.Compound(error),
            ExtraRotations: step.Segments * (double)RotationsPerSegment,
            degree
        );

    public void Draw(ref RandomStream random, SegmentDraw draw)
    {
        draw.Clear();
        draw.Gates.Add(DrawGate(ref random));
        draw.Gates.Add(DrawGate(ref random));
    }

    public abstract Action<Complex[]> Mean(IStateSpace space);

    public abstract Gate DrawGate<TChooser>(ref TChooser chooser)
        where TChooser : struct, IChooser;

    /// <summary>The chance of each part once the paired ones share the identity, and their angle θ = atan(y).</summary>
    protected static (AliasTable Parts, double Theta) Pair(IEnumerable<(double Weight, bool IsPaired)> parts)
    {
        double y = parts.Where(part => part.IsPaired).Sum(part => part.Weight);

        // The paired parts together weigh √(1 + y²), and each keeps its share of that.
        double WeightOf((double Weight, bool IsPaired) part) =>
            part.IsPaired && y > 0 ? part.Weight / y * (1 + PairingExcess(y)) : part.Weight;

        return (new AliasTable(parts.Select(WeightOf)), Math.Atan(y));
    }
}
