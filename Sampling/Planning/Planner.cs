using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning;

/// <summary>Finds the cheapest plan with a proven error. The same input always gives the same plan.</summary>
public sealed class Planner
{
    private readonly int qubits;
    private readonly PauliSum hamiltonian;
    private readonly double unit;
    private readonly PlanOptions options;
    private readonly List<Choice> choices;
    private readonly Lazy<(List<Layout> Layouts, string[] Notes)> arranged;

    /// <exception cref="InputException">An option is out of range, or the options exclude each other.</exception>
    public Planner(PauliSum hamiltonian, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(options);
        qubits = hamiltonian.Qubits;
        this.options = options;
        this.hamiltonian = hamiltonian;
        choices = Choice.AllowedBy(options, hamiltonian);
        (PauliSum scaled, unit) = hamiltonian.Normalized();
        arranged = new(() => Arrange(scaled));
    }

    public static IReadOnlyList<string> MethodNames { get; } =
    [.. MethodList.All.Select(method => method.Name).Distinct()];

    internal bool MayNeedNoAncilla => choices.Any(choice => !choice.Circuit.Shape().ControlsDraws);

    /// <param name="time">t in exp(−iHt); it may be zero or negative.</param>
    /// <exception cref="InputException">No plan meets the options within the budgets.</exception>
    public Plan Plan(double time, CancellationToken cancellation = default)
    {
        if (!double.IsFinite(time * unit))
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"--time is {time}, but it and its product with the coefficients must be finite numbers."
                )
            );
        }

        (List<Layout> layouts, string[] layoutNotes) = time == 0 ? ([new Layout([], [])], []) : arranged.Value;
        var search = new PlanSearch(layouts, qubits, time * unit, options, cancellation);
        Ranking ranking = search.Run(choices);
        List<string> notes = [.. layoutNotes, .. search.Limits.Distinct()];
        if (ranking.Leader?.Choice.Method.Name == "trotter" && options.Method != "trotter" && time != 0)
        {
            notes.Add(
                "Plain Trotter is the cheapest proven plan here, so nothing is sampled and there is no shot overhead."
            );
        }

        if (options.UsePaperBounds && ranking.Leader is Candidate leader)
        {
            notes.Add(
                "The paper's closed forms set the segments and the bound. Shots carry the sampler's true μ, which is shown and is below the paper's."
            );
            notes.AddRange(
                options.Method == "ncc"
                    ?
                    [
                        $"The paper's forms for ncc are those of {leader.Choice.Method.Name}, so that is what is planned.",
                    ]
                    : []
            );
        }

        return ranking.ToPlan(hamiltonian, time, options, notes, search.Limits.Count > 0)
            ?? throw (
                search.Limits.Count > 0
                    ? new BudgetExceededException(WhyNoPlan(search.Limits))
                    : new InputException(WhyNoPlan(search.Limits))
            );
    }

    /// <summary>
    /// Makes again the plan that this release or an earlier one made under these options, so that a stored run can go on.
    /// </summary>
    /// <returns>The plan whose figures are those recorded, or null when these options never gave one.</returns>
    public Plan? Rebuild(double time, PlanSummary recorded, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(recorded);
        Plan plan = Plan(time, cancellation);
        return plan.Summary.Matches(recorded) ? plan : null;
    }

    private string WhyNoPlan(List<string> limits) =>
        limits.Count > 0
            ? $"{string.Join(' ', limits.Distinct())} Choose a lower --order or --degree, or --method ptsc with a sampled circuit, which lists nothing."
        : options.Segments is long segments
            ? $"With --segments {segments} a step is too long: μ or the error bound overflows, or a coherent round's one-norm passes 2, or the paper's closed forms do not hold. Use more segments."
        : string.Create(
            CultureInfo.InvariantCulture,
            $"No plan of up to {SegmentSearch.MostSegments:0e0} segments can be proven to reach --epsilon {options.TargetError} in double precision. Use a larger --epsilon or --mu, a shorter --time, or another method."
        );

    private (List<Layout> Layouts, string[] Notes) Arrange(PauliSum hamiltonian)
    {
        if (options.KeepTermOrder || options.UsePaperBounds || choices.All(choice => choice.Method.NeedsChain))
        {
            return ([Layering.AsGiven(hamiltonian)], []);
        }

        return Layering.CanArrange(hamiltonian, options.WorkBudget)
            ? (Layering.Candidates(hamiltonian), [])
            : (
                [Layering.AsGiven(hamiltonian)],
                [
                    "The terms keep their given order: arranging them in layers passes the work budget (raise --work-budget).",
                ]
            );
    }
}
