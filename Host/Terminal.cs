using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Host.Wording;

namespace TrotterLcu.Host;

/// <summary>
/// A command's surroundings. Results go to <paramref name="Output"/>; progress, notes and errors to
/// <paramref name="Error"/>.
/// </summary>
/// <param name="Interactive">Whether a person is watching <paramref name="Error"/>.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool Interactive, CancellationToken Cancellation)
{
    /// <summary>Where answers to questions come from; standard input when null.</summary>
    public TextReader? Input { get; init; }

    /// <summary>Stands in for Azure; the real one when null.</summary>
    public Cloud? Cloud { get; init; }

    /// <summary>Reads an environment variable.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>How many characters fit on a line of <see cref="Output"/>; null when there is no limit.</summary>
    public int? Width { get; init; }

    /// <summary>Shows what a long wait is for; nothing is shown when null.</summary>
    public StatusLine? Status { get; init; }

    /// <summary>The process's own signals; null when the program runs inside another.</summary>
    public Signals? Signals { get; init; }

    /// <summary><see cref="Output"/>, for text and tables that keep to its width.</summary>
    public Page Page => new(Output, Width);

    public void Note(params IEnumerable<string> notes) => Say("note", notes);

    public void Warn(params IEnumerable<string> warnings) => Say("warning", warnings);

    public void Fail(string error) => Say("error", [error]);

    /// <summary>Does some work, and says what it is if it takes more than a moment.</summary>
    public T While<T>(string doing, Func<T> work)
    {
        using var activity = new Activity(doing, Status);
        return work();
    }

    /// <summary>Does some work, and shows how much of it is done and the time that is left.</summary>
    /// <param name="work">Reports its share done, from 0 to 1, to the action that it is given.</param>
    public T Track<T>(string doing, Func<Action<double>, T> work)
    {
        using var activity = new Activity(doing, Status);
        return work(share => activity.Share = share);
    }

    /// <summary>
    /// Until this is disposed, a signal does not end the process, so that a partial result can be saved.
    /// </summary>
    public IDisposable? Finishing() => Signals?.Postpone();

    private void Say(string kind, IEnumerable<string> messages)
    {
        int width = Interactive && Width is int columns ? columns : int.MaxValue;
        foreach (string message in messages)
        {
            IEnumerable<string> paragraphs = $"{kind}: {Flags.Translate(message)}".Split('\n');
            foreach (string line in paragraphs.SelectMany(paragraph => WordWrap.Lines(paragraph, width, "  ")))
            {
                Error.WriteLine(line);
            }
        }
    }
}
