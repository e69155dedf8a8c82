using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Applies a method's Ṽ as a block encoding with one round of amplitude amplification per segment
/// (arXiv:2212.04566v2, Appendix H). The bounds are tighter than the paper's; see docs/maths.md.
/// </summary>
internal sealed class CoherentRounds(IListableMethod method) : IMethod
{
    // A round has six PREPAREs, each with about one rotation for every value of the index.
    private const int PreparationsPerRound = 6;

    public IFormula Formula => method.Formula;

    public MethodFigures At(Step step)
    {
        (double oneNorm, double error, int degree, int terms) = method.Listed(step);

        // δ, the most by which a round can shorten a state.
        double shrinkage = error * error * (3 + error) / 2;
        if (!(oneNorm <= BlockEncoding.OneNorm && shrinkage < 1))
        {
            return MethodFigures.Unusable;
        }

        // The two half-steps that meet at a round cannot merge.
        double furtherSegment = Formula.Rotations(2) - Formula.Rotations(1);
        double unmerged = Formula.Rotations(1) - furtherSegment;
        double preparing = Math.ScaleB(PreparationsPerRound, BlockEncoding.IndexQubitsFor(terms));
        return new MethodFigures(
            LogLcuOneNorm: 0,
            ErrorBound: step.Segments * (error + shrinkage),
            ExtraRotations: step.Segments * (unmerged + preparing),
            degree
        )
        {
            // (1 − δ)^2ν.
            SuccessProbability = Math.Exp(-2 * step.Segments * Step.LogOnePlus(shrinkage / (1 - shrinkage))),
        };
    }

    public ICompensation? Sampler(Step step) => null;

    public BlockEncoding Block(Step step) => new(method.List(step));
}
