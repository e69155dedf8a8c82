using TrotterLcu.Host.Waiting;

namespace TrotterLcu.Tests.Host.Waiting;

public class StatusLineTests
{
    private static readonly TimeSpan Eventually = TimeSpan.FromMinutes(1);

    [Fact]
    public void AWaitIsShownOnATerminalAndErasedBeforeTheNextLine()
    {
        using var screen = new StringWriter();
        using (var status = new StatusLine(screen, terminalWidth: () => 80))
        {
            using var outer = new Activity("Running", status);
            using var inner = new Activity("Planning", status) { Share = 0.5 };
            Assert.True(SpinWait.SpinUntil(() => screen.GetStringBuilder().Length > 0, Eventually));
            status.Share(screen).WriteLine("result");
        }

        Assert.Matches(@"^(\rPlanning \(.*, 50% done, about .* left\) *)+\r +\rresult", screen.ToString());
    }

    [Fact]
    public void WorkThatIgnoresACancellationIsLeftBehind()
    {
        var release = new TaskCompletionSource();
        Assert.Throws<OperationCanceledException>(() =>
            Interruptible.Run(release.Task.Wait, new CancellationToken(canceled: true))
        );
        release.SetResult();
    }
}
