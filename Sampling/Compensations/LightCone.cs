using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// NCC on a chain with no table (arXiv:2212.04566v2, Algorithm 2). Every bond and commutator is padded to the same
/// one-norm, so a draw is a short walk from a uniform bond. The cone is that of the commutator drawn so far, which lies
/// inside the paper's. See docs/maths.md.
/// </summary>
internal sealed class LightCone(BondFormula formula) : IMethod
{
    private readonly (int Layer, double Length)[] stages = formula.Stages;

    public IFormula Formula => formula;

    /// <summary>
    /// Before commutator i, from 1, the operator spans at most i + 1 sites. This many bonds of a layer can meet those.
    /// </summary>
    public static int BondsInCone(int i) => ((i + 1) / 2) + 1;

    public MethodFigures At(Step step)
    {
        double eta = Parts(step.Length).Sum(part => part.Weight);
        double remainder = Enumerable
            .Range(0, stages.Length)
            .Sum(first => Weight((2 * formula.Order) + 1, first, step.Length));
        return ControlledCompensation.Figures(
            step,
            paired: eta,
            unpaired: 0,
            error: (eta * eta / 2) + remainder,
            degree: 2 * formula.Order
        );
    }

    public ICompensation Sampler(Step step) => new LightConeDraws(formula, step.Length, [.. Parts(step.Length)]);

    // r_γ, the share of the other layer that is still to be applied after a stage.
    private double Remaining(int stage) =>
        stages.Skip(stage).Where(later => later.Layer != stages[stage].Layer).Sum(later => later.Length);

    private IEnumerable<Part> Parts(double x) =>
        from commutators in Enumerable.Range(formula.Order, formula.Order + 1)
        from first in Enumerable.Range(0, stages.Length)
        select new Part(commutators, first, Math.Sign(Remaining(first)), Weight(commutators, first, x));

    // The padded one-norm of the terms of ∫G that have this many commutators, the innermost with the stage "first".
    private double Weight(int commutators, int first, double x)
    {
        double laterLength = stages.Skip(first + 1).Sum(stage => Math.Abs(stage.Length));
        double length = laterLength + Math.Abs(stages[first].Length);
        double bondWeight = formula.OneNorm * Math.Abs(x);
        double choicesOfStages = Math.Pow(length, commutators) - Math.Pow(laterLength, commutators);
        double weight =
            formula.BondsIn(1 - stages[first].Layer) * bondWeight * Math.Abs(Remaining(first)) * choicesOfStages;
        for (int i = 1; i <= commutators; i++)
        {
            weight = weight * 2 * bondWeight * BondsInCone(i) / (i + 1);
        }

        return weight;
    }

    /// <summary>The terms with one number of commutators and one innermost stage.</summary>
    internal readonly record struct Part(int Commutators, int FirstStage, int RemainingSign, double Weight);
}
