namespace TrotterLcu.Simulation.Energy;

/// <summary>What a stage's shots prove, whether they are a run's or counts from elsewhere.</summary>
/// <param name="Bias">A bound in the complex plane.</param>
/// <param name="ErrorBound">On the energy after this stage; NaN when the shots are too few for any.</param>
internal sealed record StageBound(double Time, double Bias, ShotNoise Noise, double ErrorBound);
