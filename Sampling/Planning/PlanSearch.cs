using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning;

/// <summary>The search for one time: for each order a layout, then rising degrees while they can still pay.</summary>
internal sealed class PlanSearch(
    IReadOnlyList<Layout> layouts,
    int qubits,
    double time,
    PlanOptions options,
    CancellationToken cancellation
)
{
    // A gain in cost, relative, that is not worth a larger table.
    private const double Negligible = 0.002;

    private readonly Goal goal = new(
        options.TargetError,
        Math.Log(options.MaxLcuOneNorm ?? (options.MinimizeTotal ? double.PositiveInfinity : 2)),
        options.MinimizeTotal
    );
    private readonly Ranking ranking = new(qubits);
    private GeneratorBudget budget = new(options.MemoryBudget * (1 << 20), options.WorkBudget * 1e9);

    /// <summary>The budgets that were reached, each as a sentence.</summary>
    public List<string> Limits { get; } = [];

    public Ranking Run(List<Choice> choices)
    {
        // The generator's second order goes first: it usually wins, and its cost then rules other orders out early.
        bool higherMayPay = true;
        foreach (
            IGrouping<int, Choice> order in choices
                .Where(c => c.Method.FromTable is not null)
                .GroupBy(c => c.Order)
                .OrderBy(g => (g.Key != 2, g.Key))
        )
        {
            if (order.Key < 2 || higherMayPay)
            {
                bool built = Fits(order.Key) && CouldWin(order.Key) && SearchDegrees([.. order]);
                higherMayPay &=
                    order.Key < 2 || (built && (order.Key == 2 || ranking.Leader?.Choice.Order == order.Key));
            }
        }

        bool generatorSufficed = ranking.Leader is not null && Limits.Count == 0;
        foreach (
            IGrouping<MethodList.Entry, Choice> orders in choices
                .GroupBy(c => c.Method)
                .Where(g => g.Key.FromSetting is not null && !(g.Key.IsFallback && generatorSufficed))
        )
        {
            SearchOrders(orders);
        }

        return ranking;
    }

    private static int SecondOrderGates(Layout layout) =>
        layout.Layers.Length < 2
            ? 0
            : (2 * layout.Layers.Sum(layer => layer.Length)) - layout.Layers[0].Length - layout.Layers[^1].Length;

    // Once one order's tables pass the budget, those of the higher orders would too.
    private void SearchOrders(IEnumerable<Choice> choices)
    {
        try
        {
            foreach (Choice choice in choices.Where(choice => Fits(choice.Order)))
            {
                // Without commutators to go by, the layout with the fewest gates is best.
                var setting = new Setting(
                    layouts.MinBy(SecondOrderGates)!,
                    choice.Order,
                    goal,
                    budget with
                    {
                        Spent = 0,
                    },
                    options.KeepTermOrder,
                    options.TrotterTerms,
                    cancellation
                );
                bool couldWin =
                    choice.Method.AtBest is null
                    || Solve(choice, choice.Method.AtBest(setting), 1)?.Beats(ranking.Leader) == true;
                if (
                    couldWin
                    && Cheapest(
                        choice
                            .Method.FromSetting!(setting)
                            .Select(method => Solve(choice, method, 1))
                            .OfType<Candidate>()
                    )
                        is Candidate candidate
                )
                {
                    ranking.Add(candidate);
                }
            }
        }
        catch (BudgetExceededException excess)
        {
            Limits.Add(excess.Message);
        }
    }

    private bool Fits(int order)
    {
        const int BytesPerGate = 160;
        double gates = Suzuki.GatesPerTerm(order) * layouts[0].Layers.Sum(layer => layer.Length);
        string? excess = order <= 2 ? null : budget.MemoryExcess(gates * BytesPerGate);
        if (excess is not null)
        {
            Limits.Add($"The formula of order {order} passes {excess}.");
        }

        return excess is null;
    }

    private bool CouldWin(int order) =>
        ranking.Leader is not { MeetsGoal: true } leader
        || goal.LogCost(new ProductFormula(layouts[0], order).Rotations(options.Segments ?? 1), 0) <= leader.LogCost;

    // Returns false when not even the first table fits the budget.
    private bool SearchDegrees(Choice[] choices)
    {
        budget = budget with { Spent = 0 };
        GeneratorTable? table = BestLayout(choices);
        if (table is null)
        {
            return false;
        }

        var best = new Dictionary<Choice, Candidate>();
        for (int stalls = 0; table is not null; )
        {
            Candidate[] ideals = Ideals(choices, table);
            bool improved = false;
            foreach (Candidate ideal in options.Degree is null || options.Degree == table.Degree ? ideals : [])
            {
                Candidate? actual = Solve(
                    ideal.Choice,
                    ideal.Choice.Method.FromTable!(table, goal),
                    ideal.Step.Segments
                );
                if (actual is not null && actual.Refines(best.GetValueOrDefault(ideal.Choice)))
                {
                    improved |= actual.Refines(best.GetValueOrDefault(ideal.Choice), Negligible);
                    best[ideal.Choice] = actual;
                }
            }

            // The next table is pruned for the most promising method that is still short of its ideal.
            // The dearer the tables have been, the more it must stand to gain.
            double margin = Negligible + (0.1 * budget.Spent / budget.Work);
            Candidate? aim = Cheapest(
                ideals.Where(ideal =>
                    ideal.Refines(best.GetValueOrDefault(ideal.Choice), margin)
                    && ideal.Beats(ranking.Leader)
                    && best.Values.All(rival => rival.Choice == ideal.Choice || ideal.Beats(rival))
                )
            );
            stalls = improved ? 0 : stalls + 1;
            int next = options.Degree
                ?? Math.Min(Choice.HighestDegree, table.Degree + (table.Degree < table.Formula.Order + 6 ? 2 : 4));
            if (aim is null || next == table.Degree || stalls == 2)
            {
                break;
            }

            var pruning = new Pruning(
                Math.Abs(aim.Step.Length),
                aim.Choice.Method.PruningShare * goal.Error / aim.Step.Segments
            );
            table = Build(
                table.Formula,
                next,
                pruning,
                options.Degree is null ? $" Degree {table.Degree} is the highest used." : ""
            );
        }

        foreach (Choice choice in choices.Where(best.ContainsKey))
        {
            ranking.Add(best[choice]);
        }

        return true;
    }

    // Compares layouts by their leading commutators, for as long as a tenth of the budget lasts.
    private GeneratorTable? BestLayout(Choice[] choices)
    {
        (GeneratorTable? Table, Candidate? Ideal) best = default;
        foreach (Layout layout in layouts)
        {
            if (
                Build(new ProductFormula(layout, choices[0].Order), choices[0].Order, default, "")
                is not GeneratorTable table
            )
            {
                break;
            }

            Candidate? ideal = Cheapest(Ideals(choices, table));
            if (best.Table is null || ideal?.Beats(best.Ideal) == true)
            {
                best = (table, ideal);
            }

            // No layout makes up a factor of e^0.7 ≈ 2.
            bool hopeless = ranking.Leader is { MeetsGoal: true } leader && best.Ideal?.LogCost > leader.LogCost + 0.7;
            if (hopeless || budget.Spent + table.Work > budget.Work / 10)
            {
                break;
            }
        }

        return best.Table;
    }

    private GeneratorTable? Build(ProductFormula formula, int degree, Pruning pruning, string consequence)
    {
        GeneratorTable? table = GeneratorBuilder.Build(
            formula,
            degree,
            pruning,
            budget,
            out string? excess,
            cancellation
        );
        if (table is null)
        {
            Limits.Add($"The generator of order {formula.Order} and degree {degree} passes {excess}.{consequence}");
        }

        budget = budget with { Spent = budget.Spent + (table?.Work ?? 0) };
        return table;
    }

    private Candidate[] Ideals(Choice[] choices, GeneratorTable table) =>
        [
            .. choices
                .Select(choice => Solve(choice, choice.Method.FromTable!(table.Idealized(), goal), 1))
                .OfType<Candidate>(),
        ];

    private static Candidate? Cheapest(IEnumerable<Candidate> candidates) =>
        candidates.MinBy(candidate => (candidate.Excess, candidate.LogCost));

    private Candidate? Solve(Choice choice, IMethod method, long hint)
    {
        Candidate At(long segments)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Candidate(choice, method, new Step(time, segments), goal);
        }

        return options.Segments is long forced
            ? (At(forced) is { IsUsable: true } candidate ? candidate : null)
            : SegmentSearch.Cheapest(At, hint);
    }
}
