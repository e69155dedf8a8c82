using System.CommandLine;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The question, and how many circuits and shots to sample for it, for circuits that run elsewhere.</summary>
internal sealed class CircuitSetOptions
{
    private static readonly ExportOptions Defaults = new();

    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly ConeOption cone = new();
    private readonly Option<int?> circuits = StrictOption.Number<int>(
        "--circuits",
        "N",
        $"Circuits to draw for each time and each group of terms measured together. Default: {Defaults.Circuits}."
    );
    private readonly Option<ulong?> seed = StrictOption.Number<ulong>(
        "--seed",
        "S",
        "Draws the same circuits again. Default: drawn, and recorded."
    );

    public Option<int?> ShotsPerCircuit { get; } =
        StrictOption.Number<int>(
            "--shots-per-circuit",
            "N",
            $"Shots for each draw; a circuit drawn twice takes twice as many. Default: {Defaults.ShotsPerCircuit}."
        );

    public static void RequireObservable(Question question, string advice = "")
    {
        if (question.Observables.Length == 0)
        {
            throw new InputException(
                $"There is nothing to measure. Give at least one --observable, for example Z0 or energy.{advice}"
            );
        }
    }

    public void AddTo(Command command)
    {
        asking.AddTo(command);
        planning.AddTo(command);
        cone.AddTo(command);
        command.Add(circuits);
        command.Add(ShotsPerCircuit);
        Heading.Running.Add(command, seed);
    }

    public ExportOptions Read(ParseResult parsed) =>
        new()
        {
            Circuits = parsed.GetValue(circuits) ?? Defaults.Circuits,
            ShotsPerCircuit = parsed.GetValue(ShotsPerCircuit) ?? Defaults.ShotsPerCircuit,
            Seed = parsed.GetValue(seed),
        };

    /// <summary>The question and the options to plan it with. A light cone keeps the device's qubit numbers.</summary>
    public (Question Question, PlanOptions Planning) Question(ParseResult parsed, Terminal terminal) =>
        cone.Cut(
            asking.Read(parsed, terminal),
            planning.Read(parsed, terminal),
            Times(parsed),
            keepsNumbers: true,
            parsed,
            terminal
        );

    public double[] Times(ParseResult parsed) => planning.Times(parsed);

    /// <summary>A plan for each time.</summary>
    public IReadOnlyList<Plan> Plans(ParseResult parsed, Terminal terminal, Problem problem, PlanOptions options)
    {
        double[] times = Times(parsed);
        var planner = new Planner(problem.Hamiltonian, options);
        problem.WarnIfTooCoarse(options.TargetError, times.Max(Math.Abs));

        using var activity = new Activity("Planning", terminal.Status);
        List<Plan> plans = [];
        foreach (double time in times)
        {
            plans.Add(planner.Plan(time, terminal.Cancellation));
            activity.Share = (double)plans.Count / times.Length;
        }

        terminal.Note(plans.SelectMany(plan => plan.Notes).Distinct());
        return plans;
    }
}
