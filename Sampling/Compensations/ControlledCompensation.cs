using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>A linear combination of single gates, drawn once for each branch of the ancilla.</summary>
internal abstract class ControlledCompensation : ICompensation
{
    /// <summary>Two controlled rotations take two Rz each.</summary>
    public const int RotationsPerSegment = 4;

    /// <summary>√(1 + y²) − 1 without cancellation: what pairing terms of one-norm y with the identity adds to μ.</summary>
    public static double PairingExcess(double y) => y * y / (1 + Math.Sqrt(1 + (y * y)));

    public void Draw(ref RandomStream random, SegmentDraw draw)
    {
        draw.OnOne = DrawGate(ref random);
        draw.OnZero = DrawGate(ref random);
    }

    public abstract void ApplyMean(Complex[] state);

    public abstract SampledGate DrawGate<TChooser>(ref TChooser chooser)
        where TChooser : struct, IChooser;
}
