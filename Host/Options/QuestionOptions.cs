using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>The options that say what H is, where it starts and what is read at the end of an evolution.</summary>
internal sealed class QuestionOptions(Usage usage, Terminal terminal)
{
    private readonly ProblemOptions problem = new(usage, terminal);
    private readonly StateOption state = new(usage, terminal);
    private readonly Setting<string[]> observables = Observables(usage);
    private readonly Setting<bool> amplitude = usage.Question.Switch(
        "--amplitude",
        "In place of --observable: the overlap of the evolved state with the start, as re and im."
    );
    private readonly Setting<string?> correlate = usage.Question.Text(
        "--correlate B",
        "For each observable A, estimate the correlator <A(t) B>. B is a Pauli string such as Z0."
    );

    public bool NamesState => state.IsGiven;

    public static Setting<string[]> Observables(Usage usage) =>
        usage.Question.Texts(
            "--observable SUM|FILE|energy",
            "What to estimate, such as \"Z0 + 0.5 X1 X2\", the occupation n3, or \"Z{i} Z{i+1}\" for each i."
        );

    /// <param name="threads">The most that finding a ground state may use.</param>
    /// <param name="isStored">Whether the run that is to be continued is of a question.</param>
    public Question Read(int? threads = null, Func<Question, bool>? isStored = null)
    {
        if (amplitude.Value)
        {
            Setting.Refuse([observables, correlate], "cannot be given with --amplitude");
        }

        if (correlate.IsGiven && !observables.IsGiven)
        {
            throw new InputException("--correlate B gives <A(t) B>, so it needs an --observable A.");
        }

        Question means = state.Read(problem.Read(), threads).Measuring(observables.Value);
        if (FirstReleaseNeel.Former(means) is Question former && isStored?.Invoke(Asked(former)) == true)
        {
            return FirstReleaseNeel.Continued(Asked(former), terminal);
        }

        return Asked(means);
    }

    private Question Asked(Question means)
    {
        if (amplitude.Value)
        {
            return means.Amplitude();
        }

        return correlate.Value is string correlated ? means.Correlator(correlated) : means;
    }
}
