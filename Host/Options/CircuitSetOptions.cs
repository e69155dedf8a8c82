using System.CommandLine;
using System.Text.Json.Nodes;
using TrotterLcu.Export;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>The problem, and how many circuits and shots to sample for it, for circuits that run elsewhere.</summary>
internal sealed class CircuitSetOptions
{
    private const int DefaultCircuits = 100,
        DefaultShots = 100;

    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly Option<int?> circuits = StrictOption.Number<int>(
        "--circuits",
        "N",
        $"Circuits to draw per group of terms measured together. Default: {DefaultCircuits}."
    );
    private readonly Option<int?> shots = StrictOption.Number<int>(
        "--shots-per-circuit",
        "N",
        $"Shots for each draw; a circuit drawn twice takes twice as many. Default: {DefaultShots}."
    );
    private readonly Option<ulong?> seed = StrictOption.Number<ulong>(
        "--seed",
        "S",
        "Draws the same circuits again. Default: drawn, and recorded."
    );

    public void AddTo(Command command)
    {
        asking.AddTo(command);
        planning.AddTo(command);
        Array.ForEach<Option>([circuits, shots, seed], command.Add);
    }

    public int ShotsPerCircuit(ParseResult parsed) => Counted(parsed, shots, DefaultShots, CircuitSet.MostShots);

    /// <summary>Plans, samples and compiles.</summary>
    /// <param name="accept">Refuses a plan that cannot be used, and else chooses its profile.</param>
    /// <param name="take">Gets each circuit as it is compiled, from several threads.</param>
    /// <param name="recordedSeed">The seed to use when none is given.</param>
    public Manifest Compile(
        ParseResult parsed,
        Terminal terminal,
        Func<PlanSummary, QirProfile> accept,
        Action<Manifest.Circuit, CompiledCircuit> take,
        int mostShots = CircuitSet.MostShots,
        ulong? recordedSeed = null
    )
    {
        double time = planning.OneTime(parsed);
        (int draws, int shotsPerDraw) = (
            Counted(parsed, circuits, DefaultCircuits, CircuitSet.MostDraws),
            ShotsPerCircuit(parsed)
        );
        Question question = asking.Read(parsed, terminal);
        Problem read = question.Problem;
        ProductState start = question.Start;
        Observable[] observables = question.Observables is [_, ..] some
            ? some
            : throw new InputException(
                "There is nothing to measure. Give at least one --observable, for example Z0 or energy."
            );
        Plan plan = read.Plan(planning.Read(parsed), time);
        QirProfile profile = accept(plan.Summary);
        var set = new CircuitSet(
            plan,
            start,
            observables,
            parsed.GetValue(seed) ?? recordedSeed ?? RunOptions.DrawSeed(),
            draws,
            shotsPerDraw,
            mostShots,
            terminal.Cancellation
        );
        JsonObject header = JsonReport.Plan(read.Hamiltonian, time, plan);
        int done = 0;
        return ProgressBar.While(
            terminal,
            progress =>
                set.Compile(
                    header,
                    profile,
                    (circuit, compiled) =>
                    {
                        take(circuit, compiled);
                        progress?.Invoke((double)Interlocked.Increment(ref done) / set.Count);
                    },
                    terminal.Cancellation
                ),
            "Compiling"
        );
    }

    private static int Counted(ParseResult parsed, Option<int?> option, int fallback, int most) =>
        (parsed.GetValue(option) ?? fallback) is int value && value >= 1 && value <= most
            ? value
            : throw new InputException($"{option.Name} is {parsed.GetValue(option)}, but must be from 1 to {most}.");
}
