using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Resources;

/// <summary>The T gates that rotations and Toffolis compile to (arXiv:2212.04566, sec:AppNumerics). An estimate.</summary>
internal sealed class Synthesis
{
    /// <summary>The paper's choice.</summary>
    public const double DefaultAccuracy = 1e-15;

    /// <param name="accuracy">Of each compiled rotation.</param>
    public Synthesis(double accuracy) =>
        Accuracy = accuracy is > 0 and < 1
            ? accuracy
            : throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"--synthesis-accuracy is {accuracy}, but must lie between 0 and 1, for example 1e-10."
                )
            );

    public double Accuracy { get; }

    /// <summary>c_T.</summary>
    public double TGatesPerRotation => (1.149 * -Math.Log2(Accuracy)) + 9.2;

    public double TGates(GateCount gates) => (TGatesPerRotation * gates.Rotations) + (4 * gates.Toffolis);
}
