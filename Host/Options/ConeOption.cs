using System.CommandLine;
using TrotterLcu.Host.Help;
using TrotterLcu.Sampling.Cones;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>--light-cone.</summary>
internal sealed class ConeOption
{
    private readonly Option<bool> lightCone = new("--light-cone")
    {
        Description = "Keep only what can reach the observables. The cut shares ε, and is part of the bias bound.",
    };

    public void AddTo(Command command) => Heading.Accuracy.Add(command, lightCone);

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(lightCone);

    /// <summary>Whether the option was given. It is refused for a question that has no cone.</summary>
    public bool AppliesTo(Question question, ParseResult parsed)
    {
        if (question.Kind == QuestionKind.Amplitude)
        {
            ProblemOptions.Refuse(
                parsed,
                [lightCone],
                "cannot be given with --amplitude, which depends on every qubit"
            );
        }
        else if (question.Observables.Length == 0)
        {
            ProblemOptions.Refuse(
                parsed,
                [lightCone],
                "keeps what can reach the observables, so it needs an --observable"
            );
        }

        return IsGiven(parsed);
    }

    /// <summary>The question and its options, within the cone of all its observables if the option was given.</summary>
    /// <param name="keepsNumbers">Whether the qubits keep their numbers, as on a device.</param>
    public (Question Question, PlanOptions Options) Cut(
        Question question,
        PlanOptions options,
        double[] times,
        bool keepsNumbers,
        ParseResult parsed,
        Terminal terminal
    )
    {
        if (!AppliesTo(question, parsed))
        {
            return (question, options);
        }

        ObservableCone cone = terminal.While("Finding the light cone", () =>
            ObservableCone.Of(
                question.Problem.Hamiltonian,
                question.Start,
                [.. question.Observables.Select(observable => observable.Operator)],
                times,
                options,
                keepsNumbers,
                terminal.Cancellation
            )
        );
        IEnumerable<Observable> observables = question.Observables.Zip(cone.Observables, (observable, within) =>
            observable with
            {
                Operator = within,
            }
        );
        Question smaller = question with
        {
            Problem = question.Problem.With(cone.Hamiltonian),
            Start = cone.Start,
            Observables = [.. observables],
            FromFormerNeel = null,
        };
        return (smaller, cone.Options);
    }
}
