using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Host.Wording;

namespace TrotterLcu.Host;

/// <summary>A command's surroundings. Results go to <paramref name="Output"/>; progress, notes and errors to <paramref name="Error"/>.</summary>
/// <param name="Interactive">Whether a person is watching <paramref name="Error"/>.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool Interactive, CancellationToken Cancellation)
{
    /// <summary>Where answers to questions come from; standard input when null.</summary>
    public TextReader? Input { get; init; }

    /// <summary>Stands in for Azure; the real one when null.</summary>
    public Cloud? Cloud { get; init; }

    /// <summary>Reads an environment variable.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public void Note(IEnumerable<string> notes) => Say("note", notes);

    public void Warn(IEnumerable<string> warnings) => Say("warning", warnings);

    private void Say(string kind, IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Error.WriteLine($"{kind}: {Flags.Translate(line)}");
        }
    }
}
