using TrotterLcu.Export.Circuits;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The question, and how many circuits and shots to sample for it, for circuits that run elsewhere.</summary>
internal sealed class CircuitSetOptions(Usage usage, Terminal terminal)
{
    private static readonly ExportOptions Defaults = new();

    private readonly QuestionOptions asking = new(usage, terminal);
    private readonly PlanningOptions planning = new(usage, terminal);
    private readonly ConeOption cone = new(usage, terminal);
    private readonly Setting<int?> circuits = usage.Own.Number<int>(
        "--circuits N",
        $"Circuits to draw for each time and each group of terms measured together. Default: {Defaults.Circuits}."
    );
    private readonly Setting<ulong?> seed = usage.Running.Number<ulong>(
        "--seed S",
        "Draws the same circuits again. Default: drawn, and recorded."
    );

    public Setting<int?> ShotsPerCircuit { get; } =
        usage.Own.Number<int>(
            "--shots-per-circuit N",
            $"Shots for each draw; a circuit drawn twice takes twice as many. Default: {Defaults.ShotsPerCircuit}."
        );

    public bool NamesState => asking.NamesState;

    public static void RequireObservable(Question question, string advice = "")
    {
        if (question.Observables.Length == 0)
        {
            throw new InputException(
                $"There is nothing to measure. Give at least one --observable, for example Z0 or energy.{advice}"
            );
        }
    }

    public ExportOptions Read() =>
        new()
        {
            Circuits = circuits.Value ?? Defaults.Circuits,
            ShotsPerCircuit = ShotsPerCircuit.Value ?? Defaults.ShotsPerCircuit,
            Seed = seed.Value,
        };

    /// <summary>The question and the options to plan it with. A light cone keeps the device's qubit numbers.</summary>
    /// <param name="isStored">Whether the ledger that is to be continued is of a question.</param>
    public (Question Question, PlanOptions Planning) Question(Func<Question, bool>? isStored = null) =>
        cone.Cut(asking.Read(isStored: cone.IsGiven ? null : isStored), planning.Read(), Times(), keepsNumbers: true);

    public double[] Times() => planning.Times();
}
