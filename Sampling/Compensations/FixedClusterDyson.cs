using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// <see cref="ClusterDyson"/> at given rates. It surveys nothing, and proves its error bound from the cutoff alone. Its
/// μ and gate counts hold only at the step for which the rates were found.
/// </summary>
internal sealed class FixedClusterDyson : IMethod
{
    private readonly SampledGenerator generator;
    private readonly bool controlled;

    /// <param name="controlled">Whether an ancilla controls the events, each of its branches with its own.</param>
    /// <exception cref="InputException">The rates are out of range.</exception>
    public FixedClusterDyson(SampledGenerator generator, ClusterRates rates, bool controlled)
    {
        if (!rates.IsValid())
        {
            throw new InputException("The plan's rates of clusters are out of range.");
        }

        this.generator = generator;
        this.controlled = controlled;
        Rates = rates;
    }

    public ClusterRates Rates { get; }

    public IFormula Formula => generator.Formula;

    public bool WeightsVary => true;

    /// <summary>The logarithm of the mean square of one segment's weight.</summary>
    public static double LogMeanSquareWeight(ClusterRates rates, bool controlled) =>
        OverheadPerSquare(controlled) * rates.SquaredStrengths;

    /// <summary>
    /// ln E[weight²] over Σθ². Without an ancilla an event multiplies the squared weight by 1 + 4θ². With one, it
    /// multiplies it by 1 + θ², and there are two branches.
    /// </summary>
    public static double OverheadPerSquare(bool controlled) => controlled ? 2 : 4;

    /// <summary>What so many segments at these rates cost, with no error yet.</summary>
    public static MethodFigures Figures(ClusterRates rates, ProductFormula formula, bool controlled, long segments)
    {
        double events = (controlled ? 2 : 1) * rates.Events;
        if (events > SegmentDraw.MostEvents)
        {
            return MethodFigures.Unusable;
        }

        // Under an ancilla, a rotation takes two Rz gates and one more CNOT on each side.
        double rotations = controlled ? 2 * events : events;
        double cnots = 2 * events * (controlled ? rates.LettersPerEvent : rates.LettersPerEvent - 1);
        double unmerged = formula.UnmergedGates(events * rates.EdgeGatesPerEvent);
        return new MethodFigures(
            LogLcuOneNorm: segments * LogMeanSquareWeight(rates, controlled) / 4,
            ErrorBound: 0,
            ExtraRotations: segments * (rotations + unmerged),
            Degree: rates.Cutoff
        )
        {
            ExtraCnots = segments * (cnots + (2 * unmerged)),
        };
    }

    public MethodFigures At(Step step)
    {
        double error = generator.Tail.Bound(Rates.Cutoff, step.Length) + (generator.Table?.Dropped(step.Length) ?? 0);
        return Figures(Rates, generator.Formula, controlled, step.Segments).WithError(step.Segments * error);
    }

    public ICompensation Sampler(Step step)
    {
        var events = new ClusterEvents(generator, step.Length * generator.Unit, Rates);
        return new ClusterDraws(events, Rates, controlled, space =>
            new ExactRemainder(generator.Formula, step.Length, space).Apply
        );
    }
}
