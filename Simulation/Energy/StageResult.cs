using System.Numerics;

namespace TrotterLcu.Simulation.Energy;

/// <summary>What one stage measured.</summary>
/// <param name="Amplitude">The estimate of ⟨ψ|exp(−iHt)|ψ⟩. Noise can take its size above 1.</param>
/// <param name="Estimate">
/// The energy after this stage, to within the stage's <see cref="EnergyStage.ErrorBound"/>.
/// </param>
public sealed record StageResult(EnergyStage Stage, Complex Amplitude, double Estimate);
