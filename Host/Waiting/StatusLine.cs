using System.Diagnostics;
using System.Text;

namespace TrotterLcu.Host.Waiting;

/// <summary>
/// Says on standard error what the program is doing whenever it has been silent for a moment. On a terminal that is
/// one line, which is redrawn and finally erased. In a log it is a line now and then.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private const double SilenceOnTerminal = 1;
    private const double FirstSilenceInLog = 1.7;
    private const double LongestSilenceInLog = 300;
    private const int WidthIfUnknown = 80;
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.2);

    private readonly Lock gate = new();
    private readonly List<Activity> activities = [];
    private readonly Stopwatch silence = Stopwatch.StartNew();
    private readonly TextWriter error;
    private readonly Func<int>? terminalWidth;
    private double silenceInLog = FirstSilenceInLog;
    private int shownLength;
    private bool isMidLine;
    private bool isDisposed;

    /// <param name="terminalWidth">Reads the terminal's present width; null when the writer is a log.</param>
    public StatusLine(TextWriter error, Func<int>? terminalWidth)
    {
        this.error = error;
        this.terminalWidth = terminalWidth;

        // A timer would wait for the thread pool, which a simulation keeps busy.
        new Thread(KeepShowing) { IsBackground = true }.Start();
    }

    /// <summary>A writer that takes the status line out of the way of what it writes.</summary>
    public TextWriter Share(TextWriter writer) => new SharingWriter(this, writer);

    public void Add(Activity activity)
    {
        lock (gate)
        {
            activities.Add(activity);

            // New work means that any question has been answered.
            isMidLine = false;
        }
    }

    public void Remove(Activity activity)
    {
        lock (gate)
        {
            activities.Remove(activity);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            Erase();
            isDisposed = true;
        }
    }

    private void KeepShowing()
    {
        while (true)
        {
            Thread.Sleep(Tick);
            lock (gate)
            {
                if (isDisposed)
                {
                    return;
                }

                // An unfinished line is a question that waits for its answer.
                if (activities.Count > 0 && !isMidLine)
                {
                    Show(activities[^1]);
                }
            }
        }
    }

    private void Show(Activity activity)
    {
        double silentSeconds = silence.Elapsed.TotalSeconds;
        if (terminalWidth is not null && silentSeconds >= SilenceOnTerminal)
        {
            string text = activity.ToString().PadRight(shownLength);
            text = text[..Math.Min(text.Length, Room())];
            error.Write($"\r{text}");
            shownLength = text.Length;
        }
        else if (terminalWidth is null && silentSeconds >= silenceInLog)
        {
            error.WriteLine($"status: {activity}");
            silence.Restart();
            silenceInLog = Math.Min(2 * silenceInLog, LongestSilenceInLog);
        }
    }

    // A line that reached the last column would wrap, and could not be redrawn.
    private int Room() => (terminalWidth?.Invoke() is int width and > 1 ? width : WidthIfUnknown) - 1;

    private void Erase()
    {
        if (shownLength > 0)
        {
            // The whole line is cleared, since the terminal may have added "^C" to it.
            error.Write($"\r{new string(' ', Room())}\r");
            shownLength = 0;
        }
    }

    private void Write(TextWriter writer, string text)
    {
        lock (gate)
        {
            Erase();
            writer.Write(text);
            isMidLine = !text.EndsWith('\n');
            silence.Restart();
        }
    }

    private sealed class SharingWriter(StatusLine status, TextWriter writer) : TextWriter
    {
        public override Encoding Encoding => writer.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void WriteLine(string? value) => Write(value + NewLine);

        public override void Write(string? value)
        {
            if (!string.IsNullOrEmpty(value))
            {
                status.Write(writer, value);
            }
        }

        public override void Flush() => writer.Flush();
    }
}
