namespace TrotterLcu.Simulation.Energy;

/// <summary>The shots taken so far for the real or the imaginary part of an amplitude.</summary>
/// <param name="Sum">Of their <see cref="ShotNoise.Contribution"/>s, added in the order of the shots.</param>
internal sealed record ShotSum(long Shots, double Sum);
