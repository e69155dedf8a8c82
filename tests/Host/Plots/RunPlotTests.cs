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
}
