using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;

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
    public DrivenGenerator? Generator { get; private init; }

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

    /// <param name="generator">Of the cutting's sampled segments.</param>
    public static DrivenCandidate Sampled(
        Choice choice,
        DrivenGenerator generator,
        Cutting cutting,
        Goal goal,
        ClusterRates rates
    )
    {
        bool controlled = choice.Circuit.Shape().ControlsDraws;
        DrivenFormula formula = generator.Sampler.Formula;
        int segments = cutting.Sampled.Length;
        MethodFigures figures = ClusterDyson
            .Figures(rates, formula.OfEnvelope, controlled, segments)
            .WithError(segments * generator.Tail.Bound(rates.Cutoff, DrivenGenerator.StepLength));
        return new DrivenCandidate(choice, formula, cutting, goal, figures) { Generator = generator, Rates = rates };
    }

    public static DrivenCandidate? Best(params IEnumerable<DrivenCandidate?> candidates) =>
        candidates.OfType<DrivenCandidate>().Where(candidate => candidate.IsUsable).MinBy(candidate => candidate.Rank);

    public bool Beats(DrivenCandidate? other) => IsUsable && (other is null || Rank.CompareTo(other.Rank) < 0);

    /// <param name="isFolded">See <see cref="DriveRecipe"/>.</param>
    public BuiltPlan Build(bool isFolded, CancellationToken cancellation)
    {
        DrivenTerms terms = Formula.Terms;
        Queue<ICompensation> draws = new(Compensations());
        List<Stretch> stretches = [];
        foreach (Segment segment in Cutting.Segments)
        {
            cancellation.ThrowIfCancellationRequested();
            TrotterSchedule gates = Formula.Schedule(segment, hasDraws: Rates is not null);
            ICompensation? compensation = Rates is null || segment.Phase.IsExact ? null : draws.Dequeue();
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

    // One for each sampled segment.
    private IEnumerable<ICompensation> Compensations()
    {
        if (Generator is null || Rates is null)
        {
            return [];
        }

        var events = new ClusterEvents(Generator, DrivenGenerator.StepLength, Rates);
        bool controlled = Choice.Circuit.Shape().ControlsDraws;

        // The segments follow each other on one state, and share its operators and vectors.
        ConditionalWeakTable<IStateSpace, ExactRemainder> remainders = [];
        Action<Complex[]> RemainderOf(Segment segment, IStateSpace space) =>
            remainders
                .GetValue(space, _ => new ExactRemainder(Formula.Layout.FormulaTerms, Formula.Terms.Parts, space))
                .Of(Formula.Gates(segment), segment.Start, segment.End);

        ClusterDraws After(Segment segment, int index) =>
            new(events, Rates, controlled, space => RemainderOf(segment, space)) { Segment = Generator.In(index) };

        return Cutting.Sampled.Select(After);
    }
}
