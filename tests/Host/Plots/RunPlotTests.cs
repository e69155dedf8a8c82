using System.Xml.Linq;

namespace TrotterLcu.Tests.Host.Plots;

public class RunPlotTests
{
    // The resolutions are 2π/(T + Δt) for an amplitude from 0, and 2π/(T/2 + Δt) for a correlator.
    [Theory]
    [InlineData("--time 0:1:0.5 --observable Z{i}", "Z{i}, estimate|Z{i}, exact")]
    [InlineData("--time 1 --observable Z0 --noise 0.01", "noise 0.01")]
    [InlineData("--time 1 --observable n{i}", "n{i} at t = 1")]
    [InlineData("--time 0:1:0.5 --observable Z0 --exact", "Z0, exact|Z0, plain Trotter")]
    [InlineData("--time 0:3.5:0.5 --amplitude", "re, exact|resolution 1.57|energy E")]
    [InlineData("--time 0:3:0.5 --observable Z0 --correlate X1 --backend exact", "im Z0, exact|resolution 3.14")]
    [InlineData("--time 0:3:0.5 --observable Z{i} --correlate Z1", "im Z{i}, exact|Spectrum of Z{i}, estimate")]
    public void APictureHasThePanelsThatItsQuestionCallsFor(string question, string labels)
    {
        using var folder = new Folder();
        CommandLine.Json(
            "run --model ising --qubits 3 --method trotter --order 2 "
                + $"--shots 50 {question} --plot \"{folder["run.svg"]}\""
        );
        string text = XDocument.Load(folder["run.svg"]).Root!.Value;
        Assert.All(labels.Split('|'), label => Assert.Contains(label, text));
    }

    [Fact]
    public void AListOfTimesIsDrawnAsTheSameTimesInOrder()
    {
        const string Question = "--observable Z{i} --observable X0 --correlate Z1";
        Assert.Equal(
            Picture($"--time 0.5:2:0.5 {Question}", "png"),
            Picture($"--time 1,2,1.5,0.5,1 {Question}", "png")
        );
    }

    [Fact]
    public void UnevenTimesLabelTheirRowsAndGiveNoSpectrum()
    {
        byte[] svg = Picture("--time 0.125,0.375,1.625,7.25 --observable Z{i} --correlate Z1", "svg");
        string text = XDocument.Load(new MemoryStream(svg)).Root!.Value;
        Assert.Matches(@"0\.125\s+0\.375\s+1\.625\s+7\.25", text);
        Assert.DoesNotContain("Spectrum", text);
    }

    private static byte[] Picture(string question, string ending)
    {
        using var folder = new Folder();
        string path = folder[$"run.{ending}"];
        CommandLine.Json($"run --model ising --qubits 3 --backend exact {question} --plot \"{path}\"");
        return File.ReadAllBytes(path);
    }
}
