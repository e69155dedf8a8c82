using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// One formula's tables at rising degrees. A higher degree lowers the error bound and so allows longer steps, but its
/// table is several times as expensive. So each table also gives each method's forecast: its cost if nothing had been
/// cut off. The degree is worth raising only while a forecast is better than what has been found.
/// </summary>
internal sealed class TableSeries
{
    /// <summary>A relative gain in cost that is not worth even a small table.</summary>
    public const double Negligible = 0.002;

    private const int MostTablesWithoutGain = 2;

    private readonly SearchContext context;
    private readonly Choice[] choices;
    private readonly Dictionary<Choice, Candidate> best = [];
    private int tablesWithoutGain;

    /// <param name="choices">Table methods, all on the table's formula.</param>
    public TableSeries(SearchContext context, Choice[] choices, GeneratorTable first)
    {
        this.context = context;
        this.choices = choices;
        Table = first;
        Forecasts = Forecast();
    }

    public GeneratorTable Table { get; private set; }

    /// <summary>They prove nothing, and never become plans.</summary>
    public Candidate[] Forecasts { get; private set; }

    /// <summary>For each method, the best real candidate so far.</summary>
    public IEnumerable<Candidate> Results => choices.Where(best.ContainsKey).Select(choice => best[choice]);

    /// <summary>Whether no higher degree is to be tried.</summary>
    public bool HasEnded { get; set; }

    /// <summary>Whether the user's options allow a plan with the present table.</summary>
    public bool HasAllowedDegree => context.Options.Degree is null || context.Options.Degree == Table.Degree;

    /// <summary>The real candidate of the method that a forecast is for.</summary>
    public Candidate? ResultOf(Candidate forecast) => best.GetValueOrDefault(forecast.Choice);

    /// <summary>Goes on to a table of a higher degree.</summary>
    public void Raise(GeneratorTable next)
    {
        Table = next;
        Forecasts = Forecast();
        Evaluate();
    }

    /// <summary>Finds each method's real cost with the present table.</summary>
    public void Evaluate()
    {
        if (!HasAllowedDegree)
        {
            return;
        }

        tablesWithoutGain++;
        foreach (Candidate forecast in Forecasts)
        {
            Candidate? before = ResultOf(forecast);
            Candidate? real = context.Solve(forecast.Choice, Ingredients.Of(Table), forecast.Step.Segments);
            if (real is null || !real.Refines(before))
            {
                continue;
            }

            best[forecast.Choice] = real;
            if (real.Refines(before, Negligible))
            {
                tablesWithoutGain = 0;
            }
        }

        int lastDegree = context.Options.Degree ?? Choice.HighestDegree;
        HasEnded = Table.Degree == lastDegree || tablesWithoutGain == MostTablesWithoutGain;
    }

    private Candidate[] Forecast()
    {
        Ingredients uncut = Ingredients.Of(Table.Uncut());
        return [.. choices.Select(choice => context.Solve(choice, uncut)).OfType<Candidate>()];
    }
}
