using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The time, and all the options that the planner works within.</summary>
/// <param name="takesThreads">Lets a command that takes no shots accept a line written for one that does.</param>
internal sealed class PlanningOptions(Usage usage, Terminal terminal, bool takesThreads = false)
{
    private readonly Setting<string> time = usage.Question.RequiredText(
        "--time T|T1,T2,…|start:stop:step",
        "The evolution time. For run, export and azure submit it may be a series of times."
    );
    private readonly Setting<double?> epsilon = GoalOptions.Epsilon(usage);
    private readonly Setting<string?> optimize = usage
        .Accuracy.Word(
            "--optimize",
            ["depth", "total"],
            "Minimise the gates of one shot (depth, the default), or of all shots together."
        )
        .Sets("MinimizeTotal", with: "total");
    private readonly MethodOptions method = new(usage);
    private readonly Setting<string?> connectivity = usage.Accuracy.Text(
        "--connectivity FILE",
        "A device's couplings, as for --graph. Every two-qubit gate lies on them, and --cost defaults to cnots."
    );
    private readonly Setting<long?> segments = usage.Choices.Number<long>(
        "--segments N",
        "Forces the number of Trotter steps. The error and μ that result are reported."
    );
    private readonly Setting<int?>? threads = takesThreads
        ? usage
            .Running.Number<int>("--threads N", "The most threads to use. Planning and costing take only one.")
            .MustBe("at least 1", count => count >= 1)
        : null;

    public int? Threads => threads?.Value;

    public double[] Times() => TimeRange.Parse(time.Value);

    public double OneTime()
    {
        if (Times() is [double one])
        {
            return one;
        }

        throw new InputException(
            $"{usage.Name} takes one --time, not a range or a list. "
                + "Run it once for each time; the longest has the largest plan."
        );
    }

    public PlanOptions Read()
    {
        var options = new PlanOptions { Segments = segments.Value, MinimizeTotal = optimize.Value == "total" };
        if (connectivity.Value is string path)
        {
            (Graph graph, IReadOnlyList<string> notes) = GraphFile.Read(path);
            terminal.Note(notes);
            options = options with { Connectivity = graph, Cost = GateCost.Cnots };
        }

        return method.AddTo(options, epsilon.Value);
    }
}
