using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Phasing;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// The part of a plan's error bound that is left for making its rotations of T gates. A circuit with the weight w and N
/// such rotations makes each to the diamond distance 2 · Error/(|w| N). Its weighted value then moves by at most
/// 2 · Error · ‖O‖, whatever was drawn, which is no more than an error of that size in the mean operator does.
/// </summary>
/// <param name="Rotations">The mean number per shot that are neither a Clifford nor a T gate.</param>
/// <param name="ExactTGates">The mean T gates of the Toffolis, and of the rotations that are one T gate.</param>
internal sealed record SynthesisShare(double Error, double Rotations, double ExactTGates)
{
    // More than half of ε would save under a T gate in forty.
    private const double LargestShare = 0.5;

    // The count of T gates is a fit to fine rotations, so none is taken to be coarser than this.
    private const double CoarsestAccuracy = 1e-3;

    // Keeps the whole bound below ε in spite of rounding.
    private const double JustBelow = 1 - 1e-12;

    /// <summary>Takes what the method has left of ε, within limits.</summary>
    /// <param name="reserved">The share that the method was planned to leave. Forced segments may leave less.</param>
    public static SynthesisShare Of(GateCount gates, double epsilon, double errorOfMethod, double reserved)
    {
        double left = Math.Clamp(epsilon - errorOfMethod, reserved * epsilon, LargestShare * epsilon);
        return new(gates.GeneralRotations > 0 ? JustBelow * left : 0, gates.GeneralRotations, gates.ExactTGates);
    }

    /// <summary>That of two circuits, one after the other. Null when they have none.</summary>
    public static SynthesisShare? Join(SynthesisShare? first, SynthesisShare? second) =>
        first is null || second is null
            ? null
            : new(
                first.Error + second.Error,
                first.Rotations + second.Rotations,
                first.ExactTGates + second.ExactTGates
            );

    /// <summary>The diamond distance for a circuit of the mean length and the weight μ².</summary>
    public double Accuracy(double mu) =>
        Rotations > 0
            ? Math.Clamp(2 * Error / (mu * mu * Rotations), double.Epsilon, CoarsestAccuracy)
            : CoarsestAccuracy;

    public double TGates(double mu) => ExactTGates + (Rotations * TPrices.MixedFallback(Accuracy(mu)));
}
