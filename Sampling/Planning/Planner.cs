using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Driven;
using TrotterLcu.Sampling.Planning.Methods;
using TrotterLcu.Sampling.Planning.Searches;
using static System.FormattableString;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Finds the cheapest plan with a proven error. The same input always gives the same plan. What does not depend on the
/// time is kept, so plan a series of times with one planner.
/// </summary>
/// <remarks>Under drives, exp(−iHt) stands for the evolution from 0 to t, ordered in time.</remarks>
public sealed class Planner
{
    internal const string PlainTrotterNote =
        "Plain Trotter is the cheapest proven plan here, so nothing is sampled and there is no shot overhead.";

    // The search takes about a minute at this size, and grows in proportion.
    private const int MostTerms = 1_000_000;

    // A conserved part that holds only to rounding is used if it takes at most this share of ε.
    private const double MostErrorOfSplitting = 0.1;

    // For a plan with no recipe: how many layouts are tried, and how near a bound must be to count as the same.
    private const int MostLayoutsToRecognise = 6;
    private const double SameBound = 1e-3;

    private readonly Workbench workbench;
    private readonly PlanOptions options;
    private readonly List<Choice> choices;
    private readonly Lazy<List<Layout>> layouts;

    // Makes every plan when H has drives. The workbench then holds only H's outline, against which options are checked.
    private readonly DrivenPlanner? driven;

    /// <exception cref="InputException">
    /// An option is out of range, the options exclude each other, or H is too large.
    /// </exception>
    public Planner(PauliSum hamiltonian, PlanOptions options)
        : this(
            new Workbench(hamiltonian?.Outline ?? throw new ArgumentNullException(nameof(hamiltonian)), options),
            options
        ) => driven = hamiltonian.IsDriven ? new DrivenPlanner(hamiltonian, this.options, choices) : null;

    private Planner(Workbench workbench, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        this.workbench = workbench;
        this.options = options.For(workbench.Hamiltonian.Qubits);
        choices = workbench.Placement.Possible(Choice.AllowedBy(this.options, workbench.Hamiltonian));
        int terms = workbench.Hamiltonian.Terms.Length;
        if (terms > MostTerms && choices.Any(choice => choice.Method.Source != Source.Series))
        {
            throw new InputException(
                $"The Hamiltonian has {terms} terms, but the search takes at most {MostTerms}. "
                    + "Use a smaller one, or `Method` ptsc or ncc-lattice, which search nothing."
            );
        }

        layouts = new(() => ForCost(Arrange()));
    }

    public static IReadOnlyList<string> MethodNames { get; } =
    [.. MethodList.All.Select(method => method.Name).Distinct()];

    public static IReadOnlyList<string> FormulaNames => SchemeList.Names;

    internal bool MayNeedNoAncilla => choices.Any(choice => !choice.Circuit.Shape().ControlsDraws);

    /// <param name="time">t in exp(−iHt); it may be zero or negative.</param>
    /// <exception cref="InputException">No plan meets the options within the budgets.</exception>
    public Plan Plan(double time, CancellationToken cancellation = default)
    {
        CheckTime(time);
        return driven?.Plan(time, cancellation) ?? Search(time, cancellation);
    }

    /// <summary>Plans once for the last time, and cuts the circuits into legs that end at each of the times.</summary>
    /// <param name="times">They must lead away from zero in one direction.</param>
    /// <exception cref="InputException">
    /// The times turn back, or no plan meets the options within the budgets.
    /// </exception>
    public TrajectoryPlan PlanTrajectory(IReadOnlyList<double> times, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(times);
        foreach (double time in times)
        {
            CheckTime(time);
        }

        TrajectoryLegs.Check(times);
        if (driven is not null)
        {
            return driven.PlanTrajectory(times, cancellation);
        }

        Plan whole = Search(times[^1], cancellation);
        var legs = new TrajectoryLegs(workbench, options, cancellation);
        return legs.Cut(times, whole.Winner!, whole.Notes);
    }

    /// <summary>
    /// Makes again a plan that a stored file records. One with a recipe is built from that, with no search, and has the
    /// same circuits. Releases up to 0.2.0 stored none. Their plans get the recorded method, formula and segments, with
    /// figures that are proven afresh and may differ from those recorded.
    /// </summary>
    /// <returns>Null when these options could not have given the recorded plan.</returns>
    public Plan? Rebuild(double time, PlanSummary recorded, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(recorded);
        CheckTime(time);
        if (!options.Allows(recorded))
        {
            return null;
        }

        if (driven is not null)
        {
            return driven.Rebuild(time, recorded, cancellation);
        }

        if (recorded.Recipe is not Recipe recipe)
        {
            return PlanLike(recorded, time, cancellation);
        }

        var builder = new PlanBuilder(workbench, options.Budget, cancellation);
        BuiltPlan? built = recipe.Goal() == options.Goal ? builder.Build(recipe, choices, time * workbench.Unit) : null;
        if (built is null || !built.Summary.Matches(recorded))
        {
            return null;
        }

        return new Plan(workbench.Hamiltonian, time, options, built);
    }

    /// <summary>As <see cref="Rebuild"/>, for all the times of a trajectory. Each must have its recipe.</summary>
    internal TrajectoryPlan? RebuildTrajectory(
        IReadOnlyList<double> times,
        IReadOnlyList<PlanSummary> recorded,
        CancellationToken cancellation
    )
    {
        TrajectoryPlan? plan = driven is not null
            ? driven.RebuildTrajectory(times, recorded, cancellation)
            : new TrajectoryLegs(workbench, options, cancellation).Rebuild(times, recorded, choices);
        return plan?.Summaries.Zip(recorded).All(pair => pair.First.Matches(pair.Second)) == true ? plan : null;
    }

    /// <summary>
    /// A plan for a shorter time from the pruned table of a longer one. A search would prune a table of its own, where
    /// it shares those that are whole.
    /// </summary>
    /// <returns>Null when that plan has no pruned table, or it does not serve.</returns>
    internal Plan? PlanFromPrunedTable(Plan longer, double time, CancellationToken cancellation)
    {
        if (longer.Winner is not { Ingredients.Table.IsPruned: true } winner)
        {
            return null;
        }

        var context = new SearchContext(workbench, time * workbench.Unit, longer.Options, cancellation);
        if (context.Solve(winner.Choice, winner.Ingredients) is not Candidate found)
        {
            return null;
        }

        BuiltPlan built = new PlanBuilder(workbench, options.Budget, cancellation).Build(found);
        return new Plan(workbench.Hamiltonian, time, longer.Options, built);
    }

    /// <summary>A planner for other options, which shares this one's layouts, tables and surveys.</summary>
    internal Planner With(PlanOptions other) => driven is null ? new(workbench, other) : new(driven.Hamiltonian, other);

    /// <param name="only">The one layout to try. By default all are compared.</param>
    private Plan Search(double time, CancellationToken cancellation, Layout? only = null)
    {
        var context = new SearchContext(workbench, time * workbench.Unit, options, cancellation);
        List<Layout> usable = only is null ? LayoutsFor(time) : [only];
        var ranking = new Ranking(context, new PlanSearch(context, usable, choices));
        (Candidate leader, BuiltPlan built) = ranking.Leader() ?? throw WhyNoPlan(context.Limits);
        if (built.Summary.Ancillas > options.Ancillas)
        {
            throw new InputException(
                $"The {built.Summary.Circuit.Name()} circuit needs {built.Summary.Ancillas} ancillas, "
                    + $"but `Ancillas` is {options.Ancillas}. Allow more, or choose another `Circuit`."
            );
        }

        return new Plan(workbench.Hamiltonian, time, options, built)
        {
            Winner = leader,
            Others = new(ranking.RunnersUp),
            Notes = Notes(leader, context.Limits, time),
            ReachedBudget = context.Limits.Count > 0,
        };
    }

    private Plan? PlanLike(PlanSummary recorded, double time, CancellationToken cancellation)
    {
        Choice? choice = choices.Find(choice => choice.IsThatOf(recorded));
        if (choice is null)
        {
            return null;
        }

        PlanOptions pinned = options with
        {
            Method = options.UsePaperBounds ? options.Method ?? recorded.Method : recorded.Method,
            Circuit = recorded.Circuit,
            Formula = choice.Scheme.Name,
            Order = recorded.Order,
            Segments = recorded.Segments,
            TrotterTerms = recorded.TrotterTerms,
            Degree = choice.Method.Source == Source.Table ? recorded.Degree : options.Degree,
        };
        // The layout was not recorded. The one whose bound comes out as recorded is taken to be it.
        Planner planner = With(pinned);
        Plan? allowed = null;
        foreach (Layout? layout in planner.LayoutsFor(time).Take(MostLayoutsToRecognise).Prepend(null))
        {
            Plan? plan = planner.TryPlan(time, layout, cancellation);
            if (plan is null || !options.Allows(plan.Summary))
            {
                continue;
            }

            if (Math.Abs(plan.Summary.ErrorBound - recorded.ErrorBound) <= SameBound * recorded.ErrorBound)
            {
                return plan;
            }

            allowed ??= plan;
        }

        return allowed;
    }

    private Plan? TryPlan(double time, Layout? layout, CancellationToken cancellation)
    {
        try
        {
            return Search(time, cancellation, layout);
        }
        catch (InputException)
        {
            // The steps are too long for this layout.
            return null;
        }
    }

    private List<Layout> LayoutsFor(double time)
    {
        if (time == 0)
        {
            return [LayoutSteps.Empty];
        }

        double mostError = MostErrorOfSplitting * options.TargetError;
        return layouts.Value.FindAll(layout => layout.SplittingError(time * workbench.Unit) <= mostError);
    }

    private void CheckTime(double time)
    {
        if (!double.IsFinite(time * workbench.Unit))
        {
            throw new InputException(
                Invariant($"`time` is {time}, but it and its product with the coefficients must be finite numbers.")
            );
        }
    }

    private List<Layout> Arrange()
    {
        bool asGiven = options.KeepTermOrder || (options.UsePaperBounds && !options.PaperTakesConservedPart);
        if (asGiven)
        {
            return [Layering.AsGiven(workbench.Scaled)];
        }

        List<Layout> arranged = workbench.Arranged(options.WorkBudget);
        if (options.Connectivity is not null)
        {
            // A Pauli network joins any two qubits.
            return Placement.WithColouredLayers(arranged);
        }

        return options.CostModel.UsesNetworks ? Arrangements.WithNetworks(arranged, workbench.Scaled.Qubits) : arranged;
    }

    private List<Layout> ForCost(List<Layout> arranged) =>
        options.CostModel.MostAncillas is int ancillas ? PhasedPrices.Arrange(arranged, ancillas) : arranged;

    private List<string> Notes(Candidate leader, List<string> limits, double time)
    {
        List<string> notes = [];
        if (!leader.Method.WeightsVary)
        {
            notes.AddRange(limits.Distinct());
        }
        else if (limits.Count > 0)
        {
            notes.Add(
                "The table of commutators exceeds the budget, so they are sampled (method cluster). "
                    + "A larger `WorkBudget` may give a shallower plan."
            );
        }

        if (leader.Choice.Method == MethodList.Trotter && !options.NamesMethod && time != 0)
        {
            notes.Add(PlainTrotterNote);
        }

        if (options.UsePaperBounds)
        {
            notes.Add(
                "The paper's closed forms set the segments and the bound. "
                    + "Shots carry the sampler's true μ, which is shown and is below the paper's."
            );
        }

        if (options.UsePaperBounds && options.Method == MethodList.Ncc.Name)
        {
            notes.Add(
                $"The paper's forms for ncc are those of {leader.Choice.Method.Name}, so that is what is planned."
            );
        }

        return notes;
    }

    private InputException WhyNoPlan(List<string> limits)
    {
        if (limits.Count > 0)
        {
            return new BudgetExceededException(
                $"{string.Join(' ', limits.Distinct())} Choose a lower `Order` or `Degree`, "
                    + "or `Method` cluster or ptsc with a sampled circuit, which need no table."
            );
        }

        if (options.Segments is long segments)
        {
            return new InputException(
                $"With `Segments` {segments} a step is too long: μ or the error bound overflows, "
                    + "a coherent round's one-norm exceeds 2, "
                    + "the clusters do not die away, or the paper's closed forms do not hold. Use more segments."
            );
        }

        return new InputException(
            Invariant($"No plan of up to {SegmentSearch.MostSegments:0e0} segments can be proven to reach ")
                + Invariant($"`TargetError` {options.TargetError} in double precision. ")
                + "Use a larger `TargetError` or `MaxLcuOneNorm`, a shorter `time`, or another method."
        );
    }
}
