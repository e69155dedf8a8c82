using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;
using static System.FormattableString;

namespace TrotterLcu.Sampling.Planning.Driven;

/// <summary>One stretch of H(t) to be planned: a whole run, or a leg of a trajectory.</summary>
internal sealed class DrivenProblem(Timeline timeline, PlanOptions options, CancellationToken cancellation)
{
    // One table's share of the work budget: when plain Trotter is asked for, and when it is only a rival to clusters.
    private const double ShareOfTable = 0.1;
    private const double ShareOfRivalTable = 0.002;

    public DrivenTerms Terms { get; } = new(timeline, takesConservedPart: !options.KeepTermOrder);

    public PlanOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public Goal Goal { get; init; } = options.Goal;

    /// <summary>The number of segments, if it is forced.</summary>
    public long? Segments { get; set; } = options.Segments;

    /// <summary>The size of the survey that a plan's figures come from.</summary>
    public int FullSurvey { get; init; } = SampledGenerator.FullSurvey;

    /// <summary>The budgets that the last search reached, in words.</summary>
    public List<string> Limits { get; private set; } = [];

    /// <summary>The layouts to choose among, the likeliest first.</summary>
    public List<Layout> Layouts
    {
        get => field ??= Arrange();
        set;
    }

    /// <summary>The layout that some steps make of these terms. Null when they make none that holds for H(t).</summary>
    public Layout? LayoutOf(string steps)
    {
        try
        {
            Layout layout = LayoutSteps.Follow(Terms.Unarranged, steps);
            bool keepsAllTerms = layout.FormulaTermCount == Terms.Unarranged.FormulaTermCount;
            return keepsAllTerms && layout.Network is null && (steps.Length > 0 || Terms.IsExact) ? layout : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <param name="choices">Of plain Trotter and of clusters; at least one.</param>
    /// <exception cref="InputException">No plan meets the goal.</exception>
    public DrivenCandidate Search(List<Choice> choices)
    {
        InputException.ThrowUnless(
            Segments is not null || Terms.Error <= Goal.Error / 2,
            $"Fitting the schedules may add {Terms.Error:G2} to the error. Use a `TargetError` of twice that or more."
        );
        if (Terms.IsExact)
        {
            Cutting sweeps = Segments is long forced ? Cutting.Evenly(forced, Terms) : Cutting.At(Pace.Uniform, Terms);
            var formula = new DrivenFormula(Terms, Terms.Unarranged, choices[0].Scheme);
            return DrivenCandidate.Exact(choices[0], formula, sweeps, Goal);
        }

        DrivenCandidate? best = new DrivenClusterSearch(
            this,
            choices.FindAll(choice => choice.Method.UsesClusters)
        ).Run(null);
        GeneratorBudget budget = options.Budget;
        double share = best is null ? ShareOfTable : ShareOfRivalTable;
        var plain = new DrivenTrotterSearch(
            this,
            choices.FindAll(choice => choice.Method == MethodList.Trotter),
            budget with
            {
                Spent = (1 - share) * budget.Work,
            }
        );
        best = plain.Run(best);
        Limits = best?.Rates is null ? plain.Limits : [];
        return best ?? throw WhyNoPlan();
    }

    /// <summary>A recipe's candidate, with its bound proven afresh. Null when the recipe does not fit.</summary>
    public DrivenCandidate? Rebuild(Recipe recipe, List<Choice> choices)
    {
        if (
            recipe.Drive is null
            || recipe.Goal() is not Goal goal
            || choices.Find(choice => choice.IsThatOf(recipe)) is not Choice choice
            || LayoutOf(recipe.Layout) is not Layout layout
            || layout.Checksum() != recipe.LayoutChecksum
            || CuttingOf(recipe) is not Cutting cutting
        )
        {
            return null;
        }

        var formula = new DrivenFormula(Terms, layout, choice.Scheme);
        if (Terms.IsExact)
        {
            return DrivenCandidate.Exact(choice, formula, cutting, goal);
        }

        if (!recipe.IsComplete(choice.Method))
        {
            return null;
        }

        if (choice.Method.UsesClusters)
        {
            var generator = new DrivenGenerator(new DrivenSampler(formula, []), cutting.Sampled, FullSurvey);
            return DrivenCandidate.Sampled(choice, generator, cutting, goal, recipe.Clusters!);
        }

        DrivenTable table = DrivenTable.Build(
            formula,
            recipe.Table!.Degree,
            GeneratorBudget.None,
            out _,
            cancellation
        )!;
        return DrivenCandidate.Plain(choice, formula, cutting, goal, table);
    }

    private Cutting? CuttingOf(Recipe recipe)
    {
        if (recipe.Drive!.Pace is Pace pace)
        {
            return pace.IsValidFor(Terms) ? Cutting.At(pace, Terms) : null;
        }

        return Pace.CanCutEvenly(Terms, recipe.Segments) ? Cutting.Evenly(recipe.Segments, Terms) : null;
    }

    private List<Layout> Arrange()
    {
        List<Layout> layouts = options.KeepTermOrder
            ? [Terms.Unarranged.Then(LayoutSteps.Runs)]
            : Arrangements.OfLayers(Terms.Unarranged, timeline.Qubits, options.WorkBudget);
        return Goal.Cost.MostAncillas is int ancillas ? PhasedPrices.Arrange(layouts, ancillas) : layouts;
    }

    private InputException WhyNoPlan()
    {
        if (Limits.Count > 0)
        {
            return new BudgetExceededException(
                $"{string.Join(' ', Limits.Distinct())} Choose a lower `Order` or `Degree`, or `Method` cluster."
            );
        }

        if (Segments is long segments)
        {
            return new InputException(
                Invariant($"With `Segments` {segments} a step is too long for the clusters to die away, ")
                    + "or the gates are too many to list. Use another number, or leave it to the planner."
            );
        }

        return new InputException(
            "Under drives each segment has gates of its own, and no plan with few enough of them to list can be proven "
                + Invariant($"to reach `TargetError` {Goal.Error:G3}. ")
                + "Use a larger `TargetError` or `MaxLcuOneNorm`, a shorter `time`, or another method."
        );
    }
}
