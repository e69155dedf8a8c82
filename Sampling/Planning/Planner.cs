using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;
using TrotterLcu.Sampling.Planning.Searches;
using static System.FormattableString;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Finds the cheapest plan with a proven error. The same input always gives the same plan. What does not depend on the
/// time is kept, so plan a series of times with one planner.
/// </summary>
public sealed class Planner
{
    // The search takes about a minute at this size, and grows in proportion.
    private const int MostTerms = 1_000_000;

    // A conserved part that holds only to rounding is used if it takes at most this share of ε.
    private const double MostErrorOfSplitting = 0.1;

    private readonly PauliSum hamiltonian;
    private readonly PlanOptions options;
    private readonly List<Choice> choices;
    private readonly GeneratorCache cache = new();

    // The search works on H divided by this unit, and on the time multiplied by it.
    private readonly PauliSum scaled;
    private readonly double unit;
    private readonly Lazy<List<Layout>> layouts;

    /// <exception cref="InputException">
    /// An option is out of range, the options exclude each other, or H is too large.
    /// </exception>
    public Planner(PauliSum hamiltonian, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(options);
        this.hamiltonian = hamiltonian;
        this.options = options;
        choices = Choice.AllowedBy(options, hamiltonian);
        if (hamiltonian.Terms.Length > MostTerms && choices.Any(choice => choice.Method is not DirectMethod))
        {
            throw new InputException(
                $"The Hamiltonian has {hamiltonian.Terms.Length} terms, but the search takes at most {MostTerms}. "
                    + "Use a smaller one, or `Method` ptsc or ncc-lattice, which search nothing."
            );
        }

        (scaled, unit) = hamiltonian.Normalized();
        layouts = new(Arrange);
    }

    public static IReadOnlyList<string> MethodNames { get; } =
    [.. MethodList.All.Select(method => method.Name).Distinct()];

    public static IReadOnlyList<string> FormulaNames => SchemeList.Names;

    internal bool MayNeedNoAncilla => choices.Any(choice => !choice.Circuit.Shape().ControlsDraws);

    /// <param name="time">t in exp(−iHt); it may be zero or negative.</param>
    /// <exception cref="InputException">No plan meets the options within the budgets.</exception>
    public Plan Plan(double time, CancellationToken cancellation = default) => ToPlan(Search(time, cancellation), time);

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
        SearchContext search = Search(times[^1], cancellation);
        Plan whole = ToPlan(search, times[^1]);
        var legs = new TrajectoryLegs(
            hamiltonian,
            search.Ranking.Leader!,
            forcesSegments: options.Segments is not null,
            cancellation
        );
        (PlanSummary[] summaries, CircuitFamily[] circuits) = legs.Cut([.. times.Select(time => time * unit)]);
        return new TrajectoryPlan([.. times], summaries, circuits, whole.Notes);
    }

    /// <summary>
    /// Makes again the plan that this release or an earlier one made under these options, so that a stored
    /// run can go on.
    /// </summary>
    /// <returns>The plan whose figures are those recorded, or null when these options never gave one.</returns>
    public Plan? Rebuild(double time, PlanSummary recorded, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(recorded);

        // A run that the first release began keeps that release's plans, however often it is stored again.
        Func<double, CancellationToken, SearchContext>[] searches = [Search, SearchAsFirstRelease];
        if (recorded.Formula is null)
        {
            Array.Reverse(searches);
        }

        foreach (SearchContext search in searches.Select(run => run(time, cancellation)))
        {
            if (search.Ranking.Summaries.FirstOrDefault()?.Matches(recorded) == true)
            {
                return ToPlan(search, time);
            }
        }

        return null;
    }

    private SearchContext Search(double time, CancellationToken cancellation)
    {
        CheckTime(time);
        var context = new SearchContext(hamiltonian, time * unit, options, cancellation);
        bool IsAccurate(Layout layout) =>
            layout.SplittingError(time * unit) <= MostErrorOfSplitting * options.TargetError;
        List<Layout> usable = time == 0 ? [new Layout([], [])] : layouts.Value.FindAll(IsAccurate);
        new PlanSearch(context, cache, usable, choices).Run();
        return context;
    }

    private SearchContext SearchAsFirstRelease(double time, CancellationToken cancellation)
    {
        CheckTime(time);
        var context = new SearchContext(hamiltonian, time * unit, options, cancellation) { IsFirstRelease = true };
        List<Choice> known = choices.FindAll(choice => FirstReleaseSearch.Knows(choice, options));
        List<Layout> compared = time == 0 ? [new Layout([], [])] : FirstReleaseSearch.Layouts(scaled, options, known);
        new FirstReleaseSearch(context, compared).Run(known);
        return context;
    }

    private void CheckTime(double time)
    {
        if (!double.IsFinite(time * unit))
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
            return [Layering.AsGiven(scaled)];
        }

        List<Layout> arranged = Arrangements.Of(scaled, options.WorkBudget);
        return options.Cost == GateCost.Cnots ? Arrangements.WithNetworks(arranged, scaled.Qubits) : arranged;
    }

    private Plan ToPlan(SearchContext search, double time)
    {
        if (search.Ranking is not { Leader: Candidate leader, LeadingCircuits: CircuitFamily circuits })
        {
            throw WhyNoPlan(search.Limits);
        }

        PlanSummary[] ranked = [.. search.Ranking.Summaries];
        return new Plan(
            hamiltonian,
            time,
            options,
            ranked[0],
            circuits,
            ranked[1..],
            Notes(leader, search.Limits, time),
            search.Limits.Count > 0
        );
    }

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
            notes.Add(
                "Plain Trotter is the cheapest proven plan here, so nothing is sampled and there is no shot overhead."
            );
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
