using Spectre.Console;

namespace TrotterLcu.Host.Output;

/// <summary>A bar with the time remaining, on standard error, for a person at a terminal.</summary>
internal static class ProgressBar
{
    /// <param name="work">Reports its share done, from 0 to 1, to the action it is given.</param>
    public static T While<T>(Terminal terminal, Func<Action<double>?, T> work, string doing = "Simulating") =>
        terminal.Interactive ? Show(terminal.Error, work, doing) : work(null);

    private static T Show<T>(TextWriter error, Func<Action<double>?, T> work, string doing) =>
        AnsiConsole
            .Create(
                new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes }
            )
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(context =>
            {
                ProgressTask task = context.AddTask(doing, maxValue: 1);

                // A finished task stops its clock, and --precision may yet ask for more shots.
                return work(share => task.Value = Math.Min(share, 0.999));
            });
}
