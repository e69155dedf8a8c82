using System.Numerics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// Random gates whose weighted mean is close to one segment's remainder V = U S†. Safe to share between threads.
/// </summary>
internal interface ICompensation
{
    /// <summary>Draws the gates that follow one segment, overwriting <paramref name="draw"/>.</summary>
    void Draw(ref RandomStream random, SegmentDraw draw);

    /// <summary>A map that applies the weighted mean of the draws in place. It is for one caller at a time.</summary>
    Action<Complex[]> Mean(IStateSpace space);
}
