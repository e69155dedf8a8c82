using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Applies a method's Ṽ as a block encoding with one round of amplitude amplification per segment
/// (arXiv:2212.04566v2, Appendix H). The bounds are tighter than the paper's; see docs/maths.md.
/// </summary>
internal sealed class CoherentRounds(CoherentRounds.IListable method) : IMethod
{
    /// <summary>A method whose Ṽ can be written out as Paulis.</summary>
    internal interface IListable
    {
        IFormula Formula { get; }

        /// <summary>Cheap enough to ask at many ν.</summary>
        Series Listed(Step step);

        IEnumerable<(Complex Coefficient, PauliString Pauli)> List(Step step);
    }

    public IFormula Formula => method.Formula;

    public MethodFigures At(Step step)
    {
        (double oneNorm, double error, int degree, int terms) = method.Listed(step);
        double shrinkage = error * error * (3 + error) / 2;

        // The two half-steps that meet at a round cannot merge.
        double unmerged = Formula.Rotations(1) - (Formula.Rotations(2) - Formula.Rotations(1));
        return oneNorm <= 2 && shrinkage < 1
            ? new MethodFigures(
                0,
                step.Segments * (error + shrinkage),
                step.Segments * (unmerged + Math.ScaleB(6, BlockEncoding.IndexQubitsFor(terms))),
                degree
            )
            {
                SuccessProbability = Math.Exp(-2 * step.Segments * Step.LogOnePlus(shrinkage / (1 - shrinkage))),
            }
            : MethodFigures.Unusable;
    }

    public ICompensation? Sampler(Step step) => null;

    public BlockEncoding Block(Step step) => new(method.List(step));

    /// <param name="OneNorm">At least the sum of the sizes of Ṽ's real and imaginary coefficients.</param>
    /// <param name="Error">ε_x.</param>
    /// <param name="Terms">An estimate of their number, or 0 when there is none.</param>
    internal readonly record struct Series(double OneNorm, double Error, int Degree, int Terms);
}
