using System.Diagnostics;
using TrotterLcu.Host;

namespace TrotterLcu.Tests.Examples;

public class PythonModuleTests
{
    [Fact]
    public void TheModulesOwnTestsPassAgainstTheTool()
    {
        string script = Repository.PathOf("tests/Examples/test_trotter_lcu.py");
        string[] arguments = ["-B", script, "dotnet", typeof(Application).Assembly.Location];
        string python = OperatingSystem.IsWindows() ? "python" : "python3";
        using Process process = Process.Start(
            new ProcessStartInfo(python, arguments) { RedirectStandardError = true }
        )!;

        string report = process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.True(process.ExitCode == 0, report);
        Assert.Contains("Ran 3 tests", report);
    }
}
