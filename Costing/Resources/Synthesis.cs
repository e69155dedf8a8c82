using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// The T gates that rotations and Toffolis compile to, as in Appendix G of arXiv:2212.04566v2. A plan for
/// <see cref="GateCost.T"/> brings its own, which takes the place of any that is given. An estimate. Immutable.
/// </summary>
public sealed class Synthesis
{
    // The mean T count of a repeat-until-success rotation by a random angle.
    private const double TGatesPerBit = 1.149;
    private const double TGatesAtNoBits = 9.2;

    /// <param name="accuracy">Of each compiled rotation, between 0 and 1.</param>
    /// <exception cref="InputException">The accuracy is out of range.</exception>
    public Synthesis(double accuracy)
    {
        InputException.ThrowUnless(
            accuracy is > 0 and < 1,
            $"`Synthesis.Accuracy` is {accuracy}, but must lie between 0 and 1, for example 1e-10."
        );
        Accuracy = accuracy;
        TGatesPerRotation = (TGatesPerBit * -Math.Log2(accuracy)) + TGatesAtNoBits;
    }

    /// <summary>The paper's accuracy of 1e-15.</summary>
    public static Synthesis Default { get; } = new(1e-15);

    public double Accuracy { get; }

    /// <summary>c_T, for a general angle. A Clifford rotation takes none, and a T rotation one.</summary>
    public double TGatesPerRotation { get; private init; }

    /// <summary>That which a plan for T gates has left a share of ε for. Null for any other plan.</summary>
    internal static Synthesis? Of(PlanSummary plan) =>
        plan.Synthesis is null ? null : Of(plan.Synthesis, plan.LcuOneNorm);

    internal static Synthesis Of(SynthesisShare share, double mu)
    {
        double accuracy = share.Accuracy(mu);
        return new Synthesis(accuracy) { TGatesPerRotation = TPrices.MixedFallback(accuracy) };
    }

    internal static double GeneralRotations(GateCount gates) => gates.GeneralRotations;

    internal double TGates(GateCount gates) => (TGatesPerRotation * gates.GeneralRotations) + gates.ExactTGates;
}
