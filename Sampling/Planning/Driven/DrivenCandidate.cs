using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Driven;

/// <summary>A method for H(t) on given segments, with its proven bound, before its gates are listed.</summary>
internal sealed record DrivenCandidate
{
    private DrivenCandidate(Choice choice, DrivenFormula formula, Cutting cutting, Goal goal, MethodFigures figures)
    {
        Choice = choice;
        Formula = formula;
        Cutting = cutting;
        Goal = goal;
        Figures = figures.WithError(formula.Terms.Error);
        double sampled = goal.Cost.Price(figures.ExtraRotations, figures.ExtraCnots);
        Price = formula.Price(cutting.Segments, goal.Cost) + sampled;
    }

    public Choice Choice { get; }

    public DrivenFormula Formula { get; }

    public Cutting Cutting { get; }

    public Goal Goal { get; }

    public MethodFigures Figures { get; }

    /// <summary>An estimate for one shot.</summary>
    public double Price { get; }

    /// <summary>Null unless clusters are drawn.</summary>
    public DrivenSampler? Sampler { get; private init; }

    public ClusterRates? Rates { get; private init; }

    /// <summary>What proves the bound of plain Trotter.</summary>
    public DrivenTable? Table { get; private init; }

    public bool IsUsable => Figures.IsUsable;

    /// <summary>The logarithm of the factor by which ε exceeds its cap, and then that of the cost.</summary>
    public (double Excess, double LogCost) Rank =>
        (
            Math.Max(0, Math.Log(Figures.ErrorBound / Goal.Error)),
            Goal.LogCost(Price, Figures.LogLcuOneNorm) + (Rates is null ? 0 : Candidate.PriceOfEstimate)
        );

    /// <summary>For terms whose phases are all exact.</summary>
    public static DrivenCandidate Exact(Choice choice, DrivenFormula formula, Cutting cutting, Goal goal) =>
        new(choice, formula, cutting, goal, new MethodFigures(0, 0, 0, Degree: 0));

    public static DrivenCandidate Plain(
        Choice choice,
        DrivenFormula formula,
        Cutting cutting,
        Goal goal,
        DrivenTable table
    )
    {
        var figures = new MethodFigures(0, table.Error(cutting.Segments), 0, table.Degree);
        return new DrivenCandidate(choice, formula, cutting, goal, figures) { Table = table };
    }

    /// <param name="tail">Of the cutting's sampled segments.</param>
    public static DrivenCandidate Sampled(
        Choice choice,
        DrivenSampler sampler,
        Cutting cutting,
        Goal goal,
        ClusterTail tail,
        ClusterRates rates
    )
    {
        bool controlled = choice.Circuit.Shape().ControlsDraws;
        int segments = cutting.Sampled.Length;
        MethodFigures figures = FixedClusterDyson
            .Figures(rates, sampler.Formula.OfEnvelope, controlled, segments)
            .WithError(segments * tail.Bound(rates.Cutoff, 1));
        return new DrivenCandidate(choice, sampler.Formula, cutting, goal, figures)
        {
            Sampler = sampler,
            Rates = rates,
        };
    }

    public static DrivenCandidate? Best(params IEnumerable<DrivenCandidate?> candidates) =>
        candidates.OfType<DrivenCandidate>().Where(candidate => candidate.IsUsable).MinBy(candidate => candidate.Rank);

    public bool Beats(DrivenCandidate? other) => IsUsable && (other is null || Rank.CompareTo(other.Rank) < 0);

    /// <param name="isFolded">See <see cref="DriveRecipe"/>.</param>
    public BuiltPlan Build(bool isFolded, CancellationToken cancellation)
    {
        DrivenTerms terms = Formula.Terms;
        Func<Segment, TrotterSchedule, ICompensation?> compensate = Compensator();
        List<Stretch> stretches = [];
        foreach (Segment segment in Cutting.Segments)
        {
            cancellation.ThrowIfCancellationRequested();
            TrotterSchedule gates = Formula.Schedule(segment, hasDraws: Rates is not null);
            ICompensation? compensation = compensate(segment, gates);
            stretches.Add(
                new Stretch(stretches.Count == 0 ? gates with { Once = terms.Conserved() } : gates, compensation)
            );
        }

        var circuits = new CircuitFamily(terms.Timeline.Qubits, Choice.Circuit, stretches)
        {
            Cost = Goal.Cost,
            Terms = terms.Envelope.Terms,
        };
        Recipe recipe = Recipe.Of(Choice, Formula.Layout, stretches.Count, Goal) with
        {
            Table = Table is null ? null : new TableRecipe(Table.Degree),
            Clusters = Rates,
            Drive = new DriveRecipe(Cutting.Pace, isFolded),
        };
        PlanSummary summary = PlanBuilder.Summary(Choice, Goal, Figures, stretches.Count, circuits) with
        {
            OverheadIsEstimated = Rates is not null,
            Recipe = recipe,
        };
        return new BuiltPlan(circuits, summary);
    }

    private Func<Segment, TrotterSchedule, ICompensation?> Compensator()
    {
        if (Sampler is null || Rates is null)
        {
            return (_, _) => null;
        }

        var generator = new DrivenGenerator(Sampler, Cutting.Sampled, SampledGenerator.QuickSurvey);
        var events = new ClusterEvents(generator, generator.StepLength, Rates);
        var remainder = new DrivenRemainder(Formula.Terms);
        bool controlled = Choice.Circuit.Shape().ControlsDraws;
        return (segment, gates) =>
            segment.Phase.IsExact
                ? null
                : new ClusterDraws(events, Rates, controlled, space => remainder.Of(segment, gates, space))
                {
                    Segment = generator.In(segment),
                };
    }
}
