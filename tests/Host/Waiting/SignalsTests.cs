using System.Diagnostics;

namespace TrotterLcu.Tests.Host.Waiting;

public class SignalsTests
{
    [Theory]
    // Reading standard input blocks, and never looks at a cancellation.
    [InlineData("inspect --hamiltonian -", "status: ")]
    [InlineData("run --terms \"X0 + Z0\" --time 1 --observable Z0 --method dyson --shots 1e15", "will take roughly")]
    public async Task AnEndlessWaitIsAnnouncedAndOneSignalEndsIt(string line, string announcement)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using Process command = CommandLine.Start(line);
        try
        {
            string? said;
            do
            {
                said = await command.StandardError.ReadLineAsync(patience.Token);
                Assert.NotNull(said);
            } while (!said.Contains(announcement, StringComparison.Ordinal));

            await Process.Start("sh", ["-c", $"kill -TERM {command.Id}"]).WaitForExitAsync(patience.Token);
            await command.WaitForExitAsync(patience.Token);
            Assert.Equal(130, command.ExitCode);
        }
        finally
        {
            command.Kill();
        }
    }
}
