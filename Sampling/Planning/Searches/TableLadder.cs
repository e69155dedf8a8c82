using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// One formula's tables at rising degrees. A higher degree lowers the error bound and so allows longer steps, but its
/// table is several times as expensive. So each table also gives each method's <em>ideal</em>: its cost if nothing had
/// been cut off. The ladder is worth climbing only while an ideal is better than what has been found.
/// </summary>
internal sealed class TableLadder
{
    /// <summary>A relative gain in cost that is not worth a larger table.</summary>
    public const double Negligible = 0.002;

    private const int MostRungsWithoutGain = 2;

    // Until two rungs show how the work grows, it is taken to grow by this factor.
    private const double UsualGrowth = 6;

    private readonly SearchContext context;
    private readonly Choice[] choices;
    private readonly Dictionary<Choice, Candidate> best = [];
    private int rungsWithoutGain;
    private double growth = UsualGrowth;

    /// <param name="choices">Table methods, all on the table's formula.</param>
    public TableLadder(SearchContext context, Choice[] choices, GeneratorTable first)
    {
        this.context = context;
        this.choices = choices;
        Table = first;
        Ideals = FindIdeals();
    }

    public GeneratorTable Table { get; private set; }

    /// <summary>They prove nothing, and never become plans.</summary>
    public Candidate[] Ideals { get; private set; }

    /// <summary>For each method, the best real candidate so far.</summary>
    public IEnumerable<Candidate> Results => choices.Where(best.ContainsKey).Select(choice => best[choice]);

    /// <summary>
    /// Rungs are two degrees apart until the table is this far past the formula's order, and four from there on.
    /// </summary>
    public int SpanOfShortRungs { get; set; } = 6;

    /// <summary>A rung that is expected to take more work than this rises by one degree only.</summary>
    public double MostWorkOfFullRung { get; set; } = double.PositiveInfinity;

    public int NextDegree
    {
        get
        {
            int rise = Table.Degree < Table.Formula.Order + SpanOfShortRungs ? 2 : 4;
            if (WorkAfter(rise) > MostWorkOfFullRung)
            {
                rise = 1;
            }

            return context.Options.Degree ?? Math.Min(Choice.HighestDegree, Table.Degree + rise);
        }
    }

    public double ExpectedWork => WorkAfter(NextDegree - Table.Degree);

    public bool HasEnded => NextDegree == Table.Degree || rungsWithoutGain == MostRungsWithoutGain;

    /// <summary>What a note about a budget should add.</summary>
    public string WhenStopped => context.Options.Degree is null ? $"Degree {Table.Degree} is the highest used." : "";

    /// <summary>Finds each method's real cost with the present table.</summary>
    public void Evaluate()
    {
        bool gained = false;
        bool isAllowedDegree = context.Options.Degree is null || context.Options.Degree == Table.Degree;
        foreach (Candidate ideal in isAllowedDegree ? Ideals : [])
        {
            Candidate? before = best.GetValueOrDefault(ideal.Choice);
            if (Solve(ideal.Choice, Table, ideal.Step.Segments) is Candidate actual && actual.Refines(before))
            {
                gained |= actual.Refines(before, Negligible);
                best[ideal.Choice] = actual;
            }
        }

        rungsWithoutGain = gained ? 0 : rungsWithoutGain + 1;
    }

    /// <summary>
    /// The best ideal that its method is still short of by the margin, and that beats every rival. Null if none does.
    /// </summary>
    public Candidate? Aim(double margin, Func<Candidate, bool> beatsRivals)
    {
        bool IsWorthReaching(Candidate ideal) =>
            ideal.Refines(best.GetValueOrDefault(ideal.Choice), margin)
            && beatsRivals(ideal)
            && best.Values.All(other => other.Choice == ideal.Choice || ideal.Beats(other));

        return Candidate.Best(Ideals.Where(IsWorthReaching));
    }

    /// <summary>How much a table for this aim may drop.</summary>
    public Pruning PruningFor(Candidate aim)
    {
        double share = ((TableMethod)aim.Choice.Method).PruningShare;
        return new Pruning(Math.Abs(aim.Step.Length), share * context.Goal.Error / aim.Step.Segments);
    }

    /// <summary>Builds and evaluates the next table. False when it exceeds the budget.</summary>
    public bool Climb(TableBudget budget, Pruning pruning)
    {
        if (budget.Build(Table.Formula, NextDegree, pruning, WhenStopped) is not GeneratorTable next)
        {
            return false;
        }

        // The next two degrees are taken to grow the work by a little less than the last two did.
        growth = Math.Pow(Math.Max(1, next.Work / Math.Max(1, Table.Work)), 1.8 / (next.Degree - Table.Degree));
        Table = next;
        Ideals = FindIdeals();
        Evaluate();
        return true;
    }

    private double WorkAfter(int rise) => Table.Work * Math.Pow(growth, rise / 2.0);

    private Candidate[] FindIdeals()
    {
        GeneratorTable idealized = Table.Idealized();
        return [.. choices.Select(choice => Solve(choice, idealized, hint: 1)).OfType<Candidate>()];
    }

    private Candidate? Solve(Choice choice, GeneratorTable table, long hint) =>
        context.Solve(choice, goal => ((TableMethod)choice.Method).Build(table, goal), hint);
}
