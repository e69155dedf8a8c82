using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Planning.Driven;

/// <summary>
/// Finds one method's cheapest plan for H(t): first the formula, then the layout, and then where the segments should be
/// shorter. A subclass finds the number of segments.
/// </summary>
/// <param name="choices">All of this method.</param>
internal abstract class DrivenSearch(DrivenProblem problem, IReadOnlyList<Choice> choices)
{
    // The gates of all segments are listed, at about 200 bytes each.
    private const double MostGates = 5e6;

    private const int MostLayouts = 6;

    // A pace has at most this many cells, each with a few segments, whose lengths differ by at most this factor.
    private const int MostCells = 16;
    private const int FewestSegmentsPerCell = 3;
    private const double WidestRatio = 4;

    // The likeliest winners come first, so that their cost cuts the search of the others short.
    private static readonly int[] OrdersByPromise = [4, 2, 6];

    protected DrivenProblem Problem => problem;

    protected DrivenTerms Terms => problem.Terms;

    protected Goal Goal => problem.Goal;

    /// <summary>The best candidate so far, which may be another search's.</summary>
    protected DrivenCandidate? Leader { get; private set; }

    /// <returns>The best of this method's candidates and the rival.</returns>
    public DrivenCandidate? Run(DrivenCandidate? rival)
    {
        Leader = rival;
        IEnumerable<Scheme> schemes = choices
            .Select(choice => choice.Scheme)
            .Distinct()
            .OrderBy(scheme => ((uint)Array.IndexOf(OrdersByPromise, scheme.Order), scheme.Name == Suzuki.Name));
        foreach (Scheme scheme in schemes)
        {
            Try(problem.Layouts[0], scheme, Pace.Uniform);
        }

        if (Leader is null || Leader == rival)
        {
            return rival;
        }

        foreach (Layout layout in problem.Layouts.Take(MostLayouts).Skip(1))
        {
            Try(layout, Leader.Formula.Scheme, Pace.Uniform);
        }

        if (problem.Segments is null && Reshaped(Leader) is Pace shape)
        {
            Try(Leader.Formula.Layout, Leader.Formula.Scheme, shape);
        }

        return DrivenCandidate.Best(rival, Confirmed(Leader));
    }

    /// <summary>The cheapest candidate of a formula whose segments have this shape; null if there is none.</summary>
    protected abstract DrivenCandidate? Solve(DrivenFormula formula, Pace shape);

    /// <summary>The mean size of G's integral over some of a candidate's segments.</summary>
    protected abstract double MeanWeight(DrivenCandidate candidate, Segment[] segments);

    /// <summary>The candidate with the figures that a plan may state.</summary>
    protected virtual DrivenCandidate? Confirmed(DrivenCandidate candidate) => candidate;

    protected IEnumerable<Choice> ChoicesOf(Scheme scheme) => choices.Where(choice => choice.Scheme == scheme);

    /// <summary>About this many segments outside the exact phases.</summary>
    protected Cutting Cut(Pace shape, double segments)
    {
        problem.Cancellation.ThrowIfCancellationRequested();
        return Cutting.At(shape.Scaled(Terms, segments), Terms);
    }

    /// <summary>
    /// With more segments the gates would not fit in memory, or would alone cost more than the leader.
    /// </summary>
    protected long MostSegments(DrivenFormula formula)
    {
        double most = Math.Min(Pace.MostSegments, MostGates / RotationsPerSegment(formula));
        if (Leader is { Rank.Excess: 0 })
        {
            Segment[] fewest = Pace.Evenly(Terms, Terms.Phases.Length);
            Segment[] sampled = Array.FindAll(fewest, segment => !segment.Phase.IsExact);
            double perSegment = (formula.Price(sampled, Goal.Cost) - formula.Price([], Goal.Cost)) / sampled.Length;
            most = Math.Min(most, Math.Exp(Leader.Rank.LogCost) / perSegment);
        }

        return (long)most;
    }

    /// <summary>
    /// Where a search starts: near the leader's number of gates, or else with steps of a moderate angle.
    /// </summary>
    protected long FirstGuess(DrivenFormula formula)
    {
        Phase[] phases = Array.FindAll(Terms.Phases, phase => !phase.IsExact);
        double largest = formula.Layout.FormulaTerms.Max(term => term.Coefficient);
        double guess = Leader is null
            ? 2 * largest * phases.Sum(phase => phase.Length)
            : Leader.Cutting.Sampled.Length * RotationsPerSegment(Leader.Formula) / RotationsPerSegment(formula);
        return (long)Math.Min(Math.Max(phases.Length, Math.Round(guess)), MostSegments(formula));
    }

    private static double RotationsPerSegment(DrivenFormula formula) =>
        formula.OfEnvelope.Rotations(1) - formula.OfEnvelope.Rotations(0);

    private void Try(Layout layout, Scheme scheme, Pace shape)
    {
        if (scheme.SweepCount * layout.FormulaTermCount * (problem.Segments ?? 1) > 2 * MostGates)
        {
            return;
        }

        var formula = new DrivenFormula(Terms, layout, scheme);
        if (problem.Segments is not null || MostSegments(formula) >= 1)
        {
            Leader = DrivenCandidate.Best(Leader, Solve(formula, shape));
        }
    }

    // A segment's weight grows as x^(K+1), so the sum is least when all segments have the same.
    private Pace? Reshaped(DrivenCandidate uniform)
    {
        Segment[] segments = uniform.Cutting.Sampled;
        int cells = Math.Min(MostCells, segments.Length / FewestSegmentsPerCell);
        if (cells < 2)
        {
            return null;
        }

        double[] densities = new double[cells];
        foreach (
            IGrouping<int, Segment> cell in segments.GroupBy(segment => Pace.CellOf(segment, Terms.Timeline, cells))
        )
        {
            double weight = MeanWeight(uniform, [.. cell]);
            densities[cell.Key] =
                Math.Pow(weight, 1.0 / (uniform.Choice.Order + 1)) / cell.Average(segment => segment.Length);
        }

        double highest = densities.Max();
        return highest > 0 && double.IsFinite(highest)
            ? new Pace([.. densities.Select(density => Math.Max(density / highest, 1 / WidestRatio))])
            : null;
    }
}
