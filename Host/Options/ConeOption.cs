using TrotterLcu.Sampling.Cones;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>--light-cone.</summary>
internal sealed class ConeOption(Usage usage, Terminal terminal)
{
    private readonly Setting<bool> lightCone = usage.Accuracy.Switch(
        "--light-cone",
        "Keep only what can reach the observables. The cut shares ε, and is part of the bias bound."
    );

    public bool IsGiven => lightCone.Value;

    /// <summary>Whether the option was given. It is refused for a question that has no cone.</summary>
    public bool AppliesTo(Question question)
    {
        if (question.Kind == QuestionKind.Amplitude)
        {
            lightCone.Refuse("cannot be given with --amplitude, which depends on every qubit");
        }
        else if (question.Observables.Length == 0)
        {
            lightCone.Refuse("keeps what can reach the observables, so it needs an --observable");
        }

        return IsGiven;
    }

    /// <summary>The question and its options, within the cone of all its observables if the option was given.</summary>
    /// <param name="keepsNumbers">Whether the qubits keep their numbers, as on a device.</param>
    public (Question Question, PlanOptions Options) Cut(
        Question question,
        PlanOptions options,
        double[] times,
        bool keepsNumbers = false
    )
    {
        if (!AppliesTo(question))
        {
            return (question, options);
        }

        ObservableCone cone = terminal.While("Finding the light cone", () =>
            ObservableCone.Of(
                question.Hamiltonian,
                question.Start,
                [.. question.Observables.Select(observable => observable.Operator)],
                times,
                options,
                keepsNumbers,
                terminal.Cancellation
            )
        );
        static Observable Within(Observable observable, PauliSum within) => observable with { Operator = within };
        Question smaller = question with
        {
            Problem = question.Problem.With(cone.Hamiltonian),
            Start = cone.Start,
            Observables = [.. question.Observables.Zip(cone.Observables, Within)],
        };
        return (smaller, cone.Options);
    }
}
