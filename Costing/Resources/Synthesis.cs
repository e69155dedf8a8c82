using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// The T gates that rotations and Toffolis compile to, as in Appendix G of arXiv:2212.04566v2. An estimate.
/// Immutable.
/// </summary>
public sealed class Synthesis
{
    internal const int TGatesPerToffoli = 4;

    // The mean T count of a repeat-until-success rotation by a random angle.
    private const double TGatesPerBit = 1.149;
    private const double TGatesAtNoBits = 9.2;

    /// <param name="accuracy">Of each compiled rotation, between 0 and 1.</param>
    /// <exception cref="InputException">The accuracy is out of range.</exception>
    public Synthesis(double accuracy)
    {
        if (accuracy is not (> 0 and < 1))
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"`Synthesis.Accuracy` is {accuracy}, but must lie between 0 and 1, for example 1e-10."
                )
            );
        }

        Accuracy = accuracy;
    }

    /// <summary>The paper's accuracy of 1e-15.</summary>
    public static Synthesis Default { get; } = new(1e-15);

    public double Accuracy { get; }

    /// <summary>c_T, for a general angle. A Clifford rotation takes none, and a T rotation one.</summary>
    public double TGatesPerRotation => (TGatesPerBit * -Math.Log2(Accuracy)) + TGatesAtNoBits;

    /// <summary>The rotations that must be approximated, being neither a Clifford nor a T gate.</summary>
    internal static double GeneralRotations(GateCount gates) =>
        gates.Rotations - gates.CliffordRotations - gates.TRotations;

    internal double TGates(GateCount gates) =>
        (TGatesPerRotation * GeneralRotations(gates)) + gates.TRotations + (TGatesPerToffoli * gates.Toffolis);
}
