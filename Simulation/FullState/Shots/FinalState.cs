using System.Numerics;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>A copy of the state in which a circuit with nothing drawn ends.</summary>
/// <param name="SuccessProbability">As <see cref="ShotSimulator.SuccessProbability"/>.</param>
internal sealed record FinalState(Complex[] Amplitudes, double? SuccessProbability)
{
    /// <summary>A larger state, of more than 64 MB, is evolved again rather than kept.</summary>
    public const int MostRank = 22;
}
