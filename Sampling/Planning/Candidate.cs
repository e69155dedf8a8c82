using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning;

/// <summary>A method at one number of segments, before its sampler is built.</summary>
/// <param name="Method">What the choice builds from these ingredients for this goal.</param>
internal sealed record Candidate(Choice Choice, Ingredients Ingredients, Goal Goal, IMethod Method, Step Step)
{
    /// <summary>A proven μ is preferred unless a plan with an estimated μ is cheaper by this share.</summary>
    public const double PriceOfEstimate = 0.03;

    /// <summary>How far, relatively, the cost that steers the search can be from that of the built circuits.</summary>
    public const double NoiseOfEstimates = 0.06;

    public MethodFigures Figures { get; } = Method.At(Step).WithError(Method.Formula.Layout.SplittingError(Step.Time));

    public Layout Layout => Ingredients.Formula.Layout;

    public bool IsUsable => Figures.IsUsable;

    public bool MeetsGoal =>
        IsUsable && Figures.ErrorBound <= Goal.Error && Figures.LogPlannedOneNorm <= Goal.LogLcuOneNorm;

    /// <summary>
    /// The logarithm of the factor by which ε exceeds its cap. It is zero unless the segments are forced.
    /// </summary>
    public double ErrorExcess => Math.Max(0, Math.Log(Figures.ErrorBound / Goal.Error));

    /// <summary>The same for ε and μ together.</summary>
    public double Excess => ErrorExcess + Math.Max(0, Figures.LogPlannedOneNorm - Goal.LogLcuOneNorm);

    /// <summary>
    /// The logarithm of what the search minimises, so a small difference between two is a relative one.
    /// </summary>
    public double LogCost
    {
        get
        {
            double sampled = Goal.Cost.Price(Figures.ExtraRotations, Figures.ExtraCnots);
            sampled += Goal.Routing(Figures.ExtraRotations, Choice.Circuit.Shape().ControlsDraws);
            return LogCostOf(Goal.FixedGates(Method.Formula, Step.Segments) + sampled, Figures.LogPlannedOneNorm);
        }
    }

    /// <summary>Puts those first that are nearest to the goal, and of those the cheapest.</summary>
    public static Comparer<Candidate> ByMerit { get; } =
        Comparer<Candidate>.Create(
            (a, b) => a.Excess == b.Excess ? a.LogCost.CompareTo(b.LogCost) : a.Excess.CompareTo(b.Excess)
        );

    /// <summary>The first by merit. Null when there are none.</summary>
    public static Candidate? Best(IEnumerable<Candidate?> candidates) => candidates.OfType<Candidate>().Min(ByMerit);

    public double LogCostOf(double gates, double logLcuOneNorm) =>
        Goal.LogCost(gates, logLcuOneNorm) + (Method.WeightsVary ? PriceOfEstimate : 0);

    public Recipe Recipe() =>
        Planning.Recipe.Of(Choice, Layout, Step.Segments, Goal) with
        {
            PaperBounds = Method is PaperBounds,
            Table = TableRecipe.Of(Ingredients.Table),
            Split = Ingredients.Split,
            Strength = (Method as AncillaFreeDyson)?.HalfAngleTangent(Step),
            Clusters = (Method as ClusterDyson)?.RatesAt(Step),
        };

    /// <summary>
    /// Whether it is nearer to the goal, or else no further from it and cheaper. Either gain must exceed the margin.
    /// </summary>
    public bool Beats(Candidate? other, double margin = 0)
    {
        if (other is null || Excess < other.Excess - margin)
        {
            return true;
        }

        return Excess <= other.Excess && LogCost < other.LogCost - margin;
    }

    /// <summary>
    /// As <see cref="Beats"/>, for one method at two degrees. A higher degree is for ε, whatever becomes of μ.
    /// </summary>
    public bool Refines(Candidate? other, double margin = 0)
    {
        if (other is null || ErrorExcess < other.ErrorExcess - margin)
        {
            return true;
        }

        return ErrorExcess <= other.ErrorExcess && Beats(other, margin);
    }
}
