using System.CommandLine;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>The options that say what H is, where it starts and what is read at the end.</summary>
internal sealed class QuestionOptions
{
    private readonly ProblemOptions problem = new();

    private readonly Option<string> state = new("--state")
    {
        HelpName = "STATE",
        DefaultValueFactory = _ => "zero",
        Description = "zero, neel, hf, or one of 0 1 + - r l per qubit, qubit 0 first.",
    };

    private readonly Option<string[]> observables = new("--observable")
    {
        HelpName = "SUM|FILE|energy",
        Description = "What to estimate, such as \"Z0 + 0.5 X1 X2\". Repeatable.",
    };

    public void AddTo(Command command)
    {
        problem.AddTo(command);
        command.Add(state);
        command.Add(observables);
    }

    public Question Read(ParseResult parsed, Terminal terminal)
    {
        Problem read = problem.Read(parsed, terminal);
        string stateName = parsed.GetRequiredValue(state);
        ProductState start = read.State(stateName);
        string[] texts = parsed.GetValue(observables) ?? [];
        return new Question(
            read,
            stateName,
            start,
            [.. texts.Select(text => new Observable(text, read.Observable(text)))]
        );
    }
}
