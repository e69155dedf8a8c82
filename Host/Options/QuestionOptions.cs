using System.CommandLine;
using TrotterLcu.Host.Help;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>The options that say what H is, where it starts and what is read at the end.</summary>
internal sealed class QuestionOptions
{
    private readonly ProblemOptions problemOptions = new();

    private readonly Option<string> state = new("--state")
    {
        HelpName = "STATE",
        DefaultValueFactory = _ => "zero",
        Description =
            "zero, neel, domain-wall, ghz, hf, ground; one of 0 1 + - r l per qubit, qubit 0 first; a sum such as "
            + "\"0.8 |10> - 0.6 |01>\"; a list of amplitudes; or a file with either, .npy, OpenQASM or Q#.",
    };

    private readonly Option<string[]> observables = new("--observable")
    {
        HelpName = "SUM|FILE|energy",
        Description =
            "What to estimate, such as \"Z0 + 0.5 X1 X2\", the occupation n3, "
            + "or \"Z{i} Z{i+1}\" for each i. Repeatable.",
    };

    private readonly Option<bool> amplitude = new("--amplitude")
    {
        Description = "In place of --observable: the overlap of the evolved state with the start, as re and im.",
    };

    private readonly Option<string> correlate = new("--correlate")
    {
        HelpName = "B",
        Description = "For each observable A, estimate the correlator <A(t) B>. B is a Pauli string such as Z0.",
    };

    // A command that takes only a part of these options looks for eigenvalues, which H(t) does not have.
    private bool takesDrives;

    public void AddTo(Command command)
    {
        takesDrives = true;
        AddStartTo(command);
        Heading.Question.Add(command, observables, amplitude, correlate);
    }

    /// <summary>Adds H, the start state and plain observables.</summary>
    public void AddMeansTo(Command command)
    {
        AddStartTo(command);
        Heading.Question.Add(command, observables);
    }

    /// <summary>Adds H and the start state alone. <see cref="Read"/> then gives no observables.</summary>
    public void AddStartTo(Command command)
    {
        problemOptions.AddTo(command);
        Heading.Question.Add(command, state);
    }

    public Question Read(ParseResult parsed, Terminal terminal)
    {
        string[] texts = parsed.GetValue(observables) ?? [];
        string? correlated = parsed.GetValue(correlate);
        if (parsed.GetValue(amplitude))
        {
            ProblemOptions.Refuse(parsed, [observables, correlate], "cannot be given with --amplitude");
        }

        if (correlated is not null && texts.Length == 0)
        {
            throw new InputException("--correlate B gives <A(t) B>, so it needs an --observable A.");
        }

        Problem problem = problemOptions.Read(parsed, terminal);
        if (problem.Hamiltonian.IsDriven && !takesDrives)
        {
            throw new InputException(
                $"{parsed.CommandResult.Command.Name} looks for energy levels, but the Hamiltonian depends on time. "
                    + "Leave out --drive, and give each parameter as a number."
            );
        }

        string stateName = parsed.GetRequiredValue(state);
        StartState start = VectorText.Read(stateName, problem.Reading, parsed, terminal) ?? problem.State(stateName);
        Question means = Means(problem, stateName, start, texts);
        Question Asked(Question plain)
        {
            if (parsed.GetValue(amplitude))
            {
                return Amplitude(plain);
            }

            return correlated is null ? plain : Correlator(plain, correlated);
        }

        StartState? former = FirstReleaseNeel.Start(means);
        return Asked(means) with
        {
            FromFormerNeel = former is null ? null : () => Asked(means with { Start = former }),
        };
    }

    private static Question Means(Problem problem, string stateName, StartState start, string[] texts)
    {
        var names = new List<string>();
        var families = new List<AskedFamily>();
        foreach (string text in texts)
        {
            ObservableFamily? family = File.Exists(text) ? null : ObservableFamily.Expand(text, start.Qubits);
            if (family is not null)
            {
                int[] places = [.. Enumerable.Range(names.Count, family.Members.Count)];
                families.Add(new AskedFamily(text, family.FirstIndex, places));
            }

            names.AddRange(family?.Members ?? [text]);
        }

        Observable[] read = [.. names.Select(name => new Observable(name, problem.Observable(name)))];
        return new Question(problem, stateName, start, read)
        {
            Families = families,
            AsksForEnergy = texts.Any(Problem.IsEnergy),
        };
    }

    private static Question Amplitude(Question means)
    {
        var larger = AncillaProblem.Amplitude(means.Problem.Hamiltonian, means.Start);
        Observable[] parts = [new("re", larger.Values[0].Real), new("im", larger.Values[0].Imaginary)];
        return new Question(means.Problem.Enlarged(larger.Hamiltonian), means.StateName, larger.Start, parts)
        {
            Kind = QuestionKind.Amplitude,
        };
    }

    private static Question Correlator(Question means, string correlated)
    {
        var larger = AncillaProblem.Correlator(
            means.Problem.Hamiltonian,
            means.Start,
            OneString(means.Problem, correlated),
            means.Observables.Select(observable => observable.Operator)
        );
        var parts = new List<Observable>();
        foreach ((Observable observable, ComplexObservable value) in means.Observables.Zip(larger.Values))
        {
            parts.Add(new Observable($"re {observable.Name}", value.Real));
            parts.Add(new Observable($"im {observable.Name}", value.Imaginary));
        }

        var families = new List<AskedFamily>();
        foreach ((string name, int firstIndex, IReadOnlyList<int> places) in means.Families)
        {
            families.Add(new AskedFamily($"re {name}", firstIndex, [.. places.Select(place => 2 * place)]));
            families.Add(new AskedFamily($"im {name}", firstIndex, [.. places.Select(place => (2 * place) + 1)]));
        }

        return new Question(means.Problem.Enlarged(larger.Hamiltonian), means.StateName, larger.Start, [.. parts])
        {
            Kind = QuestionKind.Correlator,
            Families = families,
        };
    }

    private static PauliTerm OneString(Problem problem, string text) =>
        problem.Observable(text) switch
        {
            { Identity: 0, Terms: [PauliTerm only] } => only,
            { Terms: [], Identity: double multiple } => new PauliTerm(multiple, PauliString.Identity),
            _ => throw new InputException(
                $"--correlate is '{text}', but must be one Pauli string, such as Z0 or \"X1 X2\". "
                    + "A correlator is linear in B, so run each term of a sum and add the results."
            ),
        };
}
