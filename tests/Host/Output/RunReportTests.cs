namespace TrotterLcu.Tests.Host.Output;

public class RunReportTests
{
    [Fact]
    public void ALongSeriesThatGoesToAFileIsOnlySummarised()
    {
        using var folder = new Folder();
        string line =
            "run --terms \"X0 + X1\" --time 0:2:0.1 --observable Z{i} --shots 50 --seed 1 "
            + $"--out \"{folder["series.csv"]}\"";

        string output = CommandLine.Run(line).Output;
        Assert.Contains("All 42 values", output);
        Assert.DoesNotContain("Z1", output);
        Assert.Equal(43, File.ReadAllLines(folder["series.csv"]).Length);
        Assert.Contains("Z1", CommandLine.Run(line + " --details").Output);
    }

    [Fact]
    public void AnExactValueKeepsItsDigitsBesideAWideErrorBar() =>
        Assert.Contains(
            Math.Cos(1).ToString("F4", System.Globalization.CultureInfo.InvariantCulture),
            CommandLine.Run("run --terms X0 --time 0.5 --observable Z0 --shots 4 --seed 1 --exact").Output
        );

    [Fact]
    public void AListOfTimesIsRunInItsOrder()
    {
        var points = CommandLine.Json("run --terms X0 --time 2,0.1,0:1:0.5 --observable Z0 --backend exact")["points"]!;
        double[] times = [2, 0.1, 0, 0.5, 1];
        Assert.Equal(times, points.AsArray().Select(point => (double)point!["time"]!));
        Assert.Equal(Math.Cos(0.2), (double)points[1]!["observables"]![0]!["estimate"]!, 1e-9);
        Assert.Contains("a comma parts two times", CommandLine.Run("run --terms X0 --time 1,05 --observable Z0").Error);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("estimate")]
    public void CommandsThatTakeNoShotsAcceptThreads(string command)
    {
        Assert.NotNull(CommandLine.Json($"{command} --terms X0 --time 1 --threads 2")["plan"]);
        Assert.Contains("at least 1", CommandLine.Run($"{command} --terms X0 --time 1 --threads 0").Error);
    }
}
