using System.ComponentModel;
using System.Diagnostics;
using TrotterLcu.Host;

namespace TrotterLcu.Tests.Examples;

public class PythonModuleTests
{
    // A system's NumPy is for its own Python, which need not be the first on the path.
    private static readonly string[] Pythons = ["python3", "python", "/usr/bin/python3"];

    [Fact]
    public void ThePackagesOwnTestsPassAgainstTheTool()
    {
        string? python = Array.Find(Pythons, HasNumPy);
        Assert.SkipWhen(python is null, "No Python with NumPy is installed.");
        var start = new ProcessStartInfo(python, ["-B", "-m", "unittest", "discover", "-s", "tests"])
        {
            WorkingDirectory = Repository.PathOf("python"),
            RedirectStandardError = true,
            Environment = { ["TROTTER_LCU_DLL"] = typeof(Application).Assembly.Location },
        };
        using Process process = Process.Start(start)!;

        string report = process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.True(process.ExitCode == 0, report);
        Assert.Matches(@"Ran [1-9]\d+ tests", report);
    }

    private static bool HasNumPy(string python)
    {
        try
        {
            var start = new ProcessStartInfo(python, ["-c", "import numpy"]) { RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
